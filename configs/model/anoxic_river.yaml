kind: river
cell_length_m: 500
discharge_m3_per_s: 20
temperature_c: 29
reaches:
  - {start_km: 100, end_km: 0, velocity_m_per_s: 0.2, depth_m: 2.5}
inflows:
  - name: Outfall
    position_km: 90
    discharge_m3_per_s: 2
    concentrations_mg_per_l: {dissolved_oxygen: 0, bod: 400, organic_nitrogen: 15, ammonium: 30, nitrate: 0}
substances:
  dissolved_oxygen:
    upstream_mg_per_l: 6
    reaeration_per_day: 0.8
    unknown_load: {upstream_sd_mg_per_l: 0.3, memory_days: 2}
  bod:
    upstream_mg_per_l: 4
    measure: ultimate
    decay_per_day: 0.5
    unknown_load: {upstream_sd_mg_per_l: 1, sd_kg_per_km_per_day: 200, memory_days: 2, zones: 4}
  organic_nitrogen:
    upstream_mg_per_l: 0.5
    unknown_load: {upstream_sd_mg_per_l: 0.1, memory_days: 2}
  ammonium:
    upstream_mg_per_l: 0.2
    nitrification_per_day: 0.5
    temperature_factor: 1.07
  nitrate: {upstream_mg_per_l: 2}
kinetics:
  oxidation_limit: {form: exponential, constant: 0.6}
  nitrification_limit: {form: exponential, constant: 0.6}
  nitrogen_hydrolysis: {rate_per_day: 0.2, temperature_factor: 1.07}
  denitrification:
    rate_per_day: 0.4
    temperature_factor: 1.07
    oxygen_limit: {form: exponential, constant: 0.6}
