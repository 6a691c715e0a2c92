name: ideas
run: [ideas]
variants:
  climber: {algorithm: "examples.ideas:hill_climb", parameters: {patience: 100}}
  shortest-first: {algorithm: insga2, parameters: {start: "examples.ideas:shortest_first"}}
  reversal: {algorithm: insga2, parameters: {mutation: "examples.ideas:reverse_stretch"}}
experiments:
  ideas: {title: Three ideas, variants: [insga2, climber, shortest-first, reversal]}
