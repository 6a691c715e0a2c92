name: steps
run: [steps]
variants:
  head: {algorithm: insga2, parameters: {recombination: "examples.steps:keep_head", recombination.keep: 0.3}}
  swaps: {algorithm: insga2, parameters: {local_search: "examples.steps:swap_neighbours"}}
  counting: {algorithm: nsga2, parameters: {survival: "examples.steps:least_dominated"}}
experiments:
  steps: {title: Three steps, variants: [insga2, head, swaps, counting]}
