kind: river
scheme: upwind
cell_length_m: 200
discharge_m3_per_s: 41
temperature_c: 28
reaches:  # kilometres above the Jagir gates
  - {start_km: 42.3, end_km: 36.9, depth_m: 3.54, width_m: 32.22}
  - {start_km: 36.9, end_km: 31.6, depth_m: 3.05, width_m: 43.82}
  - {start_km: 31.6, end_km: 21.7, depth_m: 3.19, width_m: 39.32}
  - {start_km: 21.7, end_km: 11.9, depth_m: 2.96, width_m: 42.22}
  - {start_km: 11.9, end_km: 5.6, depth_m: 4.31, width_m: 47.14}
  - {start_km: 5.6, end_km: 2.6, depth_m: 3.95, width_m: 51.18}
  - {start_km: 2.6, end_km: 0, depth_m: 3.66, width_m: 52.73}
substances:
  bod:
    upstream_mg_per_l: 4.2
    decay_per_day: 0.16
    unknown_load:  # the boundary and four zones
      upstream_sd_mg_per_l: 0.6
      sd_kg_per_km_per_day: 220
      memory_days: 2
      zones:
        - {name: Canggu to Perning, start_km: 42.3, end_km: 35.3}
        - {name: Perning to Jrebeng, start_km: 35.3, end_km: 25.3}
        - {name: Jrebeng to Bambe, start_km: 25.3, end_km: 12.3}
        - {name: Bambe to Jagir, start_km: 12.3, end_km: 0}
  dissolved_oxygen:
    upstream_mg_per_l: 6.3
    reaeration_per_day: 0.4
    bed_demand_g_per_m2_per_day: 1.5
    unknown_load: {upstream_sd_mg_per_l: 0.2, memory_days: 2}
inflows:
  - name: Tributary (assumed)
    kind: tributary
    position_km: 37.3
    discharge_m3_per_s: 9
    concentrations_mg_per_l: {bod: 7, dissolved_oxygen: 5}
  - name: Industry (assumed)
    position_km: 14.3
    discharge_m3_per_s: 1
    concentrations_mg_per_l: {bod: 60, dissolved_oxygen: 1}
diffuse_inflows:
  - {name: Households (assumed), start_km: 25.3, end_km: 0, loads_kg_per_day: {bod: 5000}}
withdrawals:
  - {name: Waterworks (assumed), position_km: 8.3, discharge_m3_per_s: 10}
weirs:
  - {name: Gunungsari gates (assumed), position_km: 2.3, height_m: 1.5, shape_factor: 0.05}
