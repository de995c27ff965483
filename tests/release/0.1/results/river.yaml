methods: [full, hankel, hankel-6, open_loop, smoother]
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
  ammonium: estimator time x (mg L-1)
  ammonium_sd: estimator time x (mg L-1)
  ammonium_station: estimator time station (mg L-1)
  ammonium_station_sd: estimator time station (mg L-1)
  nitrate: estimator time x (mg L-1)
  nitrate_sd: estimator time x (mg L-1)
  nitrate_station: estimator time station (mg L-1)
  nitrate_station_sd: estimator time station (mg L-1)
  unknown_load: estimator time load (kg d-1)
  unknown_load_sd: estimator time load (kg d-1)
  bod_observed: time station (mg L-1)
  bod_flag: time station
  bod_surprising: time station
  dissolved_oxygen_observed: time station (mg L-1)
  dissolved_oxygen_flag: time station
  dissolved_oxygen_surprising: time station
  ammonium_observed: time station (mg L-1)
  ammonium_flag: time station
  ammonium_surprising: time station
  nitrate_observed: time station (mg L-1)
  nitrate_flag: time station
  nitrate_surprising: time station
  bod_true: time x (mg L-1)
  bod_station_true: time station (mg L-1)
  dissolved_oxygen_true: time x (mg L-1)
  dissolved_oxygen_station_true: time station (mg L-1)
  ammonium_true: time x (mg L-1)
  ammonium_station_true: time station (mg L-1)
  nitrate_true: time x (mg L-1)
  nitrate_station_true: time station (mg L-1)
  unknown_load_true: time load (kg d-1)
  bod_below_zero: estimator time x
  dissolved_oxygen_below_zero: estimator time x
  ammonium_below_zero: estimator time x
  nitrate_below_zero: estimator time x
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
  landmarks: [name, kind, x_m, km]
  innovations: [variable, station, n, mean, sd, lag1_correlation, within_95]
  metrics: [estimator, variable, station, rmse, mae, bias, coverage_95, runtime_s, reduction_s, n, scored_on]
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
  mass_balance: [variable, upstream_kg, inflows_kg, withdrawals_kg, weirs_kg, outflow_kg, decay_kg, reaeration_kg,
    photosynthesis_kg, nitrification_kg, diffuse_inflows_kg, storage_change_kg, closure_error]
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
  attribute standard: the scenario's own limits
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  estimator: [open_loop, full, smoother, hankel-6]
  station: [Upper, Lower]
  load_zone: [upstream, Fields]
  load_variable: [bod, nitrate]
  landmarks_name: [Drain, Dam, Canal]
  landmarks_kind: [outfall, weir, withdrawal]
  innovations_variable: [bod, nitrate]
  innovations_station: [all, Upper, Lower]
  metrics_estimator: [open_loop, full, smoother, hankel-6]
  metrics_variable: [bod, dissolved_oxygen, ammonium, nitrate]
  metrics_station: [all, Upper, Lower]
  metrics_scored_on: [synthetic truth]
  compliance_variable: [bod]
  compliance_period: [record]
  compliance_station: [all, Upper, Lower]
  compliance_unit: [mg/L]
  load_history_variable: [bod, nitrate]
  load_history_zone: [upstream, Fields]
  loads_variable: [bod, nitrate]
  loads_zone: [upstream, Fields]
  loads_group: ['']
  sources_variable: [bod, dissolved_oxygen, ammonium, nitrate]
  sources_station: [Upper, Lower]
  sources_source: [upstream, Drain, reaeration, photosynthesis, Dam, Fields, Seepage]
  sources_kind: [upstream, known, process, unknown]
  load_cuts_variable: [bod]
  load_cuts_scope: [along the river, with upstream]
  load_cuts_substances: [BOD]
  load_cuts_finding:
  - 'No cut of the BOD loads along the river would keep BOD within its limit for 90% of the time at every place:
    the water is already in breach where it enters. This is not certain: within the estimate''s error, a cut of
    45% might do.'
  - Cutting the BOD loads along the river and from upstream by 14% (about 500 kg a day; range 7% to 20%) would keep
    BOD within its limit for 90% of the time at every place.
  spills_spill: [Tanker]
  spills_variable: [bod, dissolved_oxygen]
  spills_station: [Upper, Lower]
  spills_substance: [bod]
  spill_curves_spill: [Tanker]
  spill_curves_variable: [bod, dissolved_oxygen]
  spill_curves_station: [Upper, Lower]
  new_stations_variable: [bod, dissolved_oxygen, nitrate]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod, dissolved_oxygen, nitrate]
  station_worth_station: [Upper, Lower]
  station_worth_unit: [mg/L]
  schedules_variable: [bod, dissolved_oxygen, nitrate]
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod, dissolved_oxygen, ammonium, nitrate]
  reduction_method: [hankel]
  reduction_steps:
  - Found no unstable part to keep. Removed 7 states as uncontrollable or unobservable within rounding. Reduced
    the stable part from 19 to 6 states by optimal Hankel-norm approximation. Refitted C and D, which lowered the
    recomputed error from 0.1773 to 0.1717. Checked that the reduced part is stable.
  system: [full, hankel-6]
  structure_system: [full, hankel-6]
