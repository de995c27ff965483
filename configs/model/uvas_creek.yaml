kind: river
scheme: second_order
cell_length_m: 5
discharge_m3_per_s: 0.0125
reaches:  # kilometres below the injection
  - {start_km: 0.038, end_km: 0.105, area_m2: 0.42, depth_m: 0.2, dispersion_m2_per_s: 0.15}
  - {start_km: 0.105, end_km: 0.281, area_m2: 0.36, depth_m: 0.2, dispersion_m2_per_s: 0.24,
     storage_area_m2: 0.36, exchange_per_s: 3.0e-5}
  - {start_km: 0.281, end_km: 0.433, area_m2: 0.41, depth_m: 0.2, dispersion_m2_per_s: 0.31,
     storage_area_m2: 0.41, exchange_per_s: 1.0e-5}
  - {start_km: 0.433, end_km: 0.669, area_m2: 0.52, depth_m: 0.2, dispersion_m2_per_s: 0.40,
     storage_area_m2: 1.56, exchange_per_s: 4.5e-5}
substances:
  chloride:
    upstream_mg_per_l: {station: 38 m}
    upstream_before_mg_per_l: 3.7
    unknown_load: {upstream_sd_mg_per_l: 0.2, sd_kg_per_km_per_day: 1.5, memory_days: 0.2, zones: 3}
diffuse_inflows:
  - {name: Seepage 105 to 281 m, start_km: 0.105, end_km: 0.281, discharge_m3_per_s: 8.0e-4,
     concentrations_mg_per_l: {chloride: 3.7}}
  - {name: Seepage 281 to 433 m, start_km: 0.281, end_km: 0.433, discharge_m3_per_s: 3.0e-4,
     concentrations_mg_per_l: {chloride: 3.7}}
  - {name: Seepage 433 to 669 m, start_km: 0.433, end_km: 0.669, discharge_m3_per_s: 5.076e-4,
     concentrations_mg_per_l: {chloride: 3.7}}
