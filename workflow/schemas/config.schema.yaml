# docs/pipeline.md says what each key means.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
properties:
  studies:
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: string, examples: [benchmark, ablation, tuning, time_to_target, comparison]}
  instances: {$ref: "#/$defs/instances"}
  instance_folders: {$ref: "#/$defs/names"}
  download: {type: boolean}
  mirror: {type: string}
  stand_ins: {type: boolean}
  seeds: {type: integer, minimum: 1, maximum: 100000}
  first_seed: {type: integer, minimum: 1, maximum: 1000000000}
  preset: {enum: [paper]}
  colony: {type: object}
  solvers:
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        command: {$ref: "#/$defs/arguments", minItems: 1}
        function: {type: string}
        arguments: {$ref: "#/$defs/arguments"}
        per_graph: {type: object, additionalProperties: {$ref: "#/$defs/arguments"}}
        files: {$ref: "#/$defs/names"}
        grace_seconds: {type: number, minimum: 0}
  experiments: {type: object, additionalProperties: {$ref: "#/$defs/experiment", type: object}}
  benchmark: {$ref: "#/$defs/experiment", type: object}
  ablation: {$ref: "#/$defs/experiment", type: object}
  tuning: {$ref: "#/$defs/experiment", type: object}
  time_to_target: {$ref: "#/$defs/experiment", type: object}
  comparison: {$ref: "#/$defs/experiment", type: object}
  publish:
    type: object
    additionalProperties: false
    required: [page, folder]
    properties:
      page: {type: string, pattern: '^[\w./-]+\.md$'}
      folder: {type: string, pattern: '^[\w./-]+$'}
      note: {type: string}
$defs:
  experiment:
    additionalProperties: false
    properties:
      instances: {$ref: "#/$defs/instances"}
      seeds: {type: [integer, "null"], minimum: 1, maximum: 100000}
      max_evaluations: {type: [integer, "null"], minimum: 1, maximum: 1000000000000000}
      longer: {type: object, additionalProperties: {$ref: "#/$defs/count"}}
      cpu_seconds: {type: [number, "null"], exclusiveMinimum: 0}
      algorithms:
        type: [array, object]
        items: {type: string}
        additionalProperties: {type: [object, array, "null"], items: {type: object}}
      colony: {type: object}
      also:
        type: [object, "null"]
        additionalProperties: {$ref: "#/$defs/experiment", type: [object, "null"]}
      stop_at_target: {type: boolean}
      tell_target: {type: boolean}
      certify: {type: boolean}
      grace_seconds: {type: number, minimum: 0}
      plotted: {$ref: "#/$defs/names"}
  instances:
    type: array
    minItems: 1
    items:
      type: [string, object]
      minLength: 1
      additionalProperties: false
      properties:
        name: {type: string, minLength: 1}
        file: {type: string, minLength: 1}
        target: {$ref: "#/$defs/count"}
        format: {type: string}
        encoding: {type: string}
        delimiter: {type: string}
        header: {type: boolean}
        columns: {type: array, items: {type: [string, integer]}, minItems: 1}
        list_separator: {type: string, minLength: 1}
        group_by: {type: [string, integer, array], items: {type: [string, integer]}}
        skip_rows: {type: integer, minimum: 0}
        key: {type: string}
        sheet: {type: [string, array], items: {type: string}}
        shape: {type: string}
        where: {type: string}
        ignore_case: {type: boolean}
        name_by: {type: string}
        corners: {type: boolean}
        gap: {type: number, minimum: 0}
  names: {type: array, items: {type: string, minLength: 1}}
  count: {type: integer, minimum: 1, maximum: 1000000000000000}
  arguments: {type: array, items: {type: [string, number]}}
