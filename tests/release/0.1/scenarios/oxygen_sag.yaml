format_version: 1
title: Oxygen sag
description: The Streeter-Phelps oxygen sag below one load
assumptions:
- A textbook case, not a real river. The model alone follows the Streeter-Phelps formula, with its lowest oxygen
  of 5.865 mg/L at km 19.9.
- The flow, the depth and the unknown loads of the twin are assumed.
seed: 0
timezone: UTC
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 0.0
    end_km: 60.0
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
      upstream_mg_per_l: 15.2
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 1.5
        sd_kg_per_km_per_day: 30.0
        memory_days: 2.0
        zones: 3
        zone_length_km: null
      decay_per_day: 0.4
      settling_m_per_day: 0.0
      temperature_factor: 1.047
      measure: ultimate
      bottle_rate_per_day: 0.23
    dissolved_oxygen:
      upstream_mg_per_l: 6.9
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.2
        sd_kg_per_km_per_day: 0.0
        memory_days: 2.0
        zones: 5
        zone_length_km: null
      reaeration_per_day: 2.0
      temperature_factor: 1.024
      saturation_mg_per_l: 8.1
      bed_demand_g_per_m2_per_day: 0.0
      bed_temperature_factor: 1.065
      photosynthesis_g_per_m2_per_day: 0.0
      respiration_g_per_m2_per_day: 0.0
      plant_temperature_factor: 1.066
      daylight_h: 12.0
      solar_noon_h: 12.0
  inflows: []
  diffuse_inflows: []
  withdrawals: []
  weirs: []
  scheme: second_order
  cell_length_m: 500.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: km 5
  position_km: 5.0
  sample_every_h: null
- name: km 20
  position_km: 20.0
  sample_every_h: null
- name: km 35
  position_km: 35.0
  sample_every_h: null
- name: km 55
  position_km: 55.0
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
    sd_mg_per_l: 0.5
    sd_m: null
    sd_m_per_s: null
    sd_m3_per_s: null
    relative: 0.0
    patchiness: 0.0
  dissolved_oxygen:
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
  duration_days: 20.0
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
  - 15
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
