name: factorial
title: What makes NSGA-II good?
run: [design]
objectives: [makespan, flow_time]
experiments:
  design:
    title: Start, crossover and local search
    base: nsga2
    sweep:
      start: [random, vneh]
      recombination: [order, two-point, similar-block]
      local_search: [none, insertion]
