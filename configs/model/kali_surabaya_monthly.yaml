defaults: [kali_surabaya, _self_]

cell_length_m: 1000  # monthly samples see no finer detail
discharge_m3_per_s:
  by_month: [70, 70, 70, 70, 45, 45, 30, 30, 30, 30, 45, 70]
  interpolation: step
substances:
  bod:
    unknown_load: {memory_days: 45}
  dissolved_oxygen:
    unknown_load: {memory_days: 45}
