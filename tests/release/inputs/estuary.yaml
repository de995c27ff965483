model:
  kind: shallow_water
  head_km: 40
  width_m: 800
  reaches: [{start_km: 0, end_km: 20, depth_m: 9}, {start_km: 20, end_km: 40, depth_m: 6}]
  sea: {tide: [{period_h: 12.4206, amplitude_m: 1}], drift_m_per_sqrt_h: 0.05}
stations: [{name: Mouth, position_km: 0}, {name: Quay, position_km: 25}]
twin: {duration_days: 2}
