format_version: 1
title: Cauca River
description: BOD and oxygen along 390 km of the Cauca, in Colombia
assumptions:
- The records hold no channel geometry. A velocity of 0.8 m/s and a depth of 3 m are assumed for the whole river,
  at a constant 230 m3/s, the median of the few discharges recorded.
- The stations' kilometres are estimated from their coordinates.
- No outfall or tributary is listed. All loads are unknown ones, every 10 km and at the boundary, and their usual
  level is learned from the record.
- The temperature of 23 degC and the altitude are assumed.
- The rates, the errors, and the spread and memory of the loads were chosen by cross-validation on this record.
  The slow rates say how far a departure persists downstream; they are not laboratory rates.
- Samples of one date are taken as simultaneous, though they were not drawn from one parcel of water.
seed: 0
timezone: America/Bogota
memory_limit_gb: null
model:
  kind: river
  reaches:
  - name: null
    start_km: 75.0
    end_km: 465.0
    depth_m: 3.0
    velocity_m_per_s: 0.8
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
  discharge_m3_per_s: 230.0
  temperature_c: 23.0
  altitude_m: 950.0
  dispersion_m2_per_s: 0.0
  substances:
    bod:
      upstream_mg_per_l: 2.0
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 6.0
        sd_kg_per_km_per_day: 1750.0
        memory_days: 20.0
        zones: 5
        zone_length_km: 10.0
      decay_per_day: 0.05
      settling_m_per_day: 0.3
      temperature_factor: 1.047
      measure: five_day
      bottle_rate_per_day: 0.23
    dissolved_oxygen:
      upstream_mg_per_l: 6.4
      upstream_before_mg_per_l: null
      unknown_load:
        upstream_sd_mg_per_l: 1.0
        sd_kg_per_km_per_day: 900.0
        memory_days: 10.0
        zones: 5
        zone_length_km: 10.0
      reaeration_per_day: 0.25
      temperature_factor: 1.024
      saturation_mg_per_l: null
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
  scheme: upwind
  cell_length_m: 5000.0
  time_step_s: null
  regime_tolerance: 0.05
  max_regimes: 12
stations:
- name: Paso de la Bolsa
  position_km: 78.9
  sample_every_h: null
- name: Puente Hormiguero
  position_km: 99.3
  sample_every_h: null
- name: Antes Interceptor Sur
  position_km: 115.3
  sample_every_h: null
- name: Juanchito
  position_km: 130.3
  sample_every_h: null
- name: Paso del Comercio
  position_km: 139.2
  sample_every_h: null
- name: Puerto Isaacs
  position_km: 150.8
  sample_every_h: null
- name: Paso de la Torre
  position_km: 169.1
  sample_every_h: null
- name: Vijes
  position_km: 191.3
  sample_every_h: null
- name: Yotoco
  position_km: 218.0
  sample_every_h: null
- name: Mediacanoa
  position_km: 227.8
  sample_every_h: null
- name: Riofrio
  position_km: 279.0
  sample_every_h: null
- name: Puente Guayabal
  position_km: 347.1
  sample_every_h: null
- name: La Victoria
  position_km: 374.8
  sample_every_h: null
- name: Anacaro
  position_km: 430.9
  sample_every_h: null
- name: Puente La Virginia
  position_km: 460.0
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
  source: The CVC's samples of 1990 to 2023, as Calidad_del_agua_del_Rio_Cauca.csv in github.com/Dackarl/PROYECTO-RIO-CAUCA
measurement_error:
  bod:
    sd_mg_per_l: 1.1
    sd_m: null
    sd_m_per_s: null
    sd_m3_per_s: null
    relative: 0.0
    patchiness: 0.24
  dissolved_oxygen:
    sd_mg_per_l: 0.4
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
  orders:
  - 40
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
    low: 0.005
    high: 2.0
  - key: model.substances.dissolved_oxygen.reaeration_per_day
    low: 0.05
    high: 5.0
  - key: model.substances.dissolved_oxygen.unknown_load.sd_kg_per_km_per_day
    low: 50.0
    high: 10000.0
  - key: measurement_error.dissolved_oxygen.sd_mg_per_l
    low: 0.05
    high: 3.0
output:
  step_s: null
  spacing_m: null
