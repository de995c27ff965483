# @package _global_
defaults:
  - /model: oxygen_sag
  - _self_

title: Oxygen sag
description: The Streeter-Phelps oxygen sag below one load
timezone: UTC
assumptions:
  - A textbook case, not a real river. The model alone follows the Streeter-Phelps formula, with its lowest oxygen of 5.865 mg/L at km 19.9.
  - The flow, the depth and the unknown loads of the twin are assumed.

stations:
  - {name: km 5, position_km: 5}
  - {name: km 20, position_km: 20}
  - {name: km 35, position_km: 35}
  - {name: km 55, position_km: 55}

measurement_error:
  bod: {sd_mg_per_l: 0.5}
  dissolved_oxygen: {sd_mg_per_l: 0.1}
twin: {duration_days: 20, sample_every_h: 6}
reduction:
  methods: [bt, spa]
  orders: [15, 30]
