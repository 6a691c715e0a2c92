name: larger
run: [larger]
variants:
  larger: {algorithm: insga2, parameters: {population: 50}}
