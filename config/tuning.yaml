# How good are the rivals' parameters, and INSGA-II's? Each gets a grid of twelve around its
# defaults, on instances that no verdict rests on.
name: tuning
title: Tuning on other instances
run: [tune-insga2, tune-nsga2, tune-nsga2-keys, tune-dhs, tune-ta]
instances: {jobs: [30, 70, 110], seeds: [11]}
experiments:
  tune-insga2:
    title: INSGA-II
    base: insga2
    sweep: {pc: [0.6, 0, 0.2, 0.4], gamma: [0.3, 0.1, 0.5]}
  tune-nsga2:
    title: NSGA-II
    base: nsga2
    sweep: {mutation: [0.5, 0.1, 0.25, 1], crossover: [0.9, 0.3, 0.6]}
  tune-nsga2-keys:
    title: NSGA-II keys
    base: nsga2-keys
    sweep: {eta_mutation: [5, 1, 10, 20], mutated_keys: [1, 0.5, 2]}
  tune-dhs:
    title: DHS
    base: dhs
    sweep: {insertions: [60, 5, 20, 180], memory: [5, 10, 20]}
  tune-ta:
    title: TA
    base: ta
    sweep: {threshold: [0.002, 0, 0.01, 0.05], moves: [1000, 250, 4000]}
