kind: river
cell_length_m: 400
temperature_c: 27
network:
  - name: Upper River
    downstream: Middle River
    length_km: 14
    line: [[0.02, 0.13], [0.045, 0.138], [0.062, 0.121], [0.085, 0.124], [0.104, 0.106], [0.128, 0.1]]
  - name: Forest Brook
    downstream: Middle River
    length_km: 9
    depth_m: 0.5
    line: [[0.108, 0.175], [0.121, 0.158], [0.116, 0.139], [0.131, 0.121], [0.128, 0.1]]
  - name: Middle River
    downstream: Town River
    length_km: 10
    line: [[0.128, 0.1], [0.147, 0.088], [0.168, 0.094], [0.187, 0.079], [0.208, 0.075]]
  - name: Mill Creek
    downstream: Town River
    length_km: 11
    depth_m: 0.6
    line: [[0.135, 0.018], [0.158, 0.024], [0.171, 0.043], [0.194, 0.051], [0.208, 0.075]]
  - name: Town River
    downstream: [East Mouth, Harbour Canal]
    length_km: 9
    depth_m: 2
    line: [[0.208, 0.075], [0.228, 0.085], [0.246, 0.076], [0.265, 0.086], [0.281, 0.083]]
  - name: East Mouth
    length_km: 8
    share: 0.7
    depth_m: 2
    line: [[0.281, 0.083], [0.298, 0.069], [0.322, 0.068], [0.343, 0.053]]
  - name: Harbour Canal
    length_km: 6
    share: 0.3
    velocity_m_per_s: 0.15
    line: [[0.281, 0.083], [0.296, 0.103], [0.322, 0.116]]
reach_defaults: {depth_m: 1.4, velocity_m_per_s: 0.3}
headwaters:
  - {reach: Upper River, discharge_m3_per_s: 9}
  - {reach: Forest Brook, discharge_m3_per_s: 3, concentrations_mg_per_l: {bod: 1.5, dissolved_oxygen: 7.6}}
  - {reach: Mill Creek, discharge_m3_per_s: 2, concentrations_mg_per_l: {bod: 3}}
inflows:
  - name: Paper mill
    reach: Mill Creek
    position_km: 4
    discharge_m3_per_s: 0.1
    concentrations_mg_per_l: {bod: 150, dissolved_oxygen: 1}
  - name: Town drain
    reach: Town River
    position_km: 3
    discharge_m3_per_s: 0.2
    concentrations_mg_per_l: {bod: 60, dissolved_oxygen: 1}
substances:
  bod:
    upstream_mg_per_l: 2.2
    decay_per_day: 0.4
    unknown_load: {upstream_sd_mg_per_l: 0.4, sd_kg_per_km_per_day: 15, memory_days: 3, zones: 7}
  dissolved_oxygen:
    upstream_mg_per_l: 7
    reaeration_per_day: 1
    unknown_load: {upstream_sd_mg_per_l: 0.25, memory_days: 3}
