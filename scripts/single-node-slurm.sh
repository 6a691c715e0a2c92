#!/usr/bin/env bash
# Runs a command with a throw-away Slurm of one node on loopback, to try the profile:
#
#     sudo scripts/single-node-slurm.sh .venv/bin/lsfs reproduce --config quick --profile slurm \
#       -- --slurm-status-command squeue
#
# It keeps no accounts, hence squeue in place of sacct.
# Needs root, and Debian's slurm-wlm and munge. It touches neither one's own configuration.
set -euo pipefail

home=$(mktemp -d)
chmod 755 "$home"
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait; rm -rf "$home"' EXIT

node=$(hostname -s)
export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=$node(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
ReturnToService=2
MinJobAge=43200
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=$(free -m | awk '/^Mem/ {print $2}')
PartitionName=local Nodes=ALL Default=YES MaxTime=INFINITE State=UP
CONF

# Inside a job the executor clears every SLURM_ variable, so srun must be told of ours again.
printf '#!/bin/sh\nSLURM_CONF=%q exec %q "$@"\n' "$SLURM_CONF" "$(command -v srun)" >"$home/srun"
chmod +x "$home/srun"
export PATH=$home:$PATH

start() {
  "$@" >"$home/$1.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in $(seq 60); do
    if eval "$1"; then return; fi
    sleep 0.5
  done
  tail "$home"/*.log >&2
  exit 1
}

mungekey --create --keyfile "$home/munge.key"
start munged --foreground --key-file "$home/munge.key" --socket "$home/munge.socket" \
  --pid-file "$home/munged.pid" --seed-file "$home/munged.seed"
await "test -S '$home/munge.socket'"
start slurmctld -D
start slurmd -D -N "$node"
await 'sinfo --noheader --format=%T 2>/dev/null | grep -qx idle'
"$@"
