name: energy
title: Flow time against energy
run: [energy]
objectives: [flow_time, "examples.steps:energy"]
instances: {jobs: [], files: [examples/power.csv]}
experiments:
  energy: {title: Three algorithms, variants: [ipg, nsga2, ta]}
