# The whole paper at its literal budget: n·m ms of each run's own CPU time. The results depend
# on the machine, and do not repeat exactly.
name: paper-clock
budget: {unit: ms_per_cell, amount: 1}

# On a clock our solver is never frugal, and these three parts of it come into play.
# Annealing does so from 50 jobs: with 30 the search runs in lockstep, which has none.
variants:
  ipg-never-frugal: {label: IPG again}
  ipg-no-anneal: {algorithm: ipg, label: IPG no annealing, parameters: {enumeration: false, anneal: 0}}
  ipg-no-rebuild: {algorithm: ipg, label: IPG no rebuild, parameters: {enumeration: false, destroy: 0}}
  ipg-no-gaps: {algorithm: ipg, label: IPG no gap goals, parameters: {enumeration: false, gaps: 0}}
experiments:
  ipg-parts:
    description: '"IPG again" is the same search run a second time, and shows the size of the noise.'
    variants:
      [ipg, ipg-never-frugal, ipg-no-neh, ipg-no-swaps, ipg-small-archive, ipg-no-anneal,
       ipg-no-rebuild, ipg-no-gaps]
