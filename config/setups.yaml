# Does INSGA-II's EDA help on the shop for which Pan and Ruiz (2012) designed it: lot streaming
# with set-ups from 1 to 31 between jobs? They minimised the makespan; see the last lines for that.
name: setups
title: The EDA on a shop with set-ups
paper: null
run: [eda-with-setups, rivals-with-setups]
instances: {jobs: [30, 50, 70, 90, 110], setups: true}
variants:
  eda-roulette: {algorithm: insga2, label: EDA by roulette, parameters: {recombination: eda-roulette}}
  order-crossover: {algorithm: insga2, label: Order crossover, parameters: {recombination: order}}
  mutation-only: {algorithm: insga2, label: No EDA, parameters: {pc: 0}}
experiments:
  eda-with-setups:
    title: The EDA against its replacements
    description: INSGA-II as published, with mutation alone, and with two other recombinations.
    variants: [insga2, mutation-only, eda-roulette, order-crossover]
  rivals-with-setups:
    title: INSGA-II against other algorithms
    variants: [insga2, nsga2, dhs, ta, ipg]
# For their own objective and their second case:
# objectives: [makespan]
# instances: {jobs: [30, 50, 70, 90, 110], setups: true, flow: no-idling}
