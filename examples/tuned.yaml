name: tuned
run: [tuned]
experiments:
  tuned:
    base: nsga2
    trials: 12
    tune:
      crossover: {from: 0.0, to: 1.0}
      population: {from: 10, to: 100, log: true}
      recombination: [order, two-point, similar-block]