notes:
- 'model: The river has 6 cells of 2,000 m, and implicit second-order steps of 3600 s (Courant number 0.53 to 0.744).
  Water takes 9.8 h to pass.'
- 'model: The scheme adds no numerical dispersion, but may ripple at a sharp front; the river''s own is 0 to 14
  m2/s.'
- 'model: Flow and temperature change: they are held in 1 regimes, within 0.6% of the given values, with 0 switches
  between them.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'model: Oxygen saturates at 9.09 mg/L.'
- 'assumption: Where the scenario gives no dispersion, spills spread by the formula of Seo and Cheong (1998). Set
  model.dispersion_m2_per_s if a tracer test has measured it.'
- 'assumption: The spill ''Tanker'' is forecast on a fine grid of its own. Its ranges allow for water 15% faster
  or slower, and a dispersion 3 times larger or smaller. Past the end of the run, the flow and the background stay
  as they were.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: hankel-6. The deepest dip, of hankel-6, is 0.39 times the full model''s peak. That
  is for the models alone: an estimate that does go below zero gets its own warning.'
numbers:
  time: [73, 73, 1.5, 1.738054, -0.2948014]
  x: [61, 61, 6000.0, 6957.011, 777.8403]
  km: [61, 61, 6.0, 6.957011, 0.7778403]
  station_x: [2, 2, 7000.0, 8062.258, -1478.354]
  station_km: [2, 2, 7.0, 8.062258, -1.478354]
  load_start: [2, 2, 1000.0, 1414.214, -416.1468]
  load_end: [2, 2, 4000.0, 5656.854, -1664.587]
  landmarks_x_m: [3, 3, 6000.0, 6218.253, -2103.676]
  landmarks_km: [3, 3, 6.0, 6.218253, -2.103676]
  bod: [17812, 17812, 4.016058, 4.028674, 0.01381477]
  bod_sd: [17812, 17812, 0.2498566, 0.2822585, 0.0002961918]
  bod_station: [584, 584, 3.885989, 3.897981, 0.01115838]
  bod_station_sd: [584, 584, 0.2447928, 0.2778066, 0.004448573]
  dissolved_oxygen: [17812, 17812, 7.701979, 7.720617, 0.1153556]
  dissolved_oxygen_sd: [17812, 17812, 0.01183197, 0.01455522, 6.820865e-06]
  dissolved_oxygen_station: [584, 584, 7.758069, 7.779682, 0.04412726]
  dissolved_oxygen_station_sd: [584, 584, 0.01334184, 0.01582055, 0.0003132405]
  ammonium: [17812, 17812, 0.4787073, 0.4788452, 0.004152947]
  ammonium_sd: [17812, 17812, 0.0, 0.0, 0.0]
  ammonium_station: [584, 584, 0.475945, 0.476107, 0.002035589]
  ammonium_station_sd: [584, 584, 0.0, 0.0, 0.0]
  nitrate: [17812, 17812, 2.142043, 2.145994, 0.02086509]
  nitrate_sd: [17812, 17812, 0.05289728, 0.06720106, 0.0002084242]
  nitrate_station: [584, 584, 2.167014, 2.172141, 0.009087926]
  nitrate_station_sd: [584, 584, 0.05231447, 0.06708636, 0.0003594502]
  unknown_load: [584, 584, -20.52278, 215.2645, 1.664328]
  unknown_load_sd: [584, 584, 171.1543, 205.3993, -0.4001421]
  innovations_n: [6, 6, 16.33333, 17.35896, -7.501064]
  innovations_mean: [6, 6, 0.1662122, 0.3589747, -0.2106772]
  innovations_sd: [6, 6, 0.9044816, 0.9151885, -0.4989946]
  innovations_lag1_correlation: [6, 6, -0.1120545, 0.2435288, 0.1393258]
  innovations_within_95: [6, 6, 0.9776021, 0.978211, -0.5659531]
  bod_observed: [146, 26, 3.79262, 3.821895, 0.492101]
  bod_flag: [146, 146, 0.0, 0.0, 0.0]
  bod_surprising: [146, 146, 0.0, 0.0, 0.0]
  dissolved_oxygen_observed: [146, 0]
  dissolved_oxygen_flag: [146, 146, 0.0, 0.0, 0.0]
  dissolved_oxygen_surprising: [146, 146, 0.0, 0.0, 0.0]
  ammonium_observed: [146, 0]
  ammonium_flag: [146, 146, 0.0, 0.0, 0.0]
  ammonium_surprising: [146, 146, 0.0, 0.0, 0.0]
  nitrate_observed: [146, 23, 2.234671, 2.242264, 0.2548035]
  nitrate_flag: [146, 146, 0.0, 0.0, 0.0]
  nitrate_surprising: [146, 146, 0.0, 0.0, 0.0]
  bod_true: [4453, 4453, 4.021983, 4.035582, -0.1075842]
  bod_station_true: [146, 146, 3.893062, 3.906091, 0.2558373]
  dissolved_oxygen_true: [4453, 4453, 7.706068, 7.72515, -0.200211]
  dissolved_oxygen_station_true: [146, 146, 7.762869, 7.784961, 0.723501]
  ammonium_true: [4453, 4453, 0.4786425, 0.4787815, -0.01420205]
  ammonium_station_true: [146, 146, 0.4758699, 0.4760335, 0.04116262]
  nitrate_true: [4453, 4453, 2.181878, 2.187091, -0.06263478]
  nitrate_station_true: [146, 146, 2.20514, 2.211787, 0.1974454]
  unknown_load_true: [146, 146, 13.09351, 247.8151, -26.1859]
  metrics_rmse: [48, 48, 0.07672606, 0.1224252, 0.01277088]
  metrics_mae: [48, 48, 0.0599137, 0.0953694, 0.009661498]
  metrics_bias: [48, 48, -0.01246942, 0.06513061, -0.005175955]
  metrics_coverage_95: [48, 48, 0.6268106, 0.7370711, 0.1644763]
  metrics_n: [48, 48, 1533.0, 2571.632, 461.2354]
  bod_below_zero: [17812, 17812, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero: [17812, 17812, 0.0, 0.0, 0.0]
  ammonium_below_zero: [17812, 17812, 0.0, 0.0, 0.0]
  nitrate_below_zero: [17812, 17812, 0.0, 0.0, 0.0]
  bod_breach_probability: [4453, 4453, 0.4606232, 0.6140977, 0.001178853]
  bod_station_breach_probability: [146, 146, 0.3211028, 0.4858056, -0.03012292]
  bod_breach_share: [61, 61, 0.4633456, 0.5183304, 0.1408404]
  compliance_minimum: [3, 0]
  compliance_maximum: [3, 3, 4.0, 4.0, -0.8303522]
  compliance_share: [3, 3, 0.3708592, 0.4162403, -0.06558775]
  compliance_share_low: [3, 3, 0.06280192, 0.07695719, -0.005170204]
  compliance_share_high: [3, 3, 0.7411871, 0.7818424, -0.151919]
  compliance_length_km: [3, 1, 5.582364, 5.582364, 3.016164]
  compliance_length_km_low: [3, 1, 1.167289, 1.167289, 0.630689]
  compliance_length_km_high: [3, 1, 9.997439, 9.997439, 5.40164]
  compliance_readings: [3, 3, 17.33333, 18.38478, -0.3573348]
  compliance_readings_in_breach: [3, 3, 6.0, 6.683313, -0.3993368]
  load_history_start: [6, 6, 1.0, 1.290994, -0.8151766]
  load_history_end: [6, 6, 2.0, 2.160247, -1.402777]
  load_history_kg_per_day: [6, 6, -28.15805, 274.4348, -13.80193]
  load_history_kg_per_day_low: [6, 6, -221.3472, 418.425, 67.51981]
  load_history_kg_per_day_high: [6, 6, 165.0311, 258.4376, -95.12367]
  loads_start_km: [2, 2, 1.0, 1.414214, -0.4161468]
  loads_end_km: [2, 2, 4.0, 5.656854, -1.664587]
  loads_kg_per_day: [2, 2, -27.0522, 226.0909, -109.0248]
  loads_kg_per_day_low: [2, 2, -102.4663, 273.2763, -127.5138]
  loads_kg_per_day_high: [2, 2, 48.36189, 201.4846, -90.53585]
  loads_seen: [2, 2, 1.0, 1.0, 0.06207773]
  loads_group_kg_per_day: [2, 0]
  loads_group_kg_per_day_low: [2, 0]
  loads_group_kg_per_day_high: [2, 0]
  sources_mg_per_l: [18, 18, 1.582269, 2.259329, -0.7303619]
  sources_mg_per_l_low: [18, 18, 1.564597, 2.237602, -0.7319438]
  sources_mg_per_l_high: [18, 18, 1.599942, 2.281626, -0.7287801]
  sources_share: [18, 18, 0.4444444, 0.5994742, -0.1209864]
  sources_share_low: [18, 18, 0.4410078, 0.5968448, -0.1212764]
  sources_share_high: [18, 18, 0.4478811, 0.6021789, -0.1206964]
  load_cuts_enough: [2, 2, 0.5, 0.7071068, -0.2080734]
  load_cuts_cut: [2, 1, 0.1401367, 0.1401367, -0.05831745]
  load_cuts_cut_low: [2, 2, 0.2570801, 0.3206556, 0.1076109]
  load_cuts_cut_high: [2, 1, 0.2026367, 0.2026367, -0.08432663]
  load_cuts_cut_kg_per_day: [2, 1, 497.2617, 497.2617, -206.9339]
  load_cuts_load_kg_per_day: [2, 2, 2024.202, 2533.887, -603.2529]
  load_cuts_critical_km: [2, 2, 2.0, 2.828427, -0.8322937]
  load_cuts_breach_share_left: [2, 2, 0.1494054, 0.1575218, 0.03314372]
  spills_released: [4, 4, 3.0, 3.0, -1.155051]
  spills_mass_kg: [4, 4, 1000.0, 1000.0, -385.0169]
  spills_release_km: [4, 4, 1.0, 1.0, -0.3850169]
  spills_km: [4, 4, 7.0, 8.062258, -3.821951]
  spills_limit_mg_per_l: [4, 2, 4.0, 4.0, 0.2483109]
  spills_background_mg_per_l: [4, 4, 5.509863, 5.898167, -3.114168]
  spills_background_in_breach: [4, 4, 0.0, 0.0, 0.0]
  spills_arrival_h: [4, 4, 3.500371, 4.361714, -2.101157]
  spills_arrival_h_low: [4, 4, 2.396938, 3.0842, -1.480248]
  spills_arrival_h_high: [4, 4, 4.753415, 5.792606, -2.795012]
  spills_peak_h: [4, 4, 4.96037, 5.837848, -2.819055]
  spills_peak_h_low: [4, 4, 4.311458, 5.074894, -2.450787]
  spills_peak_h_high: [4, 4, 5.842128, 6.873571, -3.318865]
  spills_added_mg_per_l: [4, 4, 6.50297, 9.976954, 1.572522]
  spills_added_mg_per_l_low: [4, 4, 2.47978, 4.523098, 1.027274]
  spills_added_mg_per_l_high: [4, 4, 13.7999, 20.5373, 2.936471]
  spills_peak_mg_per_l: [4, 4, 12.01283, 13.26241, -1.541646]
  spills_peak_mg_per_l_low: [4, 4, 7.821274, 7.994516, -2.10384]
  spills_peak_mg_per_l_high: [4, 4, 19.47813, 23.65221, -0.1607505]
  spills_breach_h: [4, 2, 4.587137, 4.727385, -0.261828]
  spills_breach_h_low: [4, 2, 2.281346, 2.360821, -0.1488544]
  spills_breach_h_high: [4, 2, 10.95434, 11.21856, -0.477508]
  spill_curves_after_h: [400, 400, 8.996228, 10.65192, 0.8480437]
  spill_curves_mg_per_l: [400, 400, 6.803624, 7.521673, 1.362671]
  spill_curves_mg_per_l_low: [400, 400, 5.425082, 5.836192, 0.6387086]
  spill_curves_mg_per_l_high: [400, 400, 8.989299, 10.85166, 2.279852]
  new_stations_km: [36, 36, 5.9, 6.835691, 1.611078]
  new_stations_sd: [36, 36, 0.05406747, 0.07244411, -0.01351416]
  new_stations_change: [36, 36, -0.1131474, 0.1220251, -0.01846584]
  new_stations_rank: [36, 36, 6.5, 7.359801, 1.843334]
  station_worth_km: [6, 6, 7.0, 8.062258, -4.868121]
  station_worth_readings: [6, 6, 24.5, 24.5051, -14.49057]
  station_worth_sd: [6, 6, 0.08067579, 0.1053504, -0.01976244]
  station_worth_change: [6, 6, 0.3709062, 0.5466977, -0.2675863]
  station_worth_rank: [6, 6, 1.5, 1.581139, -0.9748405]
  schedules_interval_days: [12, 9, 12.42222, 17.78643, -9.139461]
  schedules_visits_per_year: [12, 12, 717.0205, 1370.735, -302.6304]
  schedules_sd: [12, 12, 0.1549204, 0.2290854, -0.08997089]
  schedules_change: [12, 12, 1.487948, 1.758949, -1.108966]
  mass_balance_upstream_kg: [4, 4, 8352.929, 10297.81, -1831.386]
  mass_balance_inflows_kg: [4, 4, 375.0, 750.0, 202.6134]
  mass_balance_withdrawals_kg: [4, 4, -969.9136, 1221.443, 212.6558]
  mass_balance_weirs_kg: [4, 4, 353.4837, 706.9674, -147.1011]
  mass_balance_outflow_kg: [4, 4, -8401.786, 10623.07, 1950.294]
  mass_balance_decay_kg: [4, 4, -578.6727, 832.7181, 16.13062]
  mass_balance_reaeration_kg: [4, 4, 521.3306, 1042.661, -216.9501]
  mass_balance_photosynthesis_kg: [4, 4, 380.0, 760.0, -158.1358]
  mass_balance_nitrification_kg: [4, 4, -107.4425, 224.9387, 40.70605]
  mass_balance_diffuse_inflows_kg: [4, 4, 75.0, 150.0, -68.79775]
  mass_balance_storage_change_kg: [4, 4, -0.07094748, 0.141895, 0.02952457]
  mass_balance_closure_error: [4, 4, 8.738858e-16, 1.196458e-15, -6.397512e-16]
  reduction_order: [1, 1, 6.0, 6.0, 3.241814]
  reduction_hinf_error: [1, 1, 0.1716627, 0.1716627, 0.09274973]
  reduction_lower_bound: [1, 1, 0.1662218, 0.1662218, 0.08981004]
  reduction_upper_bound: [1, 1, 0.1716628, 0.1716628, 0.09274983]
  reduction_error_is_exact: [1, 1, 1.0, 1.0, 0.5403023]
  reduction_published_error: [1, 0]
  hankel_value: [26, 26, 0.8767307, 2.752891, 0.001273807]
  hankel_index: [26, 26, 13.5, 15.44345, 3.731088]
  frequency: [160, 160, 0.0001205911, 0.0002320935, 8.312057e-05]
  frequency_gain: [320, 320, 9.373646, 13.12757, -1.922387]
  frequency_error: [320, 160, 6.315331, 8.837293, -2.913885]
  structure_states: [2, 2, 16.0, 18.86796, 5.775489]
  structure_stable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_controllable: [2, 2, 0.5, 0.7071068, -0.2080734]
  structure_observable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_positive: [2, 2, 0.0, 0.0, 0.0]
  structure_minimal_order: [2, 2, 12.5, 14.089, 3.884431]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 26.0, 26.0, 14.04786]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 3.056812, 3.056812, 1.651602]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
