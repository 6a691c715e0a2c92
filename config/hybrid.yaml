# Do the report's findings carry over to hybrid flow shops? These are the authors' instances of 30
# to 90 jobs on up to 15 stages, with 1 to 3 machines at each. There is an experiment to a finding.
name: hybrid
title: INSGA-II on parallel machines
paper: null
run: [hybrid-nsga2, hybrid-eda, hybrid-start, hybrid-rivals]
instances: {jobs: [30, 50, 70, 90], machines: [5, 10, 15], counts: [1, 3]}
runs: 3
variants:
  order-crossover: {algorithm: insga2, label: Order crossover, parameters: {recombination: order}}
  mutation-only: {algorithm: insga2, label: No EDA, parameters: {pc: 0}}
experiments:
  hybrid-nsga2:
    title: INSGA-II against three forms of NSGA-II
    description: >-
      On the paper's shop it beats the two controls, which are the textbook's and the one on random
      keys, and loses to the NSGA-II that has an archive and a ban on duplicates. Does it when each
      stage has 1 to 3 machines?
    variants: [insga2, nsga2, nsga2-textbook, nsga2-keys]
  hybrid-eda:
    title: The EDA against its replacements
    description: >-
      On the paper's shop, linear order crossover does better than the EDA. Does it when each stage
      has 1 to 3 machines?
    variants: [insga2, order-crossover, mutation-only]
  hybrid-start:
    title: The vNEH start against a random one
    description: >-
      On the paper's shop, vNEH helps on most instances of 50 jobs or more. Does it when each stage
      has 1 to 3 machines? Its first order of the jobs takes no account of them, but its insertions do.
    variants: [insga2, random-start]
    labels: {insga2: vNEH}
  hybrid-rivals:
    title: INSGA-II against the other rivals
    description: >-
      On the paper's shop it beats DHS and TA as controls that minimise the makespan alone, and does
      not beat their strong forms, or our own solver. Is that so when each stage has 1 to 3 machines?
    variants: [insga2, dhs, ta, literal-dhs, literal-ta, ipg]
