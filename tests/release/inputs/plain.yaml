model:
  kind: river
  discharge_m3_per_s: 10
  reaches: [{start_km: 0, end_km: 20, depth_m: 1.5, velocity_m_per_s: 0.1}]
  substances: {bod: {upstream_mg_per_l: 4, unknown_load: {upstream_sd_mg_per_l: 0.5}}}
stations: [{name: Mill, position_km: 6}]
