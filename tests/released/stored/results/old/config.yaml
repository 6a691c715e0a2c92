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
  - {path: orders.csv, name: week, start: '2027-03-01 06:00', time_unit: hours}
defaults:
  insga2: {population: 8, pc: 0.6, gamma: 0.3}
variants:
  sampler:
    algorithm: plugin:sample
    label: Sampler
    parameters: {batch: 3}
  outside:
    algorithm: external
    parameters:
      steps: [1, -1]
  insga2: {algorithm: insga2, label: INSGA-II}
  random-start:
    algorithm: insga2
    label: Random start
    parameters: {start: random}
  r1:
    algorithm: insga2
    parameters: {mutation: r1}
  r2:
    algorithm: insga2
    parameters: {mutation: r2}
  r3:
    algorithm: insga2
    parameters: {mutation: r3}
  r4:
    algorithm: insga2
    parameters: {mutation: r4}
  r5:
    algorithm: insga2
    parameters: {mutation: r5}
  r6:
    algorithm: insga2
    parameters: {mutation: r6}
  no-restart:
    algorithm: insga2
    label: No restart
    parameters: {restart: false}
  nsga2-keys: {algorithm: nsga2-keys, label: NSGA-II keys}
  nsga2: {algorithm: nsga2, label: NSGA-II}
  dhs: {algorithm: dhs, label: DHS}
  ta: {algorithm: ta, label: TA}
  moead: {algorithm: moead, label: MOEA/D}
  ipg:
    algorithm: ipg
    label: IPG
    parameters: {enumeration: false}
  ipg-no-neh:
    algorithm: ipg
    label: IPG no NEH
    parameters: {enumeration: false, neh: false}
  ipg-no-swaps:
    algorithm: ipg
    label: IPG no swaps
    parameters: {enumeration: false, swaps: 0}
  ipg-small-archive:
    algorithm: ipg
    label: IPG small archive
    parameters: {enumeration: false, large_archive: false}
  ipg-never-frugal:
    algorithm: ipg
    label: IPG never frugal
    parameters: {enumeration: false, frugal_below: 0}
experiments:
  mine:
    title: My study
    description: One of each kind.
    variants: [sampler, outside]
    labels: {outside: Outside}
    base: insga2
    sweep:
      mutation: [all, 'plugin:reverse']
  initialisation:
    title: Initialisation
    variants: [insga2, random-start]
    labels: {insga2: vNEH, random-start: Random}
  mutation:
    title: Mutation
    variants: [r1, r2, r3, r4, r5, r6]
  algorithms:
    title: The paper's four algorithms
    variants: [insga2, nsga2-keys, dhs, ta]
  algorithms-nsga2:
    title: The four with NSGA-II on permutations
    description: The paper's comparison again, with the NSGA-II that a practitioner
      would run.
    variants: [insga2, nsga2, dhs, ta]
  pc:
    title: The EDA's share of the offspring
    base: insga2
    sweep:
      pc: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
  restart:
    title: Restart on or off
    description: The paper credits its restart with keeping diversity, and never tests
      it.
    variants: [insga2, no-restart]
    labels: {insga2: Restart}
  beyond:
    title: Our solver against the field
    variants: [ipg, moead, insga2, nsga2, nsga2-keys, dhs, ta]
  ipg-parts:
    title: Our solver without its parts
    variants: [ipg, ipg-no-neh, ipg-no-swaps, ipg-small-archive, ipg-never-frugal]
scenarios:
  other:
    label: Another way
    seed: 8
    runs: 1
    budget: {unit: ms_per_cell, amount: 0.1}
    max_solutions: 3
    instances:
      taillard: []
      files: []
    defaults:
      insga2: {pc: 0.2}
