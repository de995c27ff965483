format_version: 1
title: Kali Surabaya
description: BOD and oxygen along 42 km of the Kali Surabaya, in East Java
assumptions:
- Depths and widths, and the ranges of flow, decay and reaeration, are from secondary sources.
- The inflows, their loads, the intake and the weir are assumed, not measured. They were chosen to give flows, BOD
  and oxygen within the reported ranges.
- The upstream water, the temperature, the bed's oxygen demand, and the spread and memory of the unknown loads are
  assumed.
- The stations stand where the published 42-cell model has them, to the nearest kilometre.
seed: 0
timezone: Asia/Jakarta
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 42.3
    end_km: 36.9
    depth_m: 3.54
    velocity_m_per_s: null
    width_m: 32.22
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
  - name: null
    start_km: 36.9
    end_km: 31.6
    depth_m: 3.05
    velocity_m_per_s: null
    width_m: 43.82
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
  - name: null
    start_km: 31.6
    end_km: 21.7
    depth_m: 3.19
    velocity_m_per_s: null
    width_m: 39.32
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
  - name: null
    start_km: 21.7
    end_km: 11.9
    depth_m: 2.96
    velocity_m_per_s: null
    width_m: 42.22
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
  - name: null
    start_km: 11.9
    end_km: 5.6
    depth_m: 4.31
    velocity_m_per_s: null
    width_m: 47.14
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
  - name: null
    start_km: 5.6
    end_km: 2.6
    depth_m: 3.95
    velocity_m_per_s: null
    width_m: 51.18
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
  - name: null
    start_km: 2.6
    end_km: 0.0
    depth_m: 3.66
    velocity_m_per_s: null
    width_m: 52.73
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
  discharge_m3_per_s: 41.0
  temperature_c: 28.0
  altitude_m: 0.0
  dispersion_m2_per_s: 0.0
  substances:
    bod:
      upstream_mg_per_l: 4.2
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.6
        sd_kg_per_km_per_day: 220.0
        memory_days: 2.0
        zones:
        - name: Canggu to Perning
          start_km: 42.3
          end_km: 35.3
        - name: Perning to Jrebeng
          start_km: 35.3
          end_km: 25.3
        - name: Jrebeng to Bambe
          start_km: 25.3
          end_km: 12.3
        - name: Bambe to Jagir
          start_km: 12.3
          end_km: 0.0
        zone_length_km: null
      decay_per_day: 0.16
      settling_m_per_day: 0.0
      temperature_factor: 1.047
      measure: five_day
      bottle_rate_per_day: 0.23
    dissolved_oxygen:
      upstream_mg_per_l: 6.3
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 0.2
        sd_kg_per_km_per_day: 0.0
        memory_days: 2.0
        zones: 5
        zone_length_km: null
      reaeration_per_day: 0.4
      temperature_factor: 1.024
      saturation_mg_per_l: null
      bed_demand_g_per_m2_per_day: 1.5
      bed_temperature_factor: 1.065
      photosynthesis_g_per_m2_per_day: 0.0
      respiration_g_per_m2_per_day: 0.0
      plant_temperature_factor: 1.066
      daylight_h: 12.0
      solar_noon_h: 12.0
  inflows:
  - name: Tributary (assumed)
    discharge_m3_per_s: 9.0
    concentrations_mg_per_l:
      bod: 7.0
      dissolved_oxygen: 5.0
    loads_kg_per_day: {}
    position_km: 37.3
    kind: tributary
  - name: Industry (assumed)
    discharge_m3_per_s: 1.0
    concentrations_mg_per_l:
      bod: 60.0
      dissolved_oxygen: 1.0
    loads_kg_per_day: {}
    position_km: 14.3
    kind: outfall
  diffuse_inflows:
  - name: Households (assumed)
    discharge_m3_per_s: 0.0
    concentrations_mg_per_l: {}
    loads_kg_per_day:
      bod: 5000.0
    start_km: 25.3
    end_km: 0.0
  withdrawals:
  - name: Waterworks (assumed)
    position_km: 8.3
    discharge_m3_per_s: 10.0
  weirs:
  - name: Gunungsari gates (assumed)
    position_km: 2.3
    height_m: 1.5
    water_quality_factor: 1.0
    shape_factor: 0.05
  scheme: upwind
  cell_length_m: 1000.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Canggu
  position_km: 40.3
  sample_every_h: null
- name: Perning
  position_km: 35.3
  sample_every_h: null
- name: Jrebeng
  position_km: 25.3
  sample_every_h: null
- name: Cangkir
  position_km: 16.3
  sample_every_h: null
- name: Bambe
  position_km: 12.3
  sample_every_h: null
- name: Karangpilang
  position_km: 9.3
  sample_every_h: null
- name: Sepanjang
  position_km: 7.3
  sample_every_h: null
- name: Gunungsari
  position_km: 3.3
  sample_every_h: null
- name: Jagir
  position_km: 1.3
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
  dissolved_oxygen:
    sd_mg_per_l: 0.3
    sd_m: null
    sd_m_per_s: null
    sd_m3_per_s: null
    relative: 0.0
    patchiness: 0.0
standard:
  indonesian_class: II
  limits: {}
  allowed_breach_share: 0.1
spills:
- name: Hypothetical spill at the industry
  substance: bod
  mass_kg: 15000.0
  position_km: 14.3
  time: null
  duration_h: 1.0
  max_mg_per_l: 12.0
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
  - lmi
  orders:
  - 6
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
  - key: model.substances.bod.decay_per_day
    low: 0.02
    high: 1.0
  - key: model.substances.dissolved_oxygen.reaeration_per_day
    low: 0.05
    high: 3.0
  - key: model.substances.bod.unknown_load.sd_kg_per_km_per_day
    low: 10.0
    high: 5000.0
output:
  step_s: null
  spacing_m: null
