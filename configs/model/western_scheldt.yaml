kind: shallow_water
head_km: 150
depth_m: 10
width_m: 6000
narrowing_km: 45
friction_per_s: 1.5e-4
cell_length_m: 5000
time_step_s: 600
theta: 0.55
sea:
  drift_m_per_sqrt_h: 0.64  # no tide is given: the sea level is a random walk, read from the gauges
velocity_drift_m_per_s_per_sqrt_h: 0.49
velocity_correlation_km: 40
