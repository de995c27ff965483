# @package _global_
defaults:
  - /model: kali_surabaya
  - /reduction: all
  - _self_

title: Kali Surabaya
description: BOD and oxygen along 42 km of the Kali Surabaya, in East Java
timezone: Asia/Jakarta
assumptions:
  - Depths and widths, and the ranges of flow, decay and reaeration, are from secondary sources.
  - The inflows, their loads, the intake and the weir are assumed, not measured. They were chosen to give flows, BOD and oxygen within the reported ranges.
  - The upstream water, the temperature, the bed's oxygen demand, and the spread and memory of the unknown loads are assumed.
  - The stations stand where the published 42-cell model has them, to the nearest kilometre.

stations:
  - {name: Canggu, position_km: 40.3}
  - {name: Perning, position_km: 35.3}
  - {name: Jrebeng, position_km: 25.3}
  - {name: Cangkir, position_km: 16.3}
  - {name: Bambe, position_km: 12.3}
  - {name: Karangpilang, position_km: 9.3}
  - {name: Sepanjang, position_km: 7.3}
  - {name: Gunungsari, position_km: 3.3}
  - {name: Jagir, position_km: 1.3}

measurement_error:
  bod: {sd_mg_per_l: 0.3}
  dissolved_oxygen: {sd_mg_per_l: 0.3}
standard: {indonesian_class: II}
spills:
  - name: Hypothetical spill at the industry
    substance: bod
    mass_kg: 15000
    position_km: 14.3
    duration_h: 1
    max_mg_per_l: 12  # that of class IV, since the river is above its own class's without any spill
twin: {duration_days: 30, sample_every_h: 6, missing_share: 0.1}
reduction:
  orders: [6, 15]  # LMI takes seconds, and ten more at order 20
calibration:
  parameters:
    - {key: model.substances.bod.decay_per_day, low: 0.02, high: 1}
    - {key: model.substances.dissolved_oxygen.reaeration_per_day, low: 0.05, high: 3}
    - {key: model.substances.bod.unknown_load.sd_kg_per_km_per_day, low: 10, high: 5000}
