methods: [bt, bt-4, full, interpolation, open_loop, persistence, smoother, station_median]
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
  bod_breach_probability: time x (1)
  bod_station_breach_probability: time station (1)
  bod_breach_share: x (1)
  hankel_value: hankel_index
  hankel_index: hankel_index
  system: system
  frequency: frequency (rad s-1)
  frequency_gain: system frequency
  frequency_error: system frequency
tables:
  calibration: [key, start, fitted, standard_error, low, high]
  landmarks: [name, kind, x_m, km]
  innovations: [variable, station, n, mean, sd, lag1_correlation, within_95]
  metrics: [estimator, variable, station, rmse, mae, bias, coverage_95, runtime_s, reduction_s, n, scored_on]
  validation: [estimator, variable, station, rmse, mae, bias, coverage_95, n, baseline, scored_on]
  compliance: [variable, period, station, minimum, maximum, unit, share, share_low, share_high, length_km, length_km_low,
    length_km_high, readings, readings_in_breach]
  load_history: [variable, zone, start, end, kg_per_day, kg_per_day_low, kg_per_day_high]
  loads: [variable, zone, start_km, end_km, kg_per_day, kg_per_day_low, kg_per_day_high, seen, group, group_kg_per_day,
    group_kg_per_day_low, group_kg_per_day_high]
  sources: [variable, station, source, kind, mg_per_l, mg_per_l_low, mg_per_l_high, share, share_low, share_high]
  load_cuts: [variable, scope, substances, enough, cut, cut_low, cut_high, cut_kg_per_day, load_kg_per_day, critical_km,
    breach_share_left, finding]
  spills: [spill, variable, station, released, substance, mass_kg, release_km, km, limit_mg_per_l, background_mg_per_l,
    background_in_breach, arrival_h, arrival_h_low, arrival_h_high, peak_h, peak_h_low, peak_h_high, added_mg_per_l,
    added_mg_per_l_low, added_mg_per_l_high, peak_mg_per_l, peak_mg_per_l_low, peak_mg_per_l_high, breach_h, breach_h_low,
    breach_h_high]
  spill_curves: [spill, variable, station, after_h, mg_per_l, mg_per_l_low, mg_per_l_high]
  new_stations: [variable, km, sd, unit, change, rank]
  station_worth: [variable, station, km, readings, sd, unit, change, rank]
  schedules: [variable, schedule, interval_days, visits_per_year, sd, unit, change]
  mass_balance: [variable, upstream_kg, inflows_kg, outflow_kg, decay_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: A small river (synthetic twin)
  attribute description: ''
  attribute source: '...'
  attribute timezone: Asia/Jakarta
  attribute versions: '...'
  attribute scenario: '...'
  attribute calibrated: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute forecast_start: '2024-01-03T17:00:00Z'
  attribute standard: Indonesian class II
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  calibration_key: [model.substances.bod.decay_per_day]
  estimator: [open_loop, full, smoother, bt-4]
  station: [Upper, Lower]
  load_zone: [upstream, km 20 to 10, km 10 to 0]
  load_variable: [bod]
  landmarks_name: [Drain]
  landmarks_kind: [outfall]
  innovations_variable: [bod]
  innovations_station: [all, Upper, Lower]
  metrics_estimator: [open_loop, full, smoother, bt-4]
  metrics_variable: [bod]
  metrics_station: [all, Upper, Lower]
  metrics_scored_on: [synthetic truth]
  validation_estimator: [open_loop, full, smoother, bt-4, interpolation, persistence, station_median]
  validation_variable: [bod]
  validation_station: [all, Upper, Lower]
  validation_scored_on: [hidden visits]
  compliance_variable: [bod]
  compliance_period: [record, forecast]
  compliance_station: [all, Upper, Lower]
  compliance_unit: [mg/L]
  load_history_variable: [bod]
  load_history_zone: [upstream, km 20 to 10, km 10 to 0]
  loads_variable: [bod]
  loads_zone: [upstream, km 20 to 10, km 10 to 0]
  loads_group: ['']
  sources_variable: [bod]
  sources_station: [Upper, Lower]
  sources_source: [upstream, km 20 to 10, Drain]
  sources_kind: [upstream, unknown, known]
  load_cuts_variable: [bod]
  load_cuts_scope: [along the river, with upstream]
  load_cuts_substances: [BOD]
  load_cuts_finding:
  - 'No cut of the BOD loads along the river would keep BOD within its limit for 90% of the time at every place:
    the water is already in breach where it enters.'
  - Cutting the BOD loads along the river and from upstream by 40% (about 1,700 kg a day; range 31% to 46%) would
    keep BOD within its limit for 90% of the time at every place.
  spills_spill: [Tanker]
  spills_variable: [bod]
  spills_station: [Upper, Lower]
  spills_substance: [bod]
  spill_curves_spill: [Tanker]
  spill_curves_variable: [bod]
  spill_curves_station: [Upper, Lower]
  new_stations_variable: [bod]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod]
  station_worth_station: [Upper, Lower]
  station_worth_unit: [mg/L]
  schedules_variable: [bod]
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod]
  reduction_method: [bt]
  reduction_steps:
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 13 to 4 states by balanced truncation. Checked that the reduced part is stable.
  system: [full, bt-4]
  structure_system: [full, bt-4]
