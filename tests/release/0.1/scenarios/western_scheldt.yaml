format_version: 1
title: Western Scheldt
description: Water levels along the estuary, set for the storm of December 2013
assumptions:
- The gauges' distances are estimated from their coordinates.
- The estuary is one channel of even depth that narrows exponentially. Its depth, friction and noise suit the storm
  of 5 and 6 December 2013.
- The noise is twice what one-step forecasts call for. That changes no estimate, and makes the band hold at a gauge
  that was left out.
- The width at the sea is assumed. It scales the discharge, and changes neither levels nor velocities.
seed: 0
timezone: UTC
memory_limit_gb: null
model:
  kind: shallow_water
  sea_km: 0.0
  head_km: 150.0
  depth_m: 10.0
  width_m: 6000.0
  narrowing_km: 45.0
  reaches: null
  sections: null
  friction_per_s: 0.00015
  sea:
    water_level_m: null
    discharge_m3_per_s: null
    tide: []
    drift_m_per_sqrt_h: 0.64
    drift_m3_per_s_per_sqrt_h: null
    memory_h: null
  head:
    water_level_m: null
    discharge_m3_per_s: null
    tide: []
    drift_m_per_sqrt_h: null
    drift_m3_per_s_per_sqrt_h: null
    memory_h: null
  velocity_drift_m_per_s_per_sqrt_h: 0.49
  velocity_correlation_km: 40.0
  cell_length_m: 5000.0
  time_step_s: 600.0
  theta: 0.55
  gravity_m_per_s2: 9.81
stations:
- name: Vlissingen
  position_km: 0.0
  sample_every_h: null
- name: Terneuzen
  position_km: 18.5
  sample_every_h: null
- name: Hansweert
  position_km: 33.8
  sample_every_h: null
- name: Bath
  position_km: 49.8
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
  source: The water levels are in Rijkswaterstaat's MATROOS database; those of the storm are also at github.com/jsanders1999/DataAssimilation.
measurement_error:
  water_level:
    sd_mg_per_l: null
    sd_m: 0.02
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
  warm_up_h: 6.0
calibration:
  enabled: false
  parameters:
  - key: model.depth_m
    low: 2.0
    high: 50.0
  - key: model.friction_per_s
    low: 1.0e-05
    high: 0.002
  - key: model.sea.drift_m_per_sqrt_h
    low: 0.02
    high: 3.0
  - key: model.velocity_drift_m_per_s_per_sqrt_h
    low: 0.02
    high: 3.0
  - key: measurement_error.water_level.sd_m
    low: 0.002
    high: 0.2
output:
  step_s: null
  spacing_m: null
