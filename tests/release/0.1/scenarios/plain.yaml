format_version: 1
title: ''
description: ''
assumptions: []
seed: 0
timezone: UTC
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 0.0
    end_km: 20.0
    depth_m: 1.5
    velocity_m_per_s: 0.1
    width_m: null
    area_m2: null
    rated_discharge_m3_per_s: null
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: null
    slope: null
    side_slope: 0.0
    dispersion_m2_per_s: null
    storage_area_m2: 0.0
    exchange_per_s: 0.0
  discharge_m3_per_s: 10.0
  temperature_c: 20.0
  altitude_m: 0.0
  dispersion_m2_per_s: 0.0
  substances:
    bod:
      upstream_mg_per_l: 4.0
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.5
        sd_kg_per_km_per_day: 0.0
        memory_days: 2.0
        zones: 5
        zone_length_km: null
      decay_per_day: 0.23
      settling_m_per_day: 0.0
      temperature_factor: 1.047
      measure: five_day
      bottle_rate_per_day: 0.23
  inflows: []
  diffuse_inflows: []
  withdrawals: []
  weirs: []
  scheme: second_order
  cell_length_m: null
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Mill
  position_km: 6.0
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
  duration_days: 30.0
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
