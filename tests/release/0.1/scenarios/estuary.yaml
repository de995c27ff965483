format_version: 1
title: ''
description: ''
assumptions: []
seed: 0
timezone: UTC
memory_limit_gb: null
model:
  kind: shallow_water
  sea_km: 0.0
  head_km: 40.0
  depth_m: null
  width_m: 800.0
  narrowing_km: null
  reaches:
  - start_km: 0.0
    end_km: 20.0
    name: null
    depth_m: 9.0
    width_m: null
  - start_km: 20.0
    end_km: 40.0
    name: null
    depth_m: 6.0
    width_m: null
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
    drift_m_per_sqrt_h: 0.05
    drift_m3_per_s_per_sqrt_h: null
    memory_h: null
  head:
    water_level_m: null
    discharge_m3_per_s: null
    tide: []
    drift_m_per_sqrt_h: null
    drift_m3_per_s_per_sqrt_h: null
    memory_h: null
  velocity_drift_m_per_s_per_sqrt_h: 0.05
  velocity_correlation_km: null
  cell_length_m: null
  time_step_s: 600.0
  theta: 0.55
  gravity_m_per_s2: 9.81
stations:
- name: Mouth
  position_km: 0.0
  sample_every_h: null
- name: Quay
  position_km: 25.0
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
measurement_error: {}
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
  duration_days: 2.0
  sample_every_h: 6.0
  missing_share: 0.1
  variables: null
  detection_limit_mg_per_l: {}
  refinement: 2
reduction:
  methods:
  - bt
  - spa
  orders:
  - 10
  - 20
  - 30
  tolerance: null
  extra_error_share: null
  published: null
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