notes:
- 'assumption: Readings of bod are taken to have an error of 0.1 mg/L and 5%. Set measurement_error.bod to the laboratory''s
  or the gauge''s own.'
- 'model: The river has 10 cells of 2,000 m, and explicit upwind steps of 3600 s (Courant number 0.54). Water takes
  18.5 h to pass.'
- 'model: The numerical dispersion is 138 m2/s, which spreads a sudden release by 4,290 m (one standard deviation)
  over the whole river; the river is given none of its own.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'assumption: Where the scenario gives no dispersion, spills spread by the formula of Seo and Cheong (1998). Set
  model.dispersion_m2_per_s if a tracer test has measured it.'
- 'assumption: The spill ''Tanker'' is forecast on a fine grid of its own. Its ranges allow for water 15% faster
  or slower, and a dispersion 3 times larger or smaller. Past the end of the run, the flow and the background stay
  as they were.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: bt-4. The deepest dip, of bt-4, is 0.23 times the full model''s peak. That is for
  the models alone: an estimate that does go below zero gets its own warning.'
numbers:
  calibration_start: [1, 1, 0.3, 0.3, 0.1620907]
  calibration_fitted: [1, 1, 0.3118007, 0.3118007, 0.1684667]
  calibration_standard_error: [1, 1, 0.3032125, 0.3032125, 0.1638264]
  calibration_low: [1, 1, 0.01, 0.01, 0.005403023]
  calibration_high: [1, 1, 2.0, 2.0, 1.080605]
  time: [8, 8, 1.458333, 1.854518, -1.395201]
  x: [5, 5, 10000.0, 12247.45, -8621.866]
  km: [5, 5, 10.0, 12.24745, -1.498374]
  station_x: [2, 2, 3500.0, 3807.887, -500.0648]
  station_km: [2, 2, 16.5, 16.56804, 1.741619]
  load_start: [3, 3, 3333.333, 5773.503, -2489.732]
  load_end: [3, 3, 10000.0, 12909.94, -6366.62]
  landmarks_x_m: [1, 1, 4000.0, 4000.0, 2161.209]
  landmarks_km: [1, 1, 16.0, 16.0, 8.644837]
  bod: [160, 160, 4.206118, 4.227014, 0.6137026]
  bod_sd: [160, 160, 0.3096413, 0.3309807, 0.05387038]
  bod_station: [64, 64, 4.455114, 4.468348, 0.2389176]
  bod_station_sd: [64, 64, 0.2502991, 0.2828097, -0.02816605]
  unknown_load: [96, 96, -138.4354, 301.0362, 33.5074]
  unknown_load_sd: [96, 96, 280.2605, 287.3166, -56.81799]
  innovations_n: [3, 3, 9.333333, 9.899495, -0.192411]
  innovations_mean: [3, 3, -0.3143642, 0.4453234, 0.02266511]
  innovations_sd: [3, 3, 0.9029635, 0.9374292, -0.1286846]
  innovations_lag1_correlation: [3, 3, -0.2486361, 0.2916655, 0.08675438]
  innovations_within_95: [3, 3, 0.8571429, 0.865043, -0.1936837]
  bod_observed: [16, 14, 4.266125, 4.28055, -2.401324]
  bod_flag: [16, 16, 0.0, 0.0, 0.0]
  bod_surprising: [16, 16, 0.0, 0.0, 0.0]
  bod_true: [40, 40, 4.079986, 4.092698, 0.9910353]
  bod_station_true: [16, 16, 4.226657, 4.233874, -2.041345]
  unknown_load_true: [24, 24, -129.0094, 446.9587, 15.85711]
  metrics_rmse: [12, 12, 0.3200928, 0.3846818, -0.1586191]
  metrics_mae: [12, 12, 0.2794349, 0.3474101, -0.1355578]
  metrics_bias: [12, 12, 0.1943485, 0.3172202, -0.0697357]
  metrics_coverage_95: [12, 12, 0.8833333, 0.8862961, -0.5734617]
  metrics_n: [12, 12, 18.66667, 24.0, -10.41588]
  validation_rmse: [21, 21, 0.3855204, 0.4300216, -0.06339644]
  validation_mae: [21, 21, 0.3250189, 0.3725205, -0.04718849]
  validation_bias: [21, 21, 0.09516031, 0.2490681, -0.03627831]
  validation_coverage_95: [21, 12, 0.9821429, 0.9830623, -0.6390412]
  validation_n: [21, 21, 9.333333, 9.899495, -2.312148]
  validation_baseline: [21, 21, 0.4285714, 0.6546537, 0.1103149]
  bod_below_zero: [160, 160, 0.0, 0.0, 0.0]
  bod_breach_probability: [40, 40, 0.9904403, 0.9908026, 0.268768]
  bod_station_breach_probability: [16, 16, 0.9999995, 0.9999995, -0.4907851]
  bod_breach_share: [5, 5, 0.9906114, 0.9907638, -0.4967601]
  compliance_minimum: [6, 0]
  compliance_maximum: [6, 6, 3.0, 3.0, -1.7628]
  compliance_share: [6, 6, 0.9973549, 0.9973624, -0.5866863]
  compliance_share_low: [6, 6, 0.9751276, 0.9757606, -0.5790163]
  compliance_share_high: [6, 6, 1.0, 1.0, -0.5876001]
  compliance_length_km: [6, 2, 19.84133, 19.84136, -3.71522]
  compliance_length_km_low: [6, 2, 18.53729, 18.53954, -3.283962]
  compliance_length_km_high: [6, 2, 20.0, 20.0, -3.77001]
  compliance_readings: [6, 6, 4.666667, 7.0, -0.09620552]
  compliance_readings_in_breach: [6, 6, 4.666667, 7.0, -0.09620552]
  load_history_start: [9, 9, 0.7083333, 1.080927, -0.6139993]
  load_history_end: [9, 9, 1.708333, 1.893428, -1.294823]
  load_history_kg_per_day: [9, 9, -211.434, 385.9707, 67.27715]
  load_history_kg_per_day_low: [9, 9, -695.8151, 732.99, 428.7031]
  load_history_kg_per_day_high: [9, 9, 272.9472, 501.2462, -294.1488]
  loads_start_km: [3, 3, 16.66667, 17.32051, -1.662029]
  loads_end_km: [3, 3, 10.0, 12.90994, 2.214859]
  loads_kg_per_day: [3, 3, -209.8149, 372.9325, -118.5564]
  loads_kg_per_day_low: [3, 3, -558.6652, 590.197, 22.14154]
  loads_kg_per_day_high: [3, 3, 139.0355, 452.2393, -259.2543]
  loads_seen: [3, 3, 0.6666667, 0.8164966, 0.04138516]
  loads_group_kg_per_day: [3, 0]
  loads_group_kg_per_day_low: [3, 0]
  loads_group_kg_per_day_high: [3, 0]
  sources_mg_per_l: [5, 5, 1.686341, 2.486253, -0.2118839]
  sources_mg_per_l_low: [5, 5, 1.55307, 2.369855, -0.1600613]
  sources_mg_per_l_high: [5, 5, 1.819611, 2.606606, -0.2637065]
  sources_share: [5, 5, 0.4, 0.5908785, -0.04655912]
  sources_share_low: [5, 5, 0.3720678, 0.5709572, -0.03025851]
  sources_share_high: [5, 5, 0.4279322, 0.6118349, -0.06285973]
  load_cuts_enough: [2, 2, 0.5, 0.7071068, -0.2080734]
  load_cuts_cut: [2, 1, 0.3969727, 0.3969727, -0.1651989]
  load_cuts_cut_low: [2, 1, 0.3098145, 0.3098145, -0.1289283]
  load_cuts_cut_high: [2, 1, 0.4584961, 0.4584961, -0.1908017]
  load_cuts_cut_kg_per_day: [2, 1, 1703.233, 1703.233, -708.7951]
  load_cuts_load_kg_per_day: [2, 2, 2453.422, 3065.018, -726.2596]
  load_cuts_critical_km: [2, 2, 20.0, 20.0, 1.241555]
  load_cuts_breach_share_left: [2, 2, 0.5499062, 0.71062, 0.2493826]
  spills_released: [2, 2, 2.708333, 2.708333, 0.1681272]
  spills_mass_kg: [2, 2, 3000.0, 3000.0, 186.2332]
  spills_release_km: [2, 2, 19.0, 19.0, 1.179477]
  spills_km: [2, 2, 16.5, 16.56804, 1.741619]
  spills_limit_mg_per_l: [2, 2, 3.0, 3.0, 0.1862332]
  spills_background_mg_per_l: [2, 2, 4.32539, 4.325617, 0.2473037]
  spills_background_in_breach: [2, 2, 1.0, 1.0, 0.06207773]
  spills_arrival_h: [2, 2, 1.195935, 1.495866, -0.3554574]
  spills_arrival_h_low: [2, 2, 0.6792947, 0.8765408, -0.2227529]
  spills_arrival_h_high: [2, 2, 1.809867, 2.213446, -0.4970275]
  spills_peak_h: [2, 2, 2.19416, 2.590763, -0.5225824]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h_low: [2, 2, 1.906795, 2.251454, -0.4541394]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h_high: [2, 2, 2.586325, 3.054235, -0.6163629]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l: [2, 2, 52.02373, 56.08056, 13.24442]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l_low: [2, 2, 21.36638, 22.49782, 4.695377]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l_high: [2, 2, 110.2629, 119.869, 29.32984]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l: [2, 2, 56.34912, 60.09932, 13.49172]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l_low: [2, 2, 25.33216, 26.28318, 4.923124]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l_high: [2, 2, 114.9347, 124.1636, 29.59934]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_breach_h: [2, 2, 3.02001, 3.179803, -0.2885164]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_breach_h_low: [2, 2, 1.427311, 1.520738, -0.1623738]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_breach_h_high: [2, 2, 7.34812, 7.530156, -0.3308665]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_after_h: [200, 200, 6.805131, 8.621691, -1.138605]
  spill_curves_mg_per_l: [200, 200, 13.3649, 21.19676, 2.80888]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_mg_per_l_low: [200, 200, 6.217039, 8.970952, 0.5563008]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_mg_per_l_high: [200, 200, 23.60368, 37.91452, 4.838688]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  new_stations_km: [5, 5, 10.0, 12.24745, -1.498374]
  new_stations_sd: [5, 5, 0.1928083, 0.1941834, -0.08633501]
  new_stations_change: [5, 5, -0.1636778, 0.1918408, 0.1315266]
  new_stations_rank: [5, 5, 3.0, 3.316625, -0.8056868]
  station_worth_km: [2, 2, 16.5, 16.56804, 1.741619]
  station_worth_readings: [2, 2, 7.0, 7.0, 0.4345441]
  station_worth_sd: [2, 2, 0.260521, 0.2608107, 0.0102946]
  station_worth_change: [2, 2, 0.1300317, 0.1405369, -0.01742404]
  station_worth_rank: [2, 2, 1.5, 1.581139, 0.3322289]
  schedules_interval_days: [4, 3, 12.5, 17.7881, -9.519521]
  schedules_visits_per_year: [4, 4, 397.4268, 732.4623, 168.8668]
  schedules_sd: [4, 4, 0.3972039, 0.4092941, -0.2008477]
  schedules_change: [4, 4, 0.7229054, 0.8402669, -0.4861768]
  mass_balance_upstream_kg: [1, 1, 15120.0, 15120.0, 8169.371]
  mass_balance_inflows_kg: [1, 1, 2100.0, 2100.0, 1134.635]
  mass_balance_outflow_kg: [1, 1, -13657.02, 13657.02, -7378.922]
  mass_balance_decay_kg: [1, 1, -3562.975, 3562.975, -1925.084]
  mass_balance_storage_change_kg: [1, 1, 0.0, 0.0, 0.0]
  mass_balance_closure_error: [1, 1, 9.32365e-16, 9.32365e-16, 5.03759e-16]
  reduction_order: [1, 1, 4.0, 4.0, 2.161209]
  reduction_hinf_error: [1, 1, 0.6398742, 0.6398742, 0.3457255]
  reduction_lower_bound: [1, 1, 0.3954935, 0.3954935, 0.213686]
  reduction_upper_bound: [1, 1, 1.464604, 1.464604, 0.7913287]
  reduction_error_is_exact: [1, 1, 1.0, 1.0, 0.5403023]
  reduction_published_error: [1, 0]
  hankel_value: [13, 13, 0.9274084, 2.164149, 0.06812382]
  hankel_index: [13, 13, 7.0, 7.937254, -4.451371]
  frequency: [160, 160, 0.0001211594, 0.0002326296, 8.339633e-05]
  frequency_gain: [320, 320, 5.413807, 7.545123, -1.244984]
  frequency_error: [320, 160, 0.477181, 0.5155343, -0.1677166]
  structure_states: [2, 2, 8.5, 9.617692, 2.679671]
  structure_stable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_controllable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_observable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_positive: [2, 2, 0.5, 0.7071068, 0.2701512]
  structure_minimal_order: [2, 2, 8.5, 9.617692, 2.679671]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 13.0, 13.0, 7.02393]
  attribute log_likelihood_start: [1, 1, -5.265293, 5.265293, -2.84485]
  attribute log_likelihood_fitted: [1, 1, -5.264371, 5.264371, -2.844352]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 2.975816, 2.975816, 1.60784]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
