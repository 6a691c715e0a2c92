# Would tuning change the order of the paper's algorithms? Each gets the same number of trials on
# twelve other instances, and the winners are then compared on the paper's.
name: tuning
title: The paper's algorithms, tuned
run: [tuned, tune-insga2, tune-nsga2, tune-nsga2-keys, tune-dhs, tune-ta]
experiments:
  tuned:
    title: The winners
    variants: [tune-insga2, tune-nsga2, tune-nsga2-keys, tune-dhs, tune-ta]
    labels:
      tune-insga2: INSGA-II
      tune-nsga2: NSGA-II
      tune-nsga2-keys: NSGA-II keys
      tune-dhs: DHS
      tune-ta: TA
  tune-insga2:
    title: Tuning INSGA-II
    base: insga2
    trials: &trials 30
    train: &train {jobs: [30, 70, 110]}
    tune:
      pc: {from: 0.0, to: 1.0}
      gamma: {from: 0.0, to: 1.0}
  tune-nsga2:
    title: Tuning NSGA-II
    base: nsga2
    trials: *trials
    train: *train
    tune:
      mutation_rate: {from: 0.0, to: 1.0}
      crossover: {from: 0.0, to: 1.0}
  tune-nsga2-keys:
    title: Tuning NSGA-II keys
    base: nsga2-keys
    trials: *trials
    train: *train
    tune:
      eta_mutation: {from: 0.5, to: 50.0, log: true}
      mutated_keys: {from: 0.2, to: 5.0, log: true}
  tune-dhs:
    title: Tuning DHS
    base: dhs
    trials: *trials
    train: *train
    tune:
      insertions: {from: 2, to: 600, log: true}
      memory: {from: 3, to: 50, log: true}
  tune-ta:
    title: Tuning TA
    base: ta
    trials: *trials
    train: *train
    tune:
      threshold: {from: 0.0001, to: 0.1, log: true}
      moves: {from: 100, to: 10000, log: true}
