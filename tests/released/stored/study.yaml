# Every key that release a33e061 documents.
name: old
run: [mine, initialisation]
runs: 2
seed: 7
budget: {unit: evaluations, amount: 400}
objectives: [makespan, flow_time]
max_solutions: 5
batch_size: 50
include: [outside.smk]
instances:
  jobs: [11]
  machines: [3]
  seeds: [2]
  taillard: [ta001]
  files:
    - {path: orders.csv, name: week, start: "2027-03-01 06:00", time_unit: hours}
defaults:
  insga2: {population: 8}
variants:
  sampler: {algorithm: "plugin:sample", label: Sampler, parameters: {batch: 3}}
  outside: {algorithm: external, parameters: {steps: [1, -1]}}
experiments:
  mine:
    title: My study
    description: One of each kind.
    variants: [sampler, outside]
    labels: {outside: Outside}
    base: insga2
    sweep: {mutation: [all, "plugin:reverse"]}
scenarios:
  other:
    label: Another way
    seed: 8
    runs: 1
    budget: {unit: ms_per_cell, amount: 0.1}
    max_solutions: 3
    instances: {taillard: [], files: []}
    defaults: {insga2: {pc: 0.2}}
