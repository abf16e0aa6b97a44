$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
required:
  [instances, instance_folders, download, stand_ins, seeds, colony, per_graph, benchmark,
   ablation, tuning, time_to_target, comparison]
properties:
  instances:
    description: The graphs of Tables 2 to 4 and of the comparison.
    type: array
    minItems: 1
    items:
      description: A name, a path, or a mapping with either and more.
      type: [string, object]
      minLength: 1
      additionalProperties: false
      properties:
        name: {$ref: "#/$defs/name"}
        file: {$ref: "#/$defs/name"}
        target: {$ref: "#/$defs/count", description: Runs stop at this many colours.}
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
  instance_folders: {type: array, items: {$ref: "#/$defs/name"}}
  download: {type: boolean}
  mirror: {type: string, description: "Download MIRROR/NAME.col instead of the pinned source."}
  stand_ins: {type: boolean}
  studies:
    type: array
    minItems: 1
    uniqueItems: true
    items: {enum: [benchmark, ablation, tuning, time_to_target, comparison, fit]}
  publish:
    description: Where the rule reference_docs writes its page, and the tables and figures.
    type: object
    additionalProperties: false
    required: [page, folder]
    properties:
      page: {type: string, pattern: '^[\w./-]+\.md$'}
      folder: {type: string, pattern: '^[\w./-]+$'}
      note: {type: string, description: What the page should say about the run.}
  seeds: {$ref: "#/$defs/runs"}
  first_seed: {type: integer, minimum: 1, maximum: 1000000000}
  preset: {enum: [paper, strengthened], description: The colony that `colony` changes.}
  colony: {$ref: "#/$defs/colony"}
  beside:
    description: The sections that other colonies repeat, by their names or those of `readings.choices`.
    type: object
    additionalProperties: {$ref: "#/$defs/sections"}
    properties:
      strengthened: {$ref: "#/$defs/sections"}
      close_fits: {$ref: "#/$defs/sections"}
  fit:
    type: object
    additionalProperties: false
    required: [facts, space, seed, trials, seeds, max_evaluations, final, tolerance]
    properties:
      facts:
        type: array
        minItems: 1
        items: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/name"}}
      space:
        description: For each parameter of the colony, the values to try.
        type: object
        minProperties: 1
        additionalProperties:
          {type: array, minItems: 1, uniqueItems: true, items: {type: [string, number, "null"]}}
      seed: {$ref: "#/$defs/sampler_seed"}
      trials: {$ref: "#/$defs/runs"}
      seeds: {$ref: "#/$defs/runs"}
      max_evaluations: {$ref: "#/$defs/count"}
      final:
        type: object
        additionalProperties: false
        required: [readings, seeds, max_evaluations]
        properties:
          readings: {$ref: "#/$defs/runs"}
          seeds: {$ref: "#/$defs/runs"}
          max_evaluations: {$ref: "#/$defs/count"}
      tolerance: {type: number, minimum: 0}
  tune:
    description: The tuning of popSize, partLimit and percEmp for single graphs.
    type: object
    additionalProperties: false
    required: [graphs, space, seed, trials, seeds, max_evaluations]
    properties:
      graphs:
        description: Names from `instances`, or "all".
        type: [array, string]
        pattern: ^all$
        uniqueItems: true
        items: {$ref: "#/$defs/name"}
      space:
        type: object
        additionalProperties: false
        required: [pop_size, perc_emp]
        properties:
          pop_size: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/bees"}}
          perc_emp: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/share"}}
      seed: {$ref: "#/$defs/sampler_seed"}
      trials: {$ref: "#/$defs/runs"}
      seeds: {$ref: "#/$defs/runs"}
      max_evaluations: {$ref: "#/$defs/count"}
  per_graph: {type: object, additionalProperties: {$ref: "#/$defs/colony"}}
  benchmark:
    type: object
    additionalProperties: false
    required: [max_evaluations]
    properties:
      max_evaluations: {$ref: "#/$defs/count"}
      longer:
        description: Larger budgets for single graphs.
        type: object
        additionalProperties: {$ref: "#/$defs/count"}
      seeds: {$ref: "#/$defs/own_seeds"}
      tuned_seeds: {$ref: "#/$defs/own_seeds"}
      no_close_fits_on: {type: array, uniqueItems: true, items: {$ref: "#/$defs/name"}}
      more_seeds:
        description: More runs for single graphs.
        type: object
        additionalProperties: {$ref: "#/$defs/runs"}
      readings:
        description: Other settings, each for all graphs.
        type: array
        uniqueItems: true
        items:
          type: object
          additionalProperties: false
          required: [reading]
          properties:
            reading: {$ref: "#/$defs/reading", minItems: 1}
            seeds: {$ref: "#/$defs/own_seeds"}
            max_evaluations: {$ref: "#/$defs/count", description: A cap on each graph's budget.}
  ablation:
    type: object
    additionalProperties: false
    required: [graph, max_evaluations]
    properties:
      graph: {$ref: "#/$defs/name"}
      max_evaluations: {$ref: "#/$defs/count"}
      seeds: {$ref: "#/$defs/own_seeds"}
      variants:
        description: Variants of your own, each a name and its changes to the colony.
        type: object
        additionalProperties: {$ref: "#/$defs/colony"}
      focus:
        description: More runs for a group of variants and starts, or for each in a list of groups.
        $ref: "#/$defs/focus"
        type: [object, array, "null"]
        items: {$ref: "#/$defs/focus", type: object}
      tuned:
        description: Whether it runs with the values that `tune` finds for its graph.
        type: boolean
      shorter:
        description: Caps on the budgets of the three starts, and of the repair that is not the colony's.
        type: object
        additionalProperties: false
        properties:
          starts: {$ref: "#/$defs/count"}
          other_repair: {$ref: "#/$defs/count"}
  readings:
    description: The ablation under other readings of the paper.
    type: object
    additionalProperties: false
    required: [choices, crossed, variants, max_evaluations]
    properties:
      choices:
        description: Each departure from the main reading, by name.
        type: object
        additionalProperties: {$ref: "#/$defs/colony"}
      crossed: {$ref: "#/$defs/reading", maxItems: 8, description: All their combinations run.}
      variants: {$ref: "#/$defs/variants"}
      max_evaluations: {$ref: "#/$defs/count"}
      seeds: {$ref: "#/$defs/own_seeds"}
      also:
        description: Single readings, each perhaps with its own size.
        type: array
        items:
          type: object
          additionalProperties: false
          required: [reading]
          properties:
            reading: {$ref: "#/$defs/reading"}
            variants: {$ref: "#/$defs/variants"}
            starts: {$ref: "#/$defs/starts"}
            max_evaluations: {$ref: "#/$defs/count"}
            seeds: {$ref: "#/$defs/own_seeds"}
  tuning:
    type: object
    additionalProperties: false
    required: [graph, max_evaluations, centre, curves, grid]
    properties:
      graph: {$ref: "#/$defs/name"}
      max_evaluations: {$ref: "#/$defs/count"}
      longer_curves: {$ref: "#/$defs/count", description: A larger budget for the main colony's curves.}
      centre:
        type: object
        additionalProperties: false
        required: [pop_size, part_limit, perc_emp]
        properties:
          pop_size: {$ref: "#/$defs/bees"}
          part_limit: {$ref: "#/$defs/count"}
          perc_emp: {$ref: "#/$defs/share"}
      curves: {$ref: "#/$defs/values"}
      grid: {$ref: "#/$defs/values"}
      seeds: {$ref: "#/$defs/own_seeds"}
      focus:
        description: More runs for some settings, each given by how it differs from the centre.
        type: [object, "null"]
        additionalProperties: false
        required: [seeds, settings]
        properties:
          seeds: {$ref: "#/$defs/runs"}
          settings:
            type: array
            items:
              type: object
              additionalProperties: false
              properties:
                pop_size: {$ref: "#/$defs/bees"}
                part_limit: {$ref: "#/$defs/count"}
                perc_emp: {$ref: "#/$defs/share"}
  time_to_target:
    type: object
    additionalProperties: false
    required: [runs, max_evaluations, graphs]
    properties:
      runs: {type: integer, minimum: 4, maximum: 100000}
      max_evaluations: {$ref: "#/$defs/count"}
      graphs:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          type: object
          additionalProperties: false
          required: [graph, target]
          properties:
            graph: {$ref: "#/$defs/name"}
            target: {$ref: "#/$defs/count"}
            reading: {$ref: "#/$defs/reading"}
            tuned: {type: boolean}
            runs: {type: integer, minimum: 4, maximum: 100000}
            max_evaluations: {$ref: "#/$defs/count"}
  solvers:
    description: Other people's solvers, by the names that comparison.algorithms can list.
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        command: {$ref: "#/$defs/arguments", minItems: 1}
        function: {type: string, description: "module:name, or path.py:name"}
        arguments: {$ref: "#/$defs/arguments", description: The function's.}
        per_graph:
          description: Further arguments on single graphs.
          type: object
          additionalProperties: {$ref: "#/$defs/arguments"}
        files: {type: array, items: {$ref: "#/$defs/name"}}
        grace_seconds: {$ref: "#/$defs/grace"}
  comparison:
    type: object
    additionalProperties: false
    required: [algorithms, cpu_seconds, plotted]
    properties:
      algorithms: {type: array, minItems: 1, uniqueItems: true, items: {type: string}}
      cpu_seconds: {type: number, exclusiveMinimum: 0}
      seeds: {$ref: "#/$defs/own_seeds"}
      grace_seconds: {$ref: "#/$defs/grace"}
      stop_at_target: {type: boolean, description: "False lets our algorithms go on to a proof."}
      tell_target: {type: boolean, description: "Give our algorithms the target as max_colors."}
      certify: {type: boolean, description: "Store and check a certificate for each of our bounds."}
      plotted:
        description: Instances that get a time-to-target panel, besides the user's own.
        type: array
        items: {$ref: "#/$defs/name"}
$defs:
  focus:
    additionalProperties: false
    required: [seeds]
    properties:
      seeds: {$ref: "#/$defs/runs"}
      variants: {$ref: "#/$defs/variants"}
      starts: {$ref: "#/$defs/starts"}
  name: {type: string, minLength: 1}
  count: {type: integer, minimum: 1, maximum: 1000000000000000}
  runs: {type: integer, minimum: 1, maximum: 100000}
  own_seeds: {type: [integer, "null"], minimum: 1, maximum: 100000}
  sampler_seed: {type: integer, minimum: 0, maximum: 4000000000}
  sections:
    {type: array, uniqueItems: true, items: {enum: [benchmark, ablation, tuning, time_to_target]}}
  grace: {type: number, minimum: 0}
  arguments: {type: array, items: {type: [string, number]}}
  reading: {type: array, uniqueItems: true, items: {$ref: "#/$defs/name"}}
  variants: {type: array, uniqueItems: true, items: {type: integer, minimum: 1, maximum: 8}}
  starts: {type: array, uniqueItems: true, items: {enum: [random, rlf, mixed]}}
  bees: {type: integer, minimum: 2, maximum: 100000}
  share: {type: number, minimum: 0, maximum: 1}
  counts: {type: array, minItems: 2, maxItems: 2, items: {type: integer, minimum: 0}}
  values:
    type: object
    additionalProperties: false
    required: [pop_size, part_limit, perc_emp]
    properties:
      pop_size: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/bees"}}
      part_limit: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/count"}}
      perc_emp: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/share"}}
  colony:
    description: Parameters of O-BEE-COL. A pair is the values at temperature 0 and 1.
    type: object
    additionalProperties: false
    properties:
      variant: {type: integer, minimum: 1, maximum: 8}
      pop_size: {$ref: "#/$defs/bees"}
      part_limit: {type: [integer, "null"], minimum: 1}
      perc_emp: {$ref: "#/$defs/share"}
      start: {enum: [random, rlf, mixed]}
      repair: {enum: [keep, redecode]}
      leftovers: {enum: [shuffled, inherited]}
      cooling: {$ref: "#/$defs/share"}
      crowding: {type: [number, "null"], minimum: 0, maximum: 1}
      swap: {type: string, examples: [repaired, literal, exchange, chain]} # Or an added mutation.
      rlf_noise: {$ref: "#/$defs/share"}
      rlf_random: {enum: [steps, tail, weighted]}
      class_share: {$ref: "#/$defs/share"}
      cost: {enum: [sizes, colors]}
      selection: {enum: [tournament, roulette, ring]}
      counting: {enum: [built, recosted]}
      scouts: {enum: [mixed, start]}
      copied_class: {enum: [largest, any]}
      filling: {enum: [neither, optimized, both]}
      rlf_scouts: {enum: [chance, count]}
      patience: {type: integer, minimum: 0}
      part_sol: {$ref: "#/$defs/counts"}
      ev_limit: {$ref: "#/$defs/counts"}
      n_scouts: {$ref: "#/$defs/counts"}
      perc_sol: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/share"}}
