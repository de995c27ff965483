# @package _global_
defaults:
  - /model: synthetic_basin
  - _self_

title: A synthetic basin
description: An invented river with two tributaries and a split, to show a network and its map
timezone: UTC
assumptions:
  - No such river exists. Its lines lie in the open sea, and its flows, loads and readings are synthetic.

stations:
  - {name: Ford, reach: Upper River, position_km: 8}
  - {name: Brook Bridge, reach: Forest Brook, position_km: 7}
  - {name: Ferry, reach: Middle River, position_km: 6}
  - {name: Creek Bridge, latitude: 0.052, longitude: 0.1945}
  - {name: Market, reach: Town River, position_km: 7}
  - {name: Harbour, reach: Harbour Canal, position_km: 5}

measurement_error:
  bod: {sd_mg_per_l: 0.3}
  dissolved_oxygen: {sd_mg_per_l: 0.1}
standard:
  indonesian_class: II
twin: {duration_days: 30, sample_every_h: 12}
reduction:
  methods: [bt, spa]
  orders: [10, 25]
