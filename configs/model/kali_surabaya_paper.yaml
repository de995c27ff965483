# A = 0.2 I + 0.4 on the subdiagonal: each step carries 0.4 of a cell on, and 0.4 decays.
kind: river
scheme: upwind
cell_length_m: 1000
time_step_s: 1000
discharge_m3_per_s: 40
reaches:
  - {start_km: 0, end_km: 42, velocity_m_per_s: 0.4, depth_m: 3}
substances:
  bod:
    upstream_mg_per_l: 6
    decay_per_day: 34.56  # 0.4 in 1000 s
    unknown_load: {upstream_sd_mg_per_l: 1, sd_kg_per_km_per_day: 3000, memory_days: 2, zones: 4}
diffuse_inflows:
  - {name: Usual load (assumed), start_km: 0, end_km: 42, loads_kg_per_day: {bod: 700000}}
