# @package _global_
defaults:
  - /model: uvas_creek
  - _self_

title: Uvas Creek
description: A chloride tracer test with transient storage
timezone: UTC
assumptions:
  - Areas, dispersion, storage, lateral inflows and the background of 3.7 mg/L are those published with the records. None is fitted here.
  - The depth is nominal; it has no effect on a tracer.
  - The spread and memory of the unknown loads, and the error of a reading, are assumed.

stations:
  - {name: 38 m, position_km: 0.038}
  - {name: 619 m, position_km: 0.619}

observations:
  source: Chloride at 38 m and 619 m in the USGS tracer test, as upstream.csv and downstream.csv in github.com/WardHydroLab/OTIS-MCAT. Their times are hours; write them into one table of time, station and chloride, with any date.
measurement_error:
  chloride: {sd_mg_per_l: 0.1}
reduction:
  methods: [bt, spa]
  orders: [10, 20]
calibration:
  parameters:
    - {key: model.reaches.3.area_m2, low: 0.2, high: 1}
    - {key: model.reaches.3.exchange_per_s, low: 1.0e-6, high: 5.0e-4}
    - {key: model.reaches.3.storage_area_m2, low: 0.1, high: 10}
