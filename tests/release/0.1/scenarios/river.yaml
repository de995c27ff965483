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
    end_km: 6.0
    depth_m: 1.5
    velocity_m_per_s: 0.3
    width_m: null
    area_m2: null
    rated_discharge_m3_per_s: 10.0
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: null
    slope: null
    side_slope: 0.0
    dispersion_m2_per_s: null
    storage_area_m2: 0.0
    exchange_per_s: 0.0
  - name: null
    start_km: 6.0
    end_km: 12.0
    depth_m: null
    velocity_m_per_s: null
    width_m: 20.0
    area_m2: null
    rated_discharge_m3_per_s: null
    velocity_exponent: 0.4
    depth_exponent: 0.6
    manning_n: 0.035
    slope: 0.0002
    side_slope: 0.0
    dispersion_m2_per_s: fischer
    storage_area_m2: 0.0
    exchange_per_s: 0.0
  discharge_m3_per_s:
    file: null
    column: null
    unit: null
    station: null
    by_month:
    - 10.0
    - 10.0
    - 9.0
    - 8.0
    - 7.0
    - 6.0
    - 5.0
    - 5.0
    - 6.0
    - 7.0
    - 8.0
    - 9.0
    interpolation: linear
    scale: 1.0
    date_order: null
    decimal: null
    encoding: null
    sheet: null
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
    dissolved_oxygen:
      upstream_mg_per_l: 7.0
      upstream_before_mg_per_l: null
      unknown_load: null
      reaeration_per_day: covar
      temperature_factor: 1.024
      saturation_mg_per_l: null
      bed_demand_g_per_m2_per_day: 0.0
      bed_temperature_factor: 1.065
      photosynthesis_g_per_m2_per_day: 2.0
      respiration_g_per_m2_per_day: 0.0
      plant_temperature_factor: 1.066
      daylight_h: 12.0
      solar_noon_h: 12.0
    ammonium:
      upstream_mg_per_l: 0.5
      upstream_before_mg_per_l: null
      unknown_load: null
      nitrification_per_day: 0.2
      temperature_factor: 1.083
    nitrate:
      upstream_mg_per_l: 2.0
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.0
        sd_kg_per_km_per_day: 20.0
        memory_days: 2.0
        zones:
        - name: Fields
          start_km: 2.0
          end_km: 8.0
        zone_length_km: null
      decay_per_day: 0.0
      settling_m_per_day: 0.0
      temperature_factor: 1.047
  inflows:
  - name: Drain
    discharge_m3_per_s: 0.0
    concentrations_mg_per_l: {}
    loads_kg_per_day:
      bod: 500.0
    position_km: 4.0
    kind: outfall
  diffuse_inflows:
  - name: Seepage
    discharge_m3_per_s: 0.0
    concentrations_mg_per_l: {}
    loads_kg_per_day:
      nitrate: 100.0
    start_km: 6.0
    end_km: 12.0
  withdrawals:
  - name: Canal
    position_km: 8.0
    discharge_m3_per_s: 1.0
  weirs:
  - name: Dam
    position_km: 6.0
    height_m: 1.0
    water_quality_factor: 1.0
    shape_factor: 0.8
  scheme: second_order
  cell_length_m: 2000.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Upper
  position_km: 3.0
  sample_every_h: null
- name: Lower
  position_km: 11.0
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
  nitrate:
    sd_mg_per_l: 0.1
    sd_m: null
    sd_m_per_s: null
    sd_m3_per_s: null
    relative: 0.0
    patchiness: 0.0
standard:
  indonesian_class: null
  limits:
    bod:
      min_mg_per_l: null
      max_mg_per_l: 4.0
      min_m: null
      max_m: null
      min_m_per_s: null
      max_m_per_s: null
      min_m3_per_s: null
      max_m3_per_s: null
  allowed_breach_share: 0.1
spills:
- name: Tanker
  substance: bod
  mass_kg: 1000.0
  position_km: 1.0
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
  sample_every_h: 6.0
  missing_share: 0.1
  variables: null
  detection_limit_mg_per_l: {}
  refinement: 2
reduction:
  methods:
  - hankel
  orders:
  - 6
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
