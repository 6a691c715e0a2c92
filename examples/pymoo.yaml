name: pymoo
run: [pymoo]
include: [examples/pymoo.smk]
variants:
  pymoo: {algorithm: external, label: pymoo's NSGA-II}
