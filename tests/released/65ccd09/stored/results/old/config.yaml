name: old
baseline: nsga2
run: [tuned]
runs: 2
budget: {amount: 200, unit: evaluations}
objectives: [makespan, max_tardiness]
max_solutions: 4
instances:
  jobs: [11]
  machines: [2]
  counts: [2, 3]
  files: [plain.csv]
  seeds: [1]
  setups: false
  flow: free
  taillard: []
experiments:
  tuned:
    trials: 3
    train:
      jobs: [12]
      seeds: [9]
    tune:
      mutation_rate: {from: 0.0, to: 1.0}
      duplicates: [true, false]
  sampled:
    sample: 4
    sweep:
      archive: [true, false]
      duplicates: [true, false]
      crossover: [0.5, 1]
  ipg-parts: {}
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
    description: This NSGA-II has an archive and a ban on duplicates, which the textbook's
      lacks.
    variants: [insga2, nsga2]
  nsga2-forms:
    title: Against each form of NSGA-II
    description: NSGA-II has an archive and a ban on duplicates. The controls lack
      one or both.
    variants: [insga2, nsga2, nsga2-duplicates, nsga2-no-archive, nsga2-textbook,
      nsga2-keys]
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
scenarios:
  check-budget: {}
  check-longer:
    label: Twice the budget
    run: [algorithms, ladder-literal, head-to-head]
    budget_divided_by: 0.5
    runs: 3
  check-restart:
    label: No restart
    run: [mutation]
    defaults:
      insga2: {restart: false}
    runs: 3
  check-instances:
    label: Other instances
    run: [algorithms, ladder-literal, head-to-head, why-repaired]
    instances:
      seeds: [2]
paper: lsfs.paper
seed: 1
batch_size: 120
include: []
defaults:
  insga2: {population: 20, pc: 0.6, gamma: 0.3}
variants:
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
  nsga2-duplicates:
    algorithm: nsga2
    label: NSGA-II without ban
    parameters: {duplicates: true}
  nsga2-no-archive:
    algorithm: nsga2
    label: NSGA-II without archive
    parameters: {archive: false}
  nsga2-textbook:
    algorithm: nsga2
    label: Textbook NSGA-II
    parameters: {archive: false, duplicates: true}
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
on_request:
  experiments:
    ipg-parts:
      title: Our solver without its parts
      variants: [ipg, ipg-no-neh, ipg-no-swaps, ipg-small-archive, ipg-never-frugal]
  scenarios:
    check-gamma-low:
      label: γ = 0.1
      run: [algorithms, ladder-literal, head-to-head]
      defaults:
        insga2: {gamma: 0.1}
    check-gamma-high:
      label: γ = 0.5
      run: [algorithms, ladder-literal, head-to-head]
      defaults:
        insga2: {gamma: 0.5}
    check-budget:
      label: A third of the budget
      run: [algorithms, ladder-literal, head-to-head]
      budget_divided_by: 3
