methods: [bt, bt-15, bt-30, full, open_loop, smoother, spa, spa-15, spa-30]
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
  dissolved_oxygen: estimator time x (mg L-1)
  dissolved_oxygen_sd: estimator time x (mg L-1)
  dissolved_oxygen_station: estimator time station (mg L-1)
  dissolved_oxygen_station_sd: estimator time station (mg L-1)
  unknown_load: estimator time load (kg d-1)
  unknown_load_sd: estimator time load (kg d-1)
  bod_observed: time station (mg L-1)
  bod_flag: time station
  bod_surprising: time station
  dissolved_oxygen_observed: time station (mg L-1)
  dissolved_oxygen_flag: time station
  dissolved_oxygen_surprising: time station
  bod_true: time x (mg L-1)
  bod_station_true: time station (mg L-1)
  dissolved_oxygen_true: time x (mg L-1)
  dissolved_oxygen_station_true: time station (mg L-1)
  unknown_load_true: time load (kg d-1)
  bod_below_zero: estimator time x
  dissolved_oxygen_below_zero: estimator time x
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
  mass_balance: [variable, upstream_kg, outflow_kg, decay_kg, reaeration_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: Oxygen sag
  attribute description: The Streeter-Phelps oxygen sag below one load
  attribute source: '...'
  attribute timezone: UTC
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  estimator: [open_loop, full, smoother, bt-15, bt-30, spa-15, spa-30]
  station: [km 5, km 20, km 35, km 55]
  load_zone: [upstream, km 0 to 20, km 20 to 40, km 40 to 60]
  load_variable: [bod, dissolved_oxygen]
  innovations_variable: [bod, dissolved_oxygen]
  innovations_station: [all, km 5, km 20, km 35, km 55]
  metrics_estimator: [open_loop, full, smoother, bt-15, bt-30, spa-15, spa-30]
  metrics_variable: [bod, dissolved_oxygen]
  metrics_station: [all, km 5, km 20, km 35, km 55]
  metrics_scored_on: [synthetic truth]
  load_history_variable: [bod, dissolved_oxygen]
  load_history_zone: [upstream, km 0 to 20, km 20 to 40, km 40 to 60]
  loads_variable: [bod, dissolved_oxygen]
  loads_zone: [upstream, km 0 to 20, km 20 to 40, km 40 to 60]
  loads_group: ['']
  sources_variable: [bod, dissolved_oxygen]
  sources_station: [km 5, km 20, km 35, km 55]
  sources_source: [upstream, km 0 to 20, km 20 to 40, km 40 to 60, reaeration]
  sources_kind: [upstream, unknown, process]
  new_stations_variable: [bod, dissolved_oxygen]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod, dissolved_oxygen]
  station_worth_station: [km 5, km 20, km 35, km 55]
  station_worth_unit: [mg/L]
  schedules_variable: [bod, dissolved_oxygen]
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod, dissolved_oxygen]
  reduction_method: [bt, spa]
  reduction_steps:
  - Found no unstable part to keep. Removed 55 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 190 to 15 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 55 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 190 to 30 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 55 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 190 to 15 states by singular perturbation approximation. Checked that the reduced part
    is stable.
  - Found no unstable part to keep. Removed 55 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 190 to 30 states by singular perturbation approximation. Checked that the reduced part
    is stable.
  system: [full, bt-15, bt-30, spa-15, spa-30]
  structure_system: [full, bt-15, bt-30, spa-15, spa-30]
notes:
- 'assumption: A textbook case, not a real river. The model alone follows the Streeter-Phelps formula, with its
  lowest oxygen of 5.865 mg/L at km 19.9.'
- 'assumption: The flow, the depth and the unknown loads of the twin are assumed.'
- 'model: The river has 120 cells of 500 m, and implicit second-order steps of 1200 s (Courant number 0.72). Water
  takes 55.6 h to pass.'
- 'model: The scheme adds no numerical dispersion, but may ripple at a sharp front; the river is given none of its
  own.'
- 'model: BOD is ultimate BOD, in the readings and in the results.'
- 'model: Oxygen saturates at 8.1 mg/L.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: bt-15, bt-30, spa-15, spa-30. The deepest dip, of bt-30, is 0.062 times the full
  model''s peak. That is for the models alone: an estimate that does go below zero gets its own warning.'
