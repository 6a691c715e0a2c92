name: toy
title: Does the toy paper hold?
paper: examples.toy_paper
baseline: order
run: [crossovers]
runs: 3
budget: {amount: 2000}
instances: {jobs: [20, 30], machines: [5], seeds: [1, 2, 3, 4, 5]}
variants:
  order: {algorithm: nsga2, label: Order}
  two-point: {algorithm: nsga2, label: Two-point, parameters: {recombination: two-point}}
experiments:
  crossovers: {title: Two crossovers, variants: [two-point, order]}
