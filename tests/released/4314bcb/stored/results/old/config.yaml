name: old
title: A released study
paper: mypaper
run: [design]
runs: 2
budget: {amount: 200, unit: evaluations}
objectives: [weighted_tardiness, 'plugin:waiting']
max_solutions: 4
instances:
  jobs: [11]
  machines: [2]
  setups: true
  flow: blocking
  files:
  - path: week.csv
    job_column: Nr
    family_column: Sort
    quantity_column: Lot
    batch_size_column: Per cart
    release_column: Not before
    due_column: By
    weight_column: Points
    ignore_columns: [Power]
    keep_rows: [5]
    ignore_rows: [7]
    times_per: piece
    setups: changes.csv
    ready: {Paint: 20}
    flow: blocking
    start: 2027-03-05 06:00
    time_unit: minutes
    hours: Mon-Fri 06:00-14:00,14:30-22:00
    holidays: [2027-03-08]
  seeds: [1]
  taillard: []
variants:
  mine:
    algorithm: nsga2
    parameters: {population: 6, recombination: 'plugin:keep_head'}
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
  null-vneh: {algorithm: vneh, label: vNEH alone}
  null-random: {algorithm: random-sampling, label: Random sampling}
  literal-dhs:
    algorithm: dhs
    label: DHS on makespan
    parameters: {makespan_only: true}
  literal-ta:
    algorithm: ta
    label: TA on makespan
    parameters: {makespan_only: true, one_trajectory: true}
  between-ta:
    algorithm: ta
    label: One-trajectory TA
    parameters: {one_trajectory: true}
  insga2-repaired:
    algorithm: insga2
    label: Repaired INSGA-II
    parameters: {recombination: order}
  moead: {algorithm: moead, label: MOEA/D}
  ipg:
    algorithm: ipg
    label: IPG
    parameters: {enumeration: false}
  ipg-no-neh:
    algorithm: ipg
    label: IPG no ends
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
  design:
    base: mine
    sweep:
      recombination.keep: [2, 3]
      mutation_rate: [0.5, 1]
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
  head-to-head:
    title: INSGA-II against NSGA-II
    variants: [insga2, nsga2]
  ladder-null:
    title: Against null rivals
    description: Controls that hardly search stand in for DHS and TA.
    variants: [insga2, nsga2-keys, null-vneh, null-random]
  ladder-literal:
    title: Against literal rivals
    description: DHS and TA are controls here, which minimise the makespan alone.
    variants: [insga2, nsga2-keys, literal-dhs, literal-ta]
  ladder-between:
    title: Against rivals in between
    description: TA is a control here, which never restarts from the archive.
    variants: [insga2, nsga2-keys, dhs, between-ta]
  why-factorial:
    title: Start, recombination and restart
    base: insga2
    sweep:
      start: [vneh, random]
      recombination: [eda, eda-roulette, order]
      restart: [true, false]
  why-repaired:
    title: INSGA-II repaired
    variants: [insga2-repaired, insga2, nsga2]
  beyond:
    title: Our solver against the field
    variants: [ipg, moead, insga2, nsga2, nsga2-keys, dhs, ta]
  ipg-parts:
    title: Our solver without its parts
    variants: [ipg, ipg-no-neh, ipg-no-swaps, ipg-small-archive, ipg-never-frugal]
scenarios:
  check-gamma-low: null
  shorter:
    run: [design]
    budget_divided_by: 2
  check-gamma-high:
    label: γ = 0.5
    run: [algorithms, ladder-literal, head-to-head]
    defaults:
      insga2: {gamma: 0.5}
  check-budget:
    label: A third of the budget
    run: [algorithms, ladder-literal, head-to-head]
    budget_divided_by: 3
  check-instances:
    label: Other instances
    run: [algorithms, ladder-literal, head-to-head, why-repaired]
    instances:
      seeds: [2]
seed: 1
batch_size: 120
include: []
defaults:
  insga2: {population: 20, pc: 0.6, gamma: 0.3}
