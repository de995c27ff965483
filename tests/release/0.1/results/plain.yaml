methods: [bt, bt-10, bt-20, bt-30, full, open_loop, smoother, spa, spa-10, spa-20, spa-30]
arrays:
  estimator: estimator
  time: time
  station: station
  x: x (m)
  km: x (km)
  station_x: station (m)
  station_km: station (km)
  load_zone: load
  load_variable: load
  load_start: load (m)
  load_end: load (m)
  bod: estimator time x (mg L-1)
  bod_sd: estimator time x (mg L-1)
  bod_station: estimator time station (mg L-1)
  bod_station_sd: estimator time station (mg L-1)
  unknown_load: estimator time load (kg d-1)
  unknown_load_sd: estimator time load (kg d-1)
  bod_observed: time station (mg L-1)
  bod_flag: time station
  bod_surprising: time station
  bod_true: time x (mg L-1)
  bod_station_true: time station (mg L-1)
  unknown_load_true: time load (kg d-1)
  bod_below_zero: estimator time x
  hankel_value: hankel_index
  hankel_index: hankel_index
  system: system
  frequency: frequency (rad s-1)
  frequency_gain: system frequency
  frequency_error: system frequency
tables:
  innovations: [variable, station, n, mean, sd, lag1_correlation, within_95]
  metrics: [estimator, variable, station, rmse, mae, bias, coverage_95, runtime_s, reduction_s, n, scored_on]
  load_history: [variable, zone, start, end, kg_per_day, kg_per_day_low, kg_per_day_high]
  loads: [variable, zone, start_km, end_km, kg_per_day, kg_per_day_low, kg_per_day_high, seen, group, group_kg_per_day,
    group_kg_per_day_low, group_kg_per_day_high]
  sources: [variable, station, source, kind, mg_per_l, mg_per_l_low, mg_per_l_high, share, share_low, share_high]
  new_stations: [variable, km, sd, unit, change, rank]
  station_worth: [variable, station, km, readings, sd, unit, change, rank]
  schedules: [variable, schedule, interval_days, visits_per_year, sd, unit, change]
  mass_balance: [variable, upstream_kg, outflow_kg, decay_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: River
  attribute description: ''
  attribute source: '...'
  attribute timezone: UTC
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  estimator: [open_loop, full, smoother, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
  station: [Mill]
  load_zone: [upstream]
  load_variable: [bod]
  innovations_variable: [bod]
  innovations_station: [all, Mill]
  metrics_estimator: [open_loop, full, smoother, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
  metrics_variable: [bod]
  metrics_station: [all, Mill]
  metrics_scored_on: [synthetic truth]
  load_history_variable: [bod]
  load_history_zone: [upstream]
  loads_variable: [bod]
  loads_zone: [upstream]
  loads_group: ['']
  sources_variable: [bod]
  sources_station: [Mill]
  sources_source: [upstream]
  sources_kind: [upstream]
  new_stations_variable: [bod]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod]
  station_worth_station: [Mill]
  station_worth_unit: [mg/L]
  schedules_variable: [bod]
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod]
  reduction_method: [bt, spa]
  reduction_steps:
  - Found no unstable part to keep. Removed 31 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 70 to 10 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 31 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 70 to 20 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 31 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 70 to 30 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 31 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 70 to 10 states by singular perturbation approximation. Checked that the reduced part is
    stable.
  - Found no unstable part to keep. Removed 31 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 70 to 20 states by singular perturbation approximation. Checked that the reduced part is
    stable.
  - Found no unstable part to keep. Removed 31 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 70 to 30 states by singular perturbation approximation. Checked that the reduced part is
    stable.
  system: [full, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
  structure_system: [full, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
notes:
- 'assumption: Readings of bod are taken to have an error of 0.1 mg/L and 5%. Set measurement_error.bod to the laboratory''s
  or the gauge''s own.'
- 'model: The river has 100 cells of 200 m, and implicit second-order steps of 1800 s (Courant number 0.9). Water
  takes 55.6 h to pass.'
- 'model: The scheme adds no numerical dispersion, but may ripple at a sharp front; the river is given none of its
  own.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: bt-20, bt-30, spa-20, spa-30. The deepest dip, of spa-20, is 0.15 times the full
  model''s peak. That is for the models alone: an estimate that does go below zero gets its own warning.'
numbers:
  time: [361, 361, 15.0, 17.33253, 3.030183]
  x: [101, 101, 10000.0, 11575.84, -3703.524]
  km: [101, 101, 10.0, 11.57584, -3.703524]
  station_x: [1, 1, 6000.0, 6000.0, 3241.814]
  station_km: [1, 1, 6.0, 6.0, 3.241814]
  load_start: [1, 1, 0.0, 0.0, 0.0]
  load_end: [1, 1, 0.0, 0.0, 0.0]
  bod: [328149, 328149, 3.09849, 3.144772, 0.009376215]  # Corrected in 0.2: a relative error favoured low readings.
  bod_sd: [328149, 328149, 0.1969821, 0.2241475, 0.0008120786]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station: [3249, 3249, 3.409124, 3.419539, 0.1228493]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station_sd: [3249, 3249, 0.2102847, 0.2259584, 0.008611324]  # Corrected in 0.2: a relative error favoured low readings.
  unknown_load: [3249, 3249, -0.05308918, 202.8587, 3.732627]  # Corrected in 0.2: a relative error favoured low readings.
  unknown_load_sd: [3249, 3249, 327.891, 334.972, 11.25803]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_n: [2, 2, 110.0, 110.0, 6.828551]
  innovations_mean: [2, 2, 0.02092852, 0.02092852, 0.001299195]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_sd: [2, 2, 0.9221316, 0.9221316, 0.05724384]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_lag1_correlation: [2, 2, -0.06022393, 0.06022393, -0.003738565]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_within_95: [2, 2, 0.9727273, 0.9727273, 0.06038471]  # Corrected in 0.2: a relative error favoured low readings.
  bod_observed: [361, 110, 3.403779, 3.422658, 0.402387]
  bod_flag: [361, 361, 0.0, 0.0, 0.0]
  bod_surprising: [361, 361, 0.0, 0.0, 0.0]
  bod_true: [36461, 36461, 3.064414, 3.114992, -0.003978376]
  bod_station_true: [361, 361, 3.364686, 3.380327, 0.3931409]
  unknown_load_true: [361, 361, -46.13908, 333.9713, 15.81497]
  metrics_rmse: [18, 18, 0.2144249, 0.217905, -0.07749243]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_mae: [18, 18, 0.1639429, 0.1674878, -0.05868322]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_bias: [18, 18, 0.03925718, 0.03966605, -0.01514576]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_coverage_95: [18, 18, 0.9345236, 0.9347397, -0.3676281]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_n: [18, 18, 18411.0, 25783.08, -6919.44]
  bod_below_zero: [328149, 328149, 0.0, 0.0, 0.0]
  load_history_start: [30, 30, 14.5, 16.88688, 6.910761]
  load_history_end: [30, 30, 15.5, 17.75293, 7.009628]
  load_history_kg_per_day: [30, 30, -4.540725, 275.2387, 113.5555]  # Corrected in 0.2: a relative error favoured low readings.
  load_history_kg_per_day_low: [30, 30, -311.5565, 413.5759, 76.33586]  # Corrected in 0.2: a relative error favoured low readings.
  load_history_kg_per_day_high: [30, 30, 302.475, 413.8507, 150.7752]  # Corrected in 0.2: a relative error favoured low readings.
  loads_start_km: [1, 1, 0.0, 0.0, 0.0]
  loads_end_km: [1, 1, 0.0, 0.0, 0.0]
  loads_kg_per_day: [1, 1, -4.651497, 4.651497, -2.513214]  # Corrected in 0.2: a relative error favoured low readings.
  loads_kg_per_day_low: [1, 1, -45.56848, 45.56848, -24.62076]  # Corrected in 0.2: a relative error favoured low readings.
  loads_kg_per_day_high: [1, 1, 36.26549, 36.26549, 19.59433]  # Corrected in 0.2: a relative error favoured low readings.
  loads_seen: [1, 1, 1.0, 1.0, 0.5403023]
  loads_group_kg_per_day: [1, 0]
  loads_group_kg_per_day_low: [1, 0]
  loads_group_kg_per_day_high: [1, 0]
  sources_mg_per_l: [1, 1, 3.404933, 3.404933, 1.839693]  # Corrected in 0.2: a relative error favoured low readings.
  sources_mg_per_l_low: [1, 1, 3.364567, 3.364567, 1.817883]  # Corrected in 0.2: a relative error favoured low readings.
  sources_mg_per_l_high: [1, 1, 3.4453, 3.4453, 1.861504]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share: [1, 1, 1.0, 1.0, 0.5403023]
  sources_share_low: [1, 1, 1.0, 1.0, 0.5403023]
  sources_share_high: [1, 1, 1.0, 1.0, 0.5403023]
  new_stations_km: [12, 12, 9.966667, 11.51144, -7.038688]
  new_stations_sd: [12, 12, 0.1105774, 0.1106541, -0.07171553]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_change: [12, 12, -0.1642623, 0.1671866, 0.09875744]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_rank: [12, 12, 6.5, 7.359801, -4.540083]
  station_worth_km: [1, 1, 6.0, 6.0, 3.241814]
  station_worth_readings: [1, 1, 110.0, 110.0, 59.43325]
  station_worth_sd: [1, 1, 0.3895298, 0.3895298, 0.2104638]
  station_worth_change: [1, 1, 1.944044, 1.944044, 1.050371]  # Corrected in 0.2: a relative error favoured low readings.
  station_worth_rank: [1, 1, 1.0, 1.0, 0.5403023]
  schedules_interval_days: [4, 3, 12.42508, 17.78647, -9.560002]
  schedules_visits_per_year: [4, 4, 347.8571, 664.0781, 165.0161]
  schedules_sd: [4, 4, 0.3099529, 0.3270167, -0.1711707]  # Corrected in 0.2: a relative error favoured low readings.
  schedules_change: [4, 4, 1.342606, 1.556748, -0.9086811]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_upstream_kg: [1, 1, 103680.0, 103680.0, 56018.54]
  mass_balance_outflow_kg: [1, 1, -60879.83, 60879.83, -32893.51]
  mass_balance_decay_kg: [1, 1, -42800.17, 42800.17, -23125.03]
  mass_balance_storage_change_kg: [1, 1, 0.0, 0.0, 0.0]
  mass_balance_closure_error: [1, 1, 2.714837e-14, 2.714837e-14, 1.466833e-14]
  reduction_order: [6, 6, 20.0, 21.60247, -14.02777]
  reduction_hinf_error: [6, 6, 0.2503279, 0.3504569, -0.09525142]
  reduction_lower_bound: [6, 6, 0.1568994, 0.218598, -0.04799132]
  reduction_upper_bound: [6, 6, 2.144754, 3.150548, -0.5918832]
  reduction_error_is_exact: [6, 6, 1.0, 1.0, -0.5876001]
  reduction_published_error: [6, 0]
  hankel_value: [101, 101, 0.2687303, 1.380266, -0.009421958]
  hankel_index: [101, 101, 51.0, 58.74521, -18.72159]
  frequency: [160, 160, 0.0002219172, 0.0004456455, 0.0001563638]
  frequency_gain: [1120, 1120, 7.677418, 11.05997, 0.4094203]
  frequency_error: [1120, 960, 0.1083248, 0.1928377, -0.0451237]
  structure_states: [7, 7, 31.57143, 43.09624, -7.206908]
  structure_stable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_controllable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_observable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_positive: [7, 7, 0.0, 0.0, 0.0]
  structure_minimal_order: [7, 7, 31.57143, 43.09624, -7.206908]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 101.0, 101.0, 54.57053]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 3.482043, 3.482043, 1.881356]  # Corrected in 0.2: a relative error favoured low readings.
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
