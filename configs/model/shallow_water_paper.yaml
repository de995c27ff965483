# 15 levels and 15 velocities, 60000/14 m apart. The last velocity, half a cell past 60 km, is the closed end.
kind: shallow_water
head_km: 62.142857142857
depth_m: 10
width_m: 1000
friction_per_s: 2.0e-4
cell_length_m: 4285.714285714
time_step_s: 360
theta: 0.5
gravity_m_per_s2: 9.8
sea:
  tide: [{period_h: 12.4206, amplitude_m: 1}]
  drift_m_per_sqrt_h: 0.1
  memory_h: 12
velocity_drift_m_per_s_per_sqrt_h: 0.03
