format_version: 1
title: Kali Surabaya, as published
description: The published BOD matrices, reduced by BT, SPA and LMI
assumptions:
- The paper enters 0.4 a day and 0.4 m/s as if they shared a time step, so its model halves the BOD every kilometre,
  where the river keeps 98.85%. Hence the warning about coarse cells; finer ones would no longer be the published
  matrices. It is here for its reduction table only; use kali_surabaya for the river.
- The paper has no noise. The upstream BOD and the unknown loads of the twin are assumed.
seed: 0
timezone: Asia/Jakarta
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 0.0
    end_km: 42.0
    depth_m: 3.0
    velocity_m_per_s: 0.4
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
  discharge_m3_per_s: 40.0
  temperature_c: 20.0
  altitude_m: 0.0
  dispersion_m2_per_s: 0.0
  substances:
    bod:
      upstream_mg_per_l: 6.0
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 1.0
        sd_kg_per_km_per_day: 3000.0
        memory_days: 2.0
        zones: 4
        zone_length_km: null
      decay_per_day: 34.56
      settling_m_per_day: 0.0
      temperature_factor: 1.047
      measure: five_day
      bottle_rate_per_day: 0.23
  inflows: []
  diffuse_inflows:
  - name: Usual load (assumed)
    discharge_m3_per_s: 0.0
    concentrations_mg_per_l: {}
    loads_kg_per_day:
      bod: 700000.0
    start_km: 0.0
    end_km: 42.0
  withdrawals: []
  weirs: []
  scheme: upwind
  cell_length_m: 1000.0
  time_step_s: 1000.0
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Canggu
  position_km: 2.0
  sample_every_h: null
- name: Perning
  position_km: 7.0
  sample_every_h: null
- name: Jrebeng
  position_km: 17.0
  sample_every_h: null
- name: Cangkir
  position_km: 26.0
  sample_every_h: null
- name: Bambe
  position_km: 30.0
  sample_every_h: null
- name: Karangpilang
  position_km: 33.0
  sample_every_h: null
- name: Sepanjang
  position_km: 35.0
  sample_every_h: null
- name: Gunungsari
  position_km: 39.0
  sample_every_h: null
- name: Jagir
  position_km: 41.0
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
  bod:
    sd_mg_per_l: 0.3
    sd_m: null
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
  - lmi
  orders:
  - 3
  - 5
  - 7
  tolerance: null
  extra_error_share: null
  published:
    source: The Kali Surabaya paper on reduction by LMI. Its figures for balanced truncation are the upper bound,
      not the error.
    output_stations:
    - Canggu
    - Perning
    - Jrebeng
    - Cangkir
    - Bambe
    - Karangpilang
    - Sepanjang
    - Gunungsari
    - Jagir
    errors:
    - method: lmi
      order: 3
      hinf_error: 0.0025
    - method: lmi
      order: 5
      hinf_error: 8.0e-05
    - method: lmi
      order: 7
      hinf_error: 2.9e-06
    - method: bt
      order: 3
      hinf_error: 0.006452595
    - method: bt
      order: 5
      hinf_error: 0.0001782946
    - method: bt
      order: 7
      hinf_error: 5.44065e-06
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
