format_version: 1
title: Shallow water, as published
description: The published shallow-water matrices, reduced by BT and SPA
assumptions:
- The paper has no width, tide, noise or gauges. Those of the twin are assumed, and do not enter its reduction table.
seed: 0
timezone: UTC
memory_limit_gb: null
model:
  kind: shallow_water
  sea_km: 0.0
  head_km: 62.142857142857
  depth_m: 10.0
  width_m: 1000.0
  narrowing_km: null
  reaches: null
  sections: null
  friction_per_s: 0.0002
  sea:
    water_level_m: null
    discharge_m3_per_s: null
    tide:
    - period_h: 12.4206
      amplitude_m: 1.0
      amplitude_m3_per_s: null
      phase_deg: 0.0
    drift_m_per_sqrt_h: 0.1
    drift_m3_per_s_per_sqrt_h: null
    memory_h: 12.0
  head:
    water_level_m: null
    discharge_m3_per_s: null
    tide: []
    drift_m_per_sqrt_h: null
    drift_m3_per_s_per_sqrt_h: null
    memory_h: null
  velocity_drift_m_per_s_per_sqrt_h: 0.03
  velocity_correlation_km: null
  cell_length_m: 4285.714285714
  time_step_s: 360.0
  theta: 0.5
  gravity_m_per_s2: 9.8
stations:
- name: Mouth
  position_km: 0.0
  sample_every_h: null
- name: State 15
  position_km: 30.0
  sample_every_h: null
- name: Head
  position_km: 60.0
  sample_every_h: null
observations:
  columns: {}
  units: {}
  date_order: null
  decimal: null
  encoding: null
  sheet: null
  station: null
  variable: null
  path: null
  source: null
measurement_error:
  water_level:
    sd_mg_per_l: null
    sd_m: 0.05
    sd_m_per_s: null
    sd_m3_per_s: null
    relative: 0.0
    patchiness: 0.0
standard:
  indonesian_class: null
  limits: {}
  allowed_breach_share: 0.1
spills: []
alarms:
  enabled: true
  false_alarm_probability: 0.05
  most_listed: 20
design:
  enabled: true
  candidates_km: []
  intervals_days: []
twin:
  start: '2024-01-01'
  duration_days: 5.0
  sample_every_h: 0.5
  missing_share: 0.1
  variables: null
  detection_limit_mg_per_l: {}
  refinement: 2
reduction:
  methods:
  - bt
  - spa
  orders:
  - 6
  - 9
  - 15
  - 18
  - 24
  - 27
  tolerance: null
  extra_error_share: null
  published:
    source: Arif and others (2019), on singular perturbation for unstable and non-minimal systems. Only its figures
      at order 27, and SPA's at 15, can be reproduced; at 18 and 24 they lie below the floor.
    output_stations:
    - State 15
    errors:
    - method: spa
      order: 6
      hinf_error: 1.0199
    - method: spa
      order: 9
      hinf_error: 0.7101
    - method: spa
      order: 15
      hinf_error: 0.4047
    - method: spa
      order: 18
      hinf_error: 0.0443
    - method: spa
      order: 24
      hinf_error: 0.0061
    - method: spa
      order: 27
      hinf_error: 0.00087333
    - method: bt
      order: 6
      hinf_error: 1.0644
    - method: bt
      order: 9
      hinf_error: 1.1475
    - method: bt
      order: 15
      hinf_error: 0.2775
    - method: bt
      order: 18
      hinf_error: 0.0405
    - method: bt
      order: 24
      hinf_error: 0.0038
    - method: bt
      order: 27
      hinf_error: 0.00085926
estimation:
  full: null
  smoother: true
  forecast_days: 0.0
  learn_usual_loads: null
validation:
  leave_out: auto
  folds: 5
  warm_up_h: 0.0
calibration:
  enabled: false
  parameters: []
output:
  step_s: null
  spacing_m: null
