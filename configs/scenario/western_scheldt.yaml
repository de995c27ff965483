# @package _global_
defaults:
  - /model: western_scheldt
  - _self_

title: Western Scheldt
description: Water levels along the estuary, set for the storm of December 2013
timezone: UTC
assumptions:
  - The gauges' distances are estimated from their coordinates.
  - The estuary is one channel of even depth that narrows exponentially. Its depth, friction and noise suit the storm of 5 and 6 December 2013.
  - The noise is twice what one-step forecasts call for. That changes no estimate, and makes the band hold at a gauge that was left out.
  - The width at the sea is assumed. It scales the discharge, and changes neither levels nor velocities.

stations:
  - {name: Vlissingen, position_km: 0}
  - {name: Terneuzen, position_km: 18.5}
  - {name: Hansweert, position_km: 33.8}
  - {name: Bath, position_km: 49.8}

observations:
  source: The water levels are in Rijkswaterstaat's MATROOS database; those of the storm are also at github.com/jsanders1999/DataAssimilation.
measurement_error:
  water_level: {sd_m: 0.02}
reduction:
  methods: [bt, spa]
  orders: [10, 20, 30]
validation:
  warm_up_h: 6
calibration:
  parameters:
    - {key: model.depth_m, low: 2, high: 50}
    - {key: model.friction_per_s, low: 1.0e-5, high: 2.0e-3}
    # The noise is fitted too: held at twice its likeliest size, it would pull the depth down.
    - {key: model.sea.drift_m_per_sqrt_h, low: 0.02, high: 3}
    - {key: model.velocity_drift_m_per_s_per_sqrt_h, low: 0.02, high: 3}
    - {key: measurement_error.water_level.sd_m, low: 0.002, high: 0.2}
