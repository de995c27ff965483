# @package _global_
defaults:
  - /model: shallow_water_paper
  - _self_

title: Shallow water, as published
description: The published shallow-water matrices, reduced by BT and SPA
timezone: UTC
assumptions:
  - The paper has no width, tide, noise or gauges. Those of the twin are assumed, and do not enter its reduction table.

stations:
  - {name: Mouth, position_km: 0}
  - {name: State 15, position_km: 30}
  - {name: Head, position_km: 60}

measurement_error:
  water_level: {sd_m: 0.05}
twin: {duration_days: 5, sample_every_h: 0.5}
reduction:
  methods: [bt, spa]
  orders: [6, 9, 15, 18, 24, 27]
  published:
    source: Arif and others (2019), on singular perturbation for unstable and non-minimal systems. Only its figures at order 27, and SPA's at 15, can be reproduced; at 18 and 24 they lie below the floor.
    output_stations: [State 15]
    errors:
      - {method: spa, order: 6, hinf_error: 1.0199}
      - {method: spa, order: 9, hinf_error: 0.7101}
      - {method: spa, order: 15, hinf_error: 0.4047}
      - {method: spa, order: 18, hinf_error: 0.0443}
      - {method: spa, order: 24, hinf_error: 0.0061}
      - {method: spa, order: 27, hinf_error: 8.7333e-4}
      - {method: bt, order: 6, hinf_error: 1.0644}
      - {method: bt, order: 9, hinf_error: 1.1475}
      - {method: bt, order: 15, hinf_error: 0.2775}
      - {method: bt, order: 18, hinf_error: 0.0405}
      - {method: bt, order: 24, hinf_error: 0.0038}
      - {method: bt, order: 27, hinf_error: 8.5926e-4}
