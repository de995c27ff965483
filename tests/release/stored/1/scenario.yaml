# Written by aliran. `aliran run` on this file repeats the run.
format_version: 1
title: A small river (synthetic twin)
description: ''
assumptions: []
seed: 0
timezone: Asia/Jakarta
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 20.0
    end_km: 0.0
    depth_m: 1.5
    velocity_m_per_s: 0.3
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
      upstream_mg_per_l: 5.0
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.5
        sd_kg_per_km_per_day: 30.0
        memory_days: 2.0
        zones: 2
        zone_length_km: null
      decay_per_day: 0.3
      settling_m_per_day: 0.0
      temperature_factor: 1.047
      measure: five_day
      bottle_rate_per_day: 0.23
  inflows:
  - name: Drain
    discharge_m3_per_s: 1.0
    concentrations_mg_per_l: {}
    loads_kg_per_day:
      bod: 600.0
    position_km: 16.0
    kind: outfall
  diffuse_inflows: []
  withdrawals: []
  weirs: []
  scheme: upwind
  cell_length_m: 2000.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Upper
  position_km: 18.0
  sample_every_h: null
- name: Lower
  position_km: 15.0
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
  indonesian_class: II
  limits: {}
  allowed_breach_share: 0.1
spills:
- name: Tanker
  substance: bod
  mass_kg: 3000.0
  position_km: 19.0
  time: null
  duration_h: 0.0
  max_mg_per_l: null
  velocity_error_share: 0.15
  dispersion_error_factor: 3.0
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
  duration_days: 3.0
  sample_every_h: 12.0
  missing_share: 0.1
  variables: null
  detection_limit_mg_per_l: {}
  refinement: 2
reduction:
  methods:
  - bt
  orders:
  - 4
  tolerance: null
  extra_error_share: null
  published: null
estimation:
  full: null
  smoother: true
  forecast_days: 0.5
  learn_usual_loads: null
validation:
  leave_out: visits
  folds: 5
  warm_up_h: 0.0
calibration:
  enabled: true
  parameters:
  - key: model.substances.bod.decay_per_day
    low: 0.01
    high: 2.0
output:
  step_s: 43200.0
  spacing_m: 5000.0