numbers:
  time: [193, 193, 2.0, 2.312406, 0.3313373]
  x: [61, 61, 30000.0, 34785.05, 3889.201]
  km: [61, 61, 30.0, 34.78505, 3.889201]
  station_x: [4, 4, 28750.0, 34186.99, -20553.82]
  station_km: [4, 4, 28.75, 34.18699, -20.55382]
  load_start: [5, 5, 12000.0, 20000.0, -10326.11]
  load_end: [5, 5, 24000.0, 33466.4, -18647.58]
  bod: [82411, 82411, 10.26666, 10.63903, -0.06451293]
  bod_sd: [82411, 82411, 0.4842988, 0.5695989, -0.001574415]
  bod_station: [5404, 5404, 10.48857, 10.88817, -0.2790664]
  bod_station_sd: [5404, 5404, 0.4972704, 0.5800185, -0.006617243]
  dissolved_oxygen: [82411, 82411, 6.098093, 6.105551, -0.03337072]
  dissolved_oxygen_sd: [82411, 82411, 0.07996111, 0.09541364, -6.396123e-05]
  dissolved_oxygen_station: [5404, 5404, 6.107931, 6.114894, -0.1188523]
  dissolved_oxygen_station_sd: [5404, 5404, 0.08001, 0.09452095, -0.0008933334]
  unknown_load: [6755, 6755, 38.83189, 402.3141, 0.9381217]
  unknown_load_sd: [6755, 6755, 462.5725, 522.0585, 14.74332]
  innovations_n: [10, 10, 24.4, 30.54177, -11.88922]
  innovations_mean: [10, 10, 0.07546548, 0.2265075, -0.04130712]
  innovations_sd: [10, 10, 0.9877064, 1.004511, -0.6512802]
  innovations_lag1_correlation: [10, 10, -0.05016092, 0.2240562, 0.02558735]
  innovations_within_95: [10, 10, 0.9294167, 0.9330599, -0.6451567]
  bod_observed: [772, 64, 10.69158, 11.11153, -0.6471627]
  bod_flag: [772, 772, 0.0, 0.0, 0.0]
  bod_surprising: [772, 772, 0.0, 0.0, 0.0]
  dissolved_oxygen_observed: [772, 58, 6.093326, 6.101604, -0.2909669]
  dissolved_oxygen_flag: [772, 772, 0.0, 0.0, 0.0]
  dissolved_oxygen_surprising: [772, 772, 0.0, 0.0, 0.0]
  bod_true: [11773, 11773, 10.3224, 10.73112, 0.07706673]
  bod_station_true: [772, 772, 10.55961, 10.99549, -0.3936626]
  dissolved_oxygen_true: [11773, 11773, 6.08132, 6.089497, 0.04793588]
  dissolved_oxygen_station_true: [772, 772, 6.090312, 6.09808, -0.2278579]
  unknown_load_true: [965, 965, 46.13564, 623.0498, -18.11198]
  metrics_rmse: [70, 70, 0.281677, 0.397463, -0.02800425]
  metrics_mae: [70, 70, 0.2303271, 0.3278388, -0.02456213]
  metrics_bias: [70, 70, -0.02526242, 0.1596549, 0.007004315]
  metrics_coverage_95: [70, 70, 0.9535475, 0.9555638, -0.02226054]
  metrics_n: [70, 70, 2509.0, 5267.875, 130.3324]
  bod_below_zero: [82411, 82411, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero: [82411, 82411, 0.0, 0.0, 0.0]
  load_history_start: [20, 20, 1.5, 1.870829, -0.4698143]
  load_history_end: [20, 20, 2.5, 2.738613, -0.7728881]
  load_history_kg_per_day: [20, 20, 65.11096, 448.4341, -77.47666]
  load_history_kg_per_day_low: [20, 20, -535.2611, 702.2572, 185.8964]
  load_history_kg_per_day_high: [20, 20, 665.483, 854.8633, -340.8497]
  loads_start_km: [5, 5, 12.0, 20.0, -10.32611]
  loads_end_km: [5, 5, 24.0, 33.4664, -18.64758]
  loads_kg_per_day: [5, 5, 65.16056, 347.829, 9.015533]
  loads_kg_per_day_low: [5, 5, -232.6313, 390.1568, 149.7918]
  loads_kg_per_day_high: [5, 5, 362.9524, 543.7149, -131.7608]
  loads_seen: [5, 5, 1.0, 1.0, -0.506012]
  loads_group_kg_per_day: [5, 0]
  loads_group_kg_per_day_low: [5, 0]
  loads_group_kg_per_day_high: [5, 0]
  sources_mg_per_l: [28, 28, 2.376297, 4.745386, -0.1840143]
  sources_mg_per_l_low: [28, 28, 2.263204, 4.670795, -0.1346699]
  sources_mg_per_l_high: [28, 28, 2.489391, 4.824498, -0.2333587]
  sources_share: [28, 28, 0.2857143, 0.5582138, -0.008797729]
  sources_share_low: [28, 28, 0.2706321, 0.549722, -0.002444328]
  sources_share_high: [28, 28, 0.3007965, 0.5673566, -0.01515113]
  new_stations_km: [24, 24, 29.5, 34.17845, -1.442658]
  new_stations_sd: [24, 24, 0.14523, 0.1771106, -0.0702639]
  new_stations_change: [24, 24, -0.05270904, 0.05410065, 0.008403415]
  new_stations_rank: [24, 24, 6.5, 7.359801, -0.609716]
  station_worth_km: [8, 8, 28.75, 34.18699, -23.57339]
  station_worth_readings: [8, 8, 30.5, 30.51229, -20.32238]
  station_worth_sd: [8, 8, 0.1847795, 0.2259695, -0.08669753]
  station_worth_change: [8, 8, 0.2023018, 0.2273096, -0.1343503]
  station_worth_rank: [8, 8, 2.5, 2.738613, -1.701561]
  schedules_interval_days: [8, 6, 12.42544, 17.78648, -10.61187]
  schedules_visits_per_year: [8, 8, 1386.211, 2645.885, -354.3363]
  schedules_sd: [8, 8, 0.4959393, 0.6574201, -0.3143955]
  schedules_change: [8, 8, 2.207599, 2.579616, -1.776303]
  mass_balance_upstream_kg: [2, 2, 38188.8, 40793.25, 9229.562]
  mass_balance_outflow_kg: [2, 2, -21844.76, 21869.21, -861.699]
  mass_balance_decay_kg: [2, 2, -31720.21, 31720.21, -1969.119]
  mass_balance_reaeration_kg: [2, 2, 15376.17, 21745.19, -6398.745]
  mass_balance_storage_change_kg: [2, 2, -4.547474e-12, 5.30322e-12, -1.587125e-12]
  mass_balance_closure_error: [2, 2, 3.365227e-15, 4.589514e-15, 1.70131e-15]
  reduction_order: [4, 4, 22.5, 23.71708, -10.77569]
  reduction_hinf_error: [4, 4, 0.633608, 0.7328228, -0.1578326]
  reduction_lower_bound: [4, 4, 0.370642, 0.4281314, -0.08233562]
  reduction_upper_bound: [4, 4, 8.821186, 10.20628, -1.950103]
  reduction_error_is_exact: [4, 4, 1.0, 1.0, -0.3850169]
  reduction_published_error: [4, 0]
  hankel_value: [245, 245, 0.249897, 1.511183, -0.03257662]
  hankel_index: [245, 245, 123.0, 141.8838, -28.01882]
  frequency: [160, 160, 0.0003083169, 0.0006439352, 0.000220725]
  frequency_gain: [800, 800, 11.96624, 17.42584, -0.05648625]
  frequency_error: [800, 640, 0.3851758, 0.5275658, 0.01319342]
  structure_states: [5, 5, 67.0, 111.602, 12.05299]
  structure_stable: [5, 5, 1.0, 1.0, -0.506012]
  structure_controllable: [5, 5, 1.0, 1.0, -0.506012]
  structure_observable: [5, 5, 1.0, 1.0, -0.506012]
  structure_positive: [5, 5, 0.0, 0.0, 0.0]
  structure_minimal_order: [5, 5, 67.0, 111.602, 12.05299]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 245.0, 245.0, 132.3741]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 3.32362, 3.32362, 1.79576]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
