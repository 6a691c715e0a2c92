# Every key that release 4314bcb documents, and a33e061 does not.
name: old
title: A released study
paper: mypaper
run: [design]
runs: 2
budget: {amount: 2e2}
objectives: [weighted_tardiness, "plugin:waiting"]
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
      start: "2027-03-05 06:00"
      time_unit: minutes
      hours: Mon-Fri 06:00-14:00,14:30-22:00
      holidays: [2027-03-08]
variants:
  mine:
    algorithm: nsga2
    parameters: {population: 6, recombination: "plugin:keep_head"}
experiments:
  design:
    base: mine
    sweep: {recombination.keep: [2, 3], mutation_rate: [0.5, 1]}
scenarios:
  check-gamma-low: null
  shorter: {run: [design], budget_divided_by: 2}
