kind: river
scheme: upwind
cell_length_m: 5000
discharge_m3_per_s: 230
temperature_c: 23
altitude_m: 950
reaches:
  - {start_km: 75, end_km: 465, velocity_m_per_s: 0.8, depth_m: 3}
substances:
  bod:
    upstream_mg_per_l: 2
    decay_per_day: 0.05
    settling_m_per_day: 0.3
    unknown_load: {upstream_sd_mg_per_l: 6, sd_kg_per_km_per_day: 1750, memory_days: 20, zone_length_km: 10}
  dissolved_oxygen:
    upstream_mg_per_l: 6.4
    reaeration_per_day: 0.25
    unknown_load: {upstream_sd_mg_per_l: 1, sd_kg_per_km_per_day: 900, memory_days: 10, zone_length_km: 10}
