# @package _global_
defaults:
  - /model: anoxic_river
  - _self_

title: Anoxic river (synthetic)
description: An invented river that runs out of oxygen below one outfall
timezone: UTC
assumptions:
  - A synthetic case, not a real river. The exact solution has its lowest oxygen at 0.377 mg/L, where linear kinetics would give -11.
  - The unknown loads of the twin are assumed.

stations:
  - {name: km 92, position_km: 92}
  - {name: km 75, position_km: 75}
  - {name: km 50, position_km: 50}
  - {name: km 25, position_km: 25}
  - {name: km 5, position_km: 5}

measurement_error:
  dissolved_oxygen: {sd_mg_per_l: 0.1}
  bod: {sd_mg_per_l: 0.5}
twin: {duration_days: 20, sample_every_h: 6}
reduction:
  methods: [bt]
  orders: [30]
