methods: [bt, bt-3, bt-5, bt-7, full, lmi, lmi-3, lmi-5, lmi-7, open_loop, smoother, spa, spa-3, spa-5, spa-7]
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
  mass_balance: [variable, upstream_kg, outflow_kg, decay_kg, diffuse_inflows_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: Kali Surabaya, as published
  attribute description: The published BOD matrices, reduced by BT, SPA and LMI
  attribute source: '...'
  attribute timezone: Asia/Jakarta
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute reduction_subject: From the boundary at 0 m to the sum of Canggu, Perning, Jrebeng, Cangkir, Bambe,
    Karangpilang, Sepanjang, Gunungsari, Jagir.
  attribute published_source: The Kali Surabaya paper on reduction by LMI. Its figures for balanced truncation are
    the upper bound, not the error.
  estimator: [open_loop, full, smoother, bt-3, bt-5, bt-7, spa-3, spa-5, spa-7, lmi-3, lmi-5, lmi-7]
  station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  load_zone: [upstream, km 0 to 10.5, km 10.5 to 21, km 21 to 31.5, km 31.5 to 42]
  load_variable: [bod]
  innovations_variable: [bod]
  innovations_station: [all, Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  metrics_estimator: [open_loop, full, smoother, bt-3, bt-5, bt-7, spa-3, spa-5, spa-7, lmi-3, lmi-5, lmi-7]
  metrics_variable: [bod]
  metrics_station: [all, Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  metrics_scored_on: [synthetic truth]
  load_history_variable: [bod]
  load_history_zone: [upstream, km 0 to 10.5, km 10.5 to 21, km 21 to 31.5, km 31.5 to 42]
  loads_variable: [bod]
  loads_zone: [upstream, km 0 to 10.5, km 10.5 to 21, km 21 to 31.5, km 31.5 to 42]
  loads_group: ['']
  sources_variable: [bod]
  sources_station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  sources_source: [upstream, Usual load (assumed), km 0 to 10.5, km 10.5 to 21, km 21 to 31.5, km 31.5 to 42]
  sources_kind: [upstream, known, unknown]
  new_stations_variable: [bod]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod]
  station_worth_station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  station_worth_unit: [mg/L]
  schedules_variable: [bod]
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod]
  reduction_method: [bt, spa, lmi]
  reduction_steps:
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 3 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 5 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 7 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 3 states by singular perturbation approximation. Checked that the reduced part is
    stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 5 states by singular perturbation approximation. Checked that the reduced part is
    stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 7 states by singular perturbation approximation. Checked that the reduced part is
    stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 3 states by linear matrix inequalities. Refitted C and D, which lowered the recomputed
    error from 0.002499 to 0.002468. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 5 states by linear matrix inequalities. Refitted C and D, which lowered the recomputed
    error from 7.721e-05 to 7.658e-05. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 23 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 7 states by linear matrix inequalities. Kept C and D, since a refit did not lower
    the recomputed error of 2.29e-06. Checked that the reduced part is stable.
  system: [full, bt-3, bt-5, bt-7, spa-3, spa-5, spa-7, lmi-3, lmi-5, lmi-7]
  structure_system: [full, bt-3, bt-5, bt-7, spa-3, spa-5, spa-7, lmi-3, lmi-5, lmi-7]
notes:
- 'assumption: The paper enters 0.4 a day and 0.4 m/s as if they shared a time step, so its model halves the BOD
  every kilometre, where the river keeps 98.85%. Hence the warning about coarse cells; finer ones would no longer
  be the published matrices. It is here for its reduction table only; use kali_surabaya for the river.'
- 'assumption: The paper has no noise. The upstream BOD and the unknown loads of the twin are assumed.'
- 'warning: bod reacts too fast for the cells of the reach from km 0 to 42, so its profile is smoothed. Cells of
  250 m would follow it. Lower cell_length_m, or use scheme second_order.'
- 'model: The river has 42 cells of 1,000 m, and explicit upwind steps of 1000 s (Courant number 0.4). Water takes
  29.2 h to pass.'
- 'model: The numerical dispersion is 120 m2/s, which spreads a sudden release by 5,020 m (one standard deviation)
  over the whole river; the river is given none of its own.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: spa-3, spa-5, spa-7, lmi-5. The deepest dip, of spa-3, is 3.2e-05 times the full
  model''s peak.'
numbers:
  time: [361, 361, 14.70833, 17.08074, 3.00216]
  x: [85, 85, 21000.0, 24320.77, -7953.04]
  km: [85, 85, 21.0, 24.32077, -7.95304]
  station_x: [9, 9, 25555.56, 28740.22, -22237.54]
  station_km: [9, 9, 25.55556, 28.74022, -22.23754]
  load_start: [5, 5, 12600.0, 17569.86, -11658.16]
  load_end: [5, 5, 21000.0, 25719.64, -18105.92]
  bod (lmi): [92055, 92055, 4.759147, 4.823745, 0.0167883]
  bod: [276165, 276165, 4.778393, 4.838846, -0.02182461]
  bod_sd (lmi): [92055, 92055, 0.3707198, 0.4030443, 0.00174987]
  bod_sd: [276165, 276165, 0.3868373, 0.43804, -0.001922419]
  bod_station (lmi): [9747, 9747, 4.62386, 4.690457, -0.1571523]
  bod_station: [29241, 29241, 4.650589, 4.712383, 0.01764383]
  bod_station_sd (lmi): [9747, 9747, 0.3328027, 0.3576799, -0.002931036]
  bod_station_sd: [29241, 29241, 0.3568347, 0.4079563, 0.005567441]
  unknown_load (lmi): [5415, 5415, -3694.24, 27509.23, -1069.998]
  unknown_load: [16245, 16245, -3081.782, 26472.91, -1016.91]
  unknown_load_sd (lmi): [5415, 5415, 11767.85, 13624.66, -228.1519]
  unknown_load_sd: [16245, 16245, 12471.59, 15069.14, 74.54544]
  innovations_n: [10, 10, 197.4, 329.0091, -27.01693]
  innovations_mean: [10, 10, -0.02414485, 0.1054532, 0.02285199]
  innovations_sd: [10, 10, 0.9874576, 0.9882647, -0.6695732]
  innovations_lag1_correlation: [10, 10, -0.01931659, 0.08328951, 0.00507181]
  innovations_within_95: [10, 10, 0.950329, 0.9503749, -0.6439964]
  bod_observed: [3249, 987, 4.618314, 4.707715, 0.09956033]
  bod_flag: [3249, 3249, 0.0, 0.0, 0.0]
  bod_surprising: [3249, 3249, 0.0, 0.0, 0.0]
  bod_true: [30685, 30685, 4.76725, 4.851592, 0.01910663]
  bod_station_true: [3249, 3249, 4.607661, 4.691384, 0.1008636]
  unknown_load_true: [1805, 1805, -3176.611, 31099.86, 289.2409]
  metrics_rmse (lmi): [30, 30, 0.3198138, 0.3533024, 0.007824185]
  metrics_rmse: [90, 90, 0.3671413, 0.4329047, -0.1107741]
  metrics_mae (lmi): [30, 30, 0.2416879, 0.2667035, 0.004628541]
  metrics_mae: [90, 90, 0.285504, 0.3427496, -0.08866286]
  metrics_bias (lmi): [30, 30, 0.01376894, 0.08381024, 0.01231516]
  metrics_bias: [90, 90, 0.03975, 0.1393286, -0.02563133]
  metrics_coverage_95 (lmi): [30, 30, 0.9647167, 0.9650713, 0.09009563]
  metrics_coverage_95: [90, 90, 0.954625, 0.955005, -0.1900616]
  metrics_n (lmi): [30, 30, 3393.4, 9709.491, 749.5769]
  metrics_n: [90, 90, 3393.4, 9709.491, -296.7771]
  bod_below_zero (lmi): [92055, 92055, 0.0, 0.0, 0.0]
  bod_below_zero: [276165, 276165, 0.0, 0.0, 0.0]
  load_history_start: [150, 150, 14.20833, 16.63711, 2.455318]
  load_history_end: [150, 150, 15.20833, 17.49886, 2.56178]
  load_history_kg_per_day: [150, 150, -2711.391, 28880.32, -3734.145]
  load_history_kg_per_day_low: [150, 150, -17474.4, 33785.1, -4435.607]
  load_history_kg_per_day_high: [150, 150, 12051.62, 32007.72, -3032.683]
  loads_start_km: [5, 5, 12.6, 17.56986, -11.65816]
  loads_end_km: [5, 5, 21.0, 25.71964, -18.10592]
  loads_kg_per_day: [5, 5, -2717.065, 12242.98, 3415.954]
  loads_kg_per_day_low: [5, 5, -4410.037, 12437.74, 4398.211]
  loads_kg_per_day_high: [5, 5, -1024.094, 12304.63, 2433.696]
  loads_seen: [5, 5, 1.0, 1.0, -0.506012]
  loads_group_kg_per_day: [5, 0]
  loads_group_kg_per_day_low: [5, 0]
  loads_group_kg_per_day_high: [5, 0]
  sources_mg_per_l: [30, 30, 1.387991, 2.596696, -0.02014262]
  sources_mg_per_l_low: [30, 30, 1.371957, 2.596235, -0.02073007]
  sources_mg_per_l_high: [30, 30, 1.404025, 2.597454, -0.01955518]
  sources_share: [30, 30, 0.3, 0.5678537, 0.006236625]
  sources_share_low: [30, 30, 0.2937285, 0.5628231, 0.006147971]
  sources_share_high: [30, 30, 0.3062714, 0.5729462, 0.006325279]
  new_stations_km: [12, 12, 20.75, 24.01128, -14.66478]
  new_stations_sd: [12, 12, 0.2274312, 0.2274574, -0.1457061]
  new_stations_change: [12, 12, -0.02480265, 0.02889134, 0.01600918]
  new_stations_rank: [12, 12, 6.5, 7.359801, -4.134355]
  station_worth_km: [9, 9, 25.55556, 28.74022, -22.23754]
  station_worth_readings: [9, 9, 109.6667, 109.6971, -75.03499]
  station_worth_sd: [9, 9, 0.2693167, 0.2766235, -0.1791988]
  station_worth_change: [9, 9, 0.1547973, 0.3119375, -0.08755944]
  station_worth_rank: [9, 9, 5.0, 5.627314, -3.980824]
  schedules_interval_days: [4, 3, 12.42536, 17.78648, -9.55985]
  schedules_visits_per_year: [4, 4, 3121.583, 5958.455, 1480.211]
  schedules_sd: [4, 4, 0.6282276, 0.6696881, -0.3571015]
  schedules_change: [4, 4, 1.693764, 1.964236, -1.146191]
  mass_balance_upstream_kg: [1, 1, 622080.0, 622080.0, 336111.3]
  mass_balance_outflow_kg: [1, 1, -500000.0, 500000.0, -270151.2]
  mass_balance_decay_kg: [1, 1, -21122080.0, 21122080.0, -11412310.0]
  mass_balance_diffuse_inflows_kg: [1, 1, 21000000.0, 21000000.0, 11346350.0]
  mass_balance_storage_change_kg: [1, 1, -3.637979e-12, 3.637979e-12, -1.965608e-12]
  mass_balance_closure_error: [1, 1, 7.573837e-15, 7.573837e-15, 4.092162e-15]
  reduction_order (lmi): [3, 3, 5.0, 5.259911, -1.896088]
  reduction_order: [6, 6, 5.0, 5.259911, -3.393153]
  reduction_hinf_error (lmi): [3, 3, 0.000849037, 0.001425725, 0.0004333385]
  reduction_hinf_error: [6, 6, 0.001337999, 0.002308538, -0.0004982454]
  reduction_lower_bound (lmi): [3, 3, 0.0008025772, 0.00134597, 0.0004086218]
  reduction_lower_bound: [6, 6, 0.0008025772, 0.00134597, -0.0001647354]
  reduction_upper_bound (lmi): [3, 3, 0.0008490378, 0.001425726, 0.0004333389]
  reduction_upper_bound: [6, 6, 0.002212092, 0.0037268, -0.0004488005]
  reduction_error_is_exact (lmi): [3, 3, 1.0, 1.0, -0.2075881]
  reduction_error_is_exact: [6, 6, 1.0, 1.0, -0.5876001]
  reduction_published_error (lmi): [3, 3, 0.0008609667, 0.001444115, 0.0004384327]
  reduction_published_error: [6, 3, 0.00221211, 0.003726831, 0.00113603]
  hankel_value: [42, 42, 0.008642741, 0.0394069, 0.001147486]
  hankel_index: [42, 42, 21.5, 24.6813, 12.68038]
  frequency: [160, 160, 0.0006389299, 0.001013083, 0.0003733428]
  frequency_gain (lmi): [480, 480, 0.2211599, 0.2258976, -0.024221]
  frequency_gain: [1120, 1120, 0.2211904, 0.225929, -0.001339487]
  frequency_error (lmi): [480, 480, 0.000639772, 0.001114759, 9.537414e-05]
  frequency_error: [1120, 960, 0.0005574994, 0.001204987, -0.0002103332]
  structure_states (lmi): [3, 3, 5.0, 5.259911, -1.896088]
  structure_states: [7, 7, 10.28571, 16.60465, -0.475708]
  structure_stable (lmi): [3, 3, 1.0, 1.0, -0.2075881]
  structure_stable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_controllable (lmi): [3, 3, 1.0, 1.0, -0.2075881]
  structure_controllable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_observable (lmi): [3, 3, 1.0, 1.0, -0.2075881]
  structure_observable: [7, 7, 0.8571429, 0.9258201, -0.7169823]
  structure_positive (lmi): [3, 3, 0.0, 0.0, 0.0]
  structure_positive: [7, 7, 0.1428571, 0.3779645, 0.07718604]
  structure_minimal_order (lmi): [3, 3, 5.0, 5.259911, -1.896088]
  structure_minimal_order: [7, 7, 10.14286, 16.24368, -0.5528941]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 47.0, 47.0, 25.39421]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 3.890678, 3.890678, 2.102142]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
