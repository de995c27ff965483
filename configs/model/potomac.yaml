# Kilometres are above the mouth. Drainage areas are the USGS's; most river miles and datums were recalled by a model,
# and are unverified. There is no survey, and nothing here is fitted.
kind: saint_venant
cell_length_m: 4000
time_step_s: 900
manning_n: 0.035
sections:  # the gauge's datum, and 2.8 m times the root of the area in square miles
  - {position_km: 445.8, bed_m: 148.7, width_m: 157}
  - {position_km: 384.0, bed_m: 117.0, width_m: 178}
  - {position_km: 295.5, bed_m: 85.6, width_m: 216}
  - {position_km: 256.7, bed_m: 60.9, width_m: 275}
  - {position_km: 188.9, bed_m: 11.6, width_m: 301}
# A gauge is scaled by drainage area, and lagged by its distance at about 1.2 m/s. None stands in for over
# 3.5 times its own area. With no gauge, a square mile gives 0.02 m3/s.
upstream:
  discharge_m3_per_s:
    station: paw_paw
    stand_ins:
      - {station: hancock, scale: 0.77, lag_h: -14, doubt: 3}
      - {station: shepherdstown, scale: 0.53, lag_h: -35, doubt: 4}
      - {station: point_of_rocks, scale: 0.32, lag_h: -44, doubt: 5}
      - {station: little_falls, scale: 0.27, lag_h: -60, doubt: 5}
      - {offset: 63, doubt: 10}
  log_spread: 0.1
  memory_h: 24
inflows:
  - name: conococheague
    position_km: 339.2
    log_spread: 0.15
    discharge_m3_per_s:
      station: conococheague
      lag_h: 7
      stand_ins: [{station: monocacy, scale: 0.60, doubt: 4}, {station: opequon, scale: 1.81, doubt: 4}, {offset: 10, doubt: 6}]
  - name: opequon
    position_km: 325.1
    log_spread: 0.15
    discharge_m3_per_s:
      station: opequon
      lag_h: 4
      stand_ins: [{station: conococheague, scale: 0.55, doubt: 4}, {station: goose, scale: 0.82, doubt: 4}, {offset: 5, doubt: 6}]
  - name: shenandoah
    position_km: 276.0
    log_spread: 0.15
    discharge_m3_per_s:
      station: shenandoah
      lag_h: 2
      stand_ins: [{station: paw_paw, scale: 0.97, doubt: 4}, {station: hancock, scale: 0.75, doubt: 4}, {offset: 61, doubt: 6}]
  - name: monocacy
    position_km: 247.0
    log_spread: 0.15
    discharge_m3_per_s:
      station: monocacy
      lag_h: 6
      stand_ins: [{station: conococheague, scale: 1.65, doubt: 4}, {offset: 16, doubt: 6}]
  - name: goose
    position_km: 228.8
    log_spread: 0.15
    discharge_m3_per_s:
      station: goose
      lag_h: 4
      stand_ins: [{station: seneca, scale: 3.29, doubt: 4}, {station: monocacy, scale: 0.41, doubt: 4}, {offset: 7, doubt: 6}]
  - name: seneca
    position_km: 215.5
    log_spread: 0.15
    discharge_m3_per_s:
      station: seneca
      lag_h: 2
      stand_ins: [{station: goose, scale: 0.30, doubt: 4}, {station: monocacy, scale: 0.12, doubt: 4}, {offset: 2, doubt: 6}]
  - {name: Washington's intakes, position_km: 204, discharge_m3_per_s: -16, log_spread: 0.25}
diffuse_inflows:  # the area between two gauges that no tributary's gauge has
  - name: above hancock, like paw_paw
    start_km: 445.8
    end_km: 384.0
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: paw_paw
      scale: 0.30
      stand_ins: [{station: hancock, scale: 0.23, doubt: 1.2}, {station: conococheague, scale: 1.89, doubt: 1.2}, {offset: 19, doubt: 1.8}]
  - name: above shepherdstown, like conococheague
    start_km: 384.0
    end_km: 295.5
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: conococheague
      scale: 1.14
      stand_ins: [{station: monocacy, scale: 0.69, doubt: 1.2}, {station: opequon, scale: 2.06, doubt: 1.2}, {offset: 11, doubt: 1.8}]
  - name: above shepherdstown, like opequon
    start_km: 384.0
    end_km: 295.5
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: opequon
      scale: 2.06
      stand_ins: [{station: conococheague, scale: 1.14, doubt: 1.2}, {station: goose, scale: 1.69, doubt: 1.2}, {offset: 11, doubt: 1.8}]
  - name: above point_of_rocks, like opequon
    start_km: 295.5
    end_km: 256.7
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: opequon
      scale: 1.20
      stand_ins: [{station: conococheague, scale: 0.66, doubt: 1.2}, {station: goose, scale: 0.99, doubt: 1.2}, {offset: 7, doubt: 1.8}]
  - name: above point_of_rocks, like monocacy
    start_km: 295.5
    end_km: 256.7
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: monocacy
      scale: 0.40
      stand_ins: [{station: conococheague, scale: 0.66, doubt: 1.2}, {station: seneca, scale: 3.24, doubt: 1.2}, {offset: 7, doubt: 1.8}]
  - name: above little_falls, like monocacy
    start_km: 256.7
    end_km: 188.9
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: monocacy
      scale: 0.40
      stand_ins: [{station: conococheague, scale: 0.67, doubt: 1.2}, {station: seneca, scale: 3.26, doubt: 1.2}, {offset: 7, doubt: 1.8}]
  - name: above little_falls, like goose
    start_km: 256.7
    end_km: 188.9
    log_spread: 0.6
    memory_h: 48
    discharge_m3_per_s:
      station: goose
      scale: 0.99
      stand_ins: [{station: seneca, scale: 3.26, doubt: 1.2}, {station: monocacy, scale: 0.40, doubt: 1.2}, {offset: 7, doubt: 1.8}]
