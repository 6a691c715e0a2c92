name: gamma
run: [gamma]
experiments:
  gamma:
    sweep: {gamma: [0.1, 0.3, 0.5]}
