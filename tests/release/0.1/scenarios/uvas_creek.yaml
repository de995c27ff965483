format_version: 1
title: Uvas Creek
description: A chloride tracer test with transient storage
assumptions:
- Areas, dispersion, storage, lateral inflows and the background of 3.7 mg/L are those published with the records.
  None is fitted here.
- The depth is nominal; it has no effect on a tracer.
- The spread and memory of the unknown loads, and the error of a reading, are assumed.
seed: 0
timezone: UTC
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 0.038
    end_km: 0.105
    depth_m: 0.2
    velocity_m_per_s: null
    width_m: null
    area_m2: 0.42
    rated_discharge_m3_per_s: null
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: null
    slope: null
    side_slope: 0.0
    dispersion_m2_per_s: 0.15
    storage_area_m2: 0.0
    exchange_per_s: 0.0
  - name: null
    start_km: 0.105
    end_km: 0.281
    depth_m: 0.2
    velocity_m_per_s: null
    width_m: null
    area_m2: 0.36
    rated_discharge_m3_per_s: null
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: null
    slope: null
    side_slope: 0.0
    dispersion_m2_per_s: 0.24
    storage_area_m2: 0.36
    exchange_per_s: 3.0e-05
  - name: null
    start_km: 0.281
    end_km: 0.433
    depth_m: 0.2
    velocity_m_per_s: null
    width_m: null
    area_m2: 0.41
    rated_discharge_m3_per_s: null
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: null
    slope: null
    side_slope: 0.0
    dispersion_m2_per_s: 0.31
    storage_area_m2: 0.41
    exchange_per_s: 1.0e-05
  - name: null
    start_km: 0.433
    end_km: 0.669
    depth_m: 0.2
    velocity_m_per_s: null
    width_m: null
    area_m2: 0.52
    rated_discharge_m3_per_s: null
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: null
    slope: null
    side_slope: 0.0
    dispersion_m2_per_s: 0.4
    storage_area_m2: 1.56
    exchange_per_s: 4.5e-05
  discharge_m3_per_s: 0.0125
  temperature_c: 20.0
  altitude_m: 0.0
  dispersion_m2_per_s: 0.0
  substances:
    chloride:
      upstream_mg_per_l:
        file: null
        column: null
        unit: null
        station: '38 m'
        by_month: null
        interpolation: linear
        scale: 1.0
        date_order: null
        decimal: null
        encoding: null
        sheet: null
      upstream_before_mg_per_l: 3.7
      unknown_load:
        upstream_sd_mg_per_l: 0.2
        sd_kg_per_km_per_day: 1.5
        memory_days: 0.2
        zones: 3
        zone_length_km: null
      decay_per_day: 0.0
      settling_m_per_day: 0.0
      temperature_factor: 1.047
  inflows: []
  diffuse_inflows:
  - name: Seepage 105 to 281 m
    discharge_m3_per_s: 0.0008
    concentrations_mg_per_l:
      chloride: 3.7
    loads_kg_per_day: {}
    start_km: 0.105
    end_km: 0.281
  - name: Seepage 281 to 433 m
    discharge_m3_per_s: 0.0003
    concentrations_mg_per_l:
      chloride: 3.7
    loads_kg_per_day: {}
    start_km: 0.281
    end_km: 0.433
  - name: Seepage 433 to 669 m
    discharge_m3_per_s: 0.0005076
    concentrations_mg_per_l:
      chloride: 3.7
    loads_kg_per_day: {}
    start_km: 0.433
    end_km: 0.669
  withdrawals: []
  weirs: []
  scheme: second_order
  cell_length_m: 5.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: '38 m'
  position_km: 0.038
  sample_every_h: null
- name: '619 m'
  position_km: 0.619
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
  source: Chloride at 38 m and 619 m in the USGS tracer test, as upstream.csv and downstream.csv in github.com/WardHydroLab/OTIS-MCAT.
    Their times are hours; write them into one table of time, station and chloride, with any date.
measurement_error:
  chloride:
    sd_mg_per_l: 0.1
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
  orders:
  - 10
  - 20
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
  parameters:
  - key: model.reaches.3.area_m2
    low: 0.2
    high: 1.0
  - key: model.reaches.3.exchange_per_s
    low: 1.0e-06
    high: 0.0005
  - key: model.reaches.3.storage_area_m2
    low: 0.1
    high: 10.0
output:
  step_s: null
  spacing_m: null
