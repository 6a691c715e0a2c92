# The keys are explained in config/README.md. Algorithms check their own parameters.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
required: [name, seed, runs, budget, objectives, max_solutions, instances, variants, experiments]
properties:
  name: &name {type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9_.-]{0,79}$'}
  title: {type: string, minLength: 1}
  paper: {type: [string, 'null']}
  baseline: {type: string}
  seed: &seed {type: integer, minimum: 0, maximum: 2147483647}
  runs: {type: integer, minimum: 1, maximum: 10000}
  budget:
    type: object
    additionalProperties: false
    required: [unit, amount]
    properties:
      unit: {enum: [evaluations, ms_per_cell, seconds]}
      amount: {type: number, exclusiveMinimum: 0, maximum: 1.0e+14}
  objectives: {type: array, maxItems: 20, items: {type: string}}
  max_solutions: {type: integer, minimum: 1, maximum: 20000}
  batch_size: {type: integer, minimum: 1}
  run: {type: [string, array], minItems: 1, items: {type: string}}
  include: {type: array, items: {type: string}}
  instances: &instances
    type: object
    additionalProperties: false
    properties:
      jobs: {type: array, items: {type: integer, minimum: 1, maximum: 5000}}
      machines: {type: array, items: {type: integer, minimum: 1, maximum: 500}}
      seeds: {type: array, items: *seed}
      setups: {type: boolean}
      flow: {enum: [free, no-idling, blocking, no-wait]}
      counts: {type: array, minItems: 2, maxItems: 2, items: {type: integer, minimum: 1}}
      taillard: {type: array, items: {type: string}}
      files:
        type: array
        items:
          type: [string, object]
          required: [path]
          properties: # lsfs/study/schema.py adds the reader's options, and refuses any other key
            path: {type: string}
            name: *name
  defaults:
    type: object
    additionalProperties: &parameters {type: object, propertyNames: {type: string}}
  variants:
    type: object
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      required: [algorithm]
      properties:
        algorithm: {type: string}
        label: &text {type: string, minLength: 1}
        parameters: *parameters
  experiments: &experiments
    type: object
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        title: *text
        description: {type: string}
        variants: {type: array, items: {type: string}}
        labels: {type: object, additionalProperties: *text}
        base: {type: string}
        sweep: {type: object, additionalProperties: {type: array, minItems: 1}}
        sample: {type: integer, minimum: 2, maximum: 1000}
        trials: {type: integer, minimum: 1, maximum: 10000}
        train: *instances
        tune:
          type: object
          minProperties: 1
          propertyNames: {type: string}
          additionalProperties: # a list of choices, or a range
            type: [array, object]
            minItems: 1
            required: [from, to]
            additionalProperties: false
            properties:
              from: {type: number}
              to: {type: number}
              log: {type: boolean}
              whole: {type: boolean}
  scenarios: &scenarios
    type: object
    maxProperties: 100
    propertyNames: *name
    additionalProperties:
      type: [object, 'null']
      additionalProperties: false
      properties:
        label: *text
        run: {type: array, minItems: 1, items: {type: string}}
        budget_divided_by: {type: number, minimum: 0.001}
        seed: {}
        runs: {}
        budget: {}
        max_solutions: {}
        instances: {}
        defaults: {}
  on_request:
    type: object
    additionalProperties: false
    properties:
      experiments: *experiments
      scenarios: *scenarios
