# The keys that release 65ccd09 documents, and 4314bcb does not.
name: old
baseline: nsga2
run: [tuned]
runs: 2
budget: {amount: 200}
objectives: [makespan, max_tardiness]
max_solutions: 4
instances: {jobs: [11], machines: [2], counts: [2, 3], files: [plain.csv]}
experiments:
  tuned:
    trials: 3
    train: {jobs: [12], seeds: [9]}
    tune: {mutation_rate: {from: 0.0, to: 1.0}, duplicates: [true, false]}
  sampled:
    sample: 4
    sweep: {archive: [true, false], duplicates: [true, false], crossover: [0.5, 1]}
  ipg-parts: {}
scenarios: {check-budget: {}}
