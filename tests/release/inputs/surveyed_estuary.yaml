extends: estuary.yaml
model:
  reaches: null
  sections: [{position_km: 0, depth_m: 9}, {position_km: 40, depth_m: 5}]
  cell_length_m: 4000
  velocity_drift_m_per_s_per_sqrt_h: 0  # So that every processor draws the same truth.
  head: {discharge_m3_per_s: {file: flow.csv}}
twin: {start: 2024-03-15}
reduction: {methods: [bt], tolerance: 0.1}
