# Each group of a river's keys, with as little given as it needs, so that the rest show their defaults.
model:
  kind: river
  discharge_m3_per_s: {by_month: [10, 10, 9, 8, 7, 6, 5, 5, 6, 7, 8, 9]}
  cell_length_m: 2000
  reaches:
    - {start_km: 0, end_km: 6, depth_m: 1.5, velocity_m_per_s: 0.3, rated_discharge_m3_per_s: 10}
    - {start_km: 6, end_km: 12, manning_n: 0.035, slope: 0.0002, width_m: 20, dispersion_m2_per_s: fischer}
  substances:
    bod: {upstream_mg_per_l: 4, unknown_load: {upstream_sd_mg_per_l: 0.5}}
    dissolved_oxygen: {upstream_mg_per_l: 7, photosynthesis_g_per_m2_per_day: 2}
    ammonium: {upstream_mg_per_l: 0.5}
    nitrate:
      upstream_mg_per_l: 2
      unknown_load: {sd_kg_per_km_per_day: 20, zones: [{name: Fields, start_km: 2, end_km: 8}]}
  inflows: [{name: Drain, position_km: 4, loads_kg_per_day: {bod: 500}}]
  diffuse_inflows: [{name: Seepage, start_km: 6, end_km: 12, loads_kg_per_day: {nitrate: 100}}]
  withdrawals: [{name: Canal, position_km: 8, discharge_m3_per_s: 1}]
  weirs: [{name: Dam, position_km: 6, height_m: 1}]
stations: [{name: Upper, position_km: 3}, {name: Lower, position_km: 11}]
measurement_error: {bod: {sd_mg_per_l: 0.3}, nitrate: {sd_mg_per_l: 0.1}}
standard: {limits: {bod: {max_mg_per_l: 4}}}
spills: [{name: Tanker, substance: bod, mass_kg: 1000, position_km: 1}]
twin: {duration_days: 3}
reduction: {methods: [hankel], orders: [6]}
