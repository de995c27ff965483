kind: river
scheme: second_order
cell_length_m: 500
discharge_m3_per_s: 10
reaches:
  - {start_km: 0, end_km: 60, velocity_m_per_s: 0.3, depth_m: 1.5}
substances:
  bod:
    upstream_mg_per_l: 15.2
    decay_per_day: 0.4
    measure: ultimate
    unknown_load: {upstream_sd_mg_per_l: 1.5, sd_kg_per_km_per_day: 30, memory_days: 2, zones: 3}
  dissolved_oxygen:
    upstream_mg_per_l: 6.9
    saturation_mg_per_l: 8.1
    reaeration_per_day: 2
    unknown_load: {upstream_sd_mg_per_l: 0.2, memory_days: 2}
