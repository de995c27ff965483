format_version: 1
title: An invented river
description: ''
assumptions:
- The river and its samples are invented.
seed: 0
timezone: Asia/Jakarta
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 0.0
    end_km: 20.0
    depth_m: 1.6
    velocity_m_per_s: null
    width_m: 24.0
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
  discharge_m3_per_s:
    file: ../../inputs/flow.csv
    column: null
    unit: null
    station: null
    by_month: null
    interpolation: linear
    scale: 1.0
    date_order: null
    decimal: null
    encoding: null
    sheet: null
  temperature_c: 27.0
  altitude_m: 0.0
  dispersion_m2_per_s: 0.0
  substances:
    bod:
      upstream_mg_per_l:
        file: null
        column: null
        unit: null
        station: Source
        by_month: null
        interpolation: linear
        scale: 1.0
        date_order: null
        decimal: null
        encoding: null
        sheet: null
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.4
        sd_kg_per_km_per_day: 40.0
        memory_days: 6.0
        zones: 2
        zone_length_km: null
      decay_per_day: 0.3
      settling_m_per_day: 0.0
      temperature_factor: 1.047
      measure: five_day
      bottle_rate_per_day: 0.23
    dissolved_oxygen:
      upstream_mg_per_l: 7.0
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.4
        sd_kg_per_km_per_day: 0.0
        memory_days: 6.0
        zones: 5
        zone_length_km: null
      reaeration_per_day: covar
      temperature_factor: 1.024
      saturation_mg_per_l: null
      bed_demand_g_per_m2_per_day: 0.0
      bed_temperature_factor: 1.065
      photosynthesis_g_per_m2_per_day: 0.0
      respiration_g_per_m2_per_day: 0.0
      plant_temperature_factor: 1.066
      daylight_h: 12.0
      solar_noon_h: 12.0
  inflows:
  - name: Drain
    discharge_m3_per_s: 0.5
    concentrations_mg_per_l:
      bod: 50.0
      dissolved_oxygen: 1.0
    loads_kg_per_day: {}
    position_km: 8.0
    kind: outfall
  diffuse_inflows: []
  withdrawals: []
  weirs: []
  scheme: second_order
  cell_length_m: 2000.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Source
  position_km: 0.0
  sample_every_h: null
- name: Mill
  position_km: 6.0
  sample_every_h: null
- name: Market
  position_km: 12.0
  sample_every_h: null
- name: Intake
  position_km: 19.0
  sample_every_h: null
- name: Ferry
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
  path: ../../inputs/samples.csv
  source: null
measurement_error:
  bod:
    sd_mg_per_l: 0.2
    sd_m: null
    sd_m_per_s: null
    sd_m3_per_s: null
    relative: 0.05
    patchiness: 0.0
standard:
  indonesian_class: II
  limits: {}
  allowed_breach_share: 0.1
spills:
- name: Tanker
  substance: bod
  mass_kg: 2000.0
  position_km: 4.0
  time: null
  duration_h: 1.0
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
  - 8
  - 500
  tolerance: null
  extra_error_share: null
  published: null
estimation:
  full: null
  smoother: true
  forecast_days: 2.0
  learn_usual_loads: null
validation:
  leave_out: auto
  folds: 5
  warm_up_h: 0.0
calibration:
  enabled: true
  parameters:
  - key: model.substances.bod.decay_per_day
    low: 0.05
    high: 1.5
output:
  step_s: 86400.0
  spacing_m: 2000.0
