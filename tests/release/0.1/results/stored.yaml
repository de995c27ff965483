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
  # Corrected in 0.2: a relative error favoured low readings, which moved the figures of these sentences.
  - 'No cut of the BOD loads along the river would keep BOD within its limit for 90% of the time at every place:
    the water is already in breach where it enters.'
  - Cutting the BOD loads along the river and from upstream by 40% (about 1,700 kg a day; range 31% to 49%) would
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
  calibration_fitted: [1, 1, 0.3930984, 0.3930984, 0.212392]  # Corrected in 0.2: a relative error favoured low readings.
  calibration_standard_error: [1, 1, 0.3179972, 0.3179972, 0.1718146]  # Corrected in 0.2: a relative error favoured low readings.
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
  bod: [160, 160, 4.130446, 4.15583, 0.6009734]  # Corrected in 0.2: a relative error favoured low readings.
  bod_sd: [160, 160, 0.3065875, 0.3258912, 0.05287848]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station: [64, 64, 4.452735, 4.463692, 0.2483002]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station_sd: [64, 64, 0.2532269, 0.2832276, -0.02598748]  # Corrected in 0.2: a relative error favoured low readings.
  unknown_load: [96, 96, -124.577, 274.9232, 30.59494]  # Corrected in 0.2: a relative error favoured low readings.
  unknown_load_sd: [96, 96, 282.4212, 288.896, -57.28619]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_n: [3, 3, 9.333333, 9.899495, -0.192411]
  innovations_mean: [3, 3, -0.3064941, 0.4433948, 0.02035765]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_sd: [3, 3, 0.8331633, 0.8660377, -0.1139517]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_lag1_correlation: [3, 3, -0.244398, 0.2871758, 0.1106939]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_within_95: [3, 3, 0.8571429, 0.865043, -0.1936837]
  bod_observed: [16, 14, 4.266125, 4.28055, -2.401324]
  bod_flag: [16, 16, 0.0, 0.0, 0.0]
  bod_surprising: [16, 16, 0.0, 0.0, 0.0]
  bod_true: [40, 40, 4.079986, 4.092698, 0.9910353]
  bod_station_true: [16, 16, 4.226657, 4.233874, -2.041345]
  unknown_load_true: [24, 24, -129.0094, 446.9587, 15.85711]
  metrics_rmse: [12, 12, 0.3197055, 0.3723066, -0.1670103]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_mae: [12, 12, 0.2738154, 0.3292924, -0.1404213]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_bias: [12, 12, 0.1675382, 0.2879339, -0.06297662]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_coverage_95: [12, 12, 0.91875, 0.92006, -0.5867922]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_n: [12, 12, 18.66667, 24.0, -10.41588]
  validation_rmse: [21, 21, 0.3921305, 0.426476, -0.07362067]  # Corrected in 0.2: a relative error favoured low readings.
  validation_mae: [21, 21, 0.3257878, 0.363232, -0.0530295]  # Corrected in 0.2: a relative error favoured low readings.
  validation_bias: [21, 21, 0.09878158, 0.2323962, -0.04476368]  # Corrected in 0.2: a relative error favoured low readings.
  validation_coverage_95: [21, 12, 0.9107143, 0.9144996, -0.5854707]  # Corrected in 0.2: a relative error favoured low readings.
  validation_n: [21, 21, 9.333333, 9.899495, -2.312148]
  validation_baseline: [21, 21, 0.4285714, 0.6546537, 0.1103149]
  bod_below_zero: [160, 160, 0.0, 0.0, 0.0]
  bod_breach_probability: [40, 40, 0.9796459, 0.9809856, 0.2612619]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station_breach_probability: [16, 16, 0.9999995, 0.9999995, -0.4907851]
  bod_breach_share: [5, 5, 0.9799576, 0.9806475, -0.4862714]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_minimum: [6, 0]
  compliance_maximum: [6, 6, 3.0, 3.0, -1.7628]
  compliance_share: [6, 6, 0.9944624, 0.994495, -0.5857699]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_share_low: [6, 6, 0.9617561, 0.9633182, -0.5751766]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_share_high: [6, 6, 1.0, 1.0, -0.5876001]
  compliance_length_km: [6, 2, 19.66776, 19.66786, -3.660213]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_length_km_low: [6, 2, 17.72125, 17.72607, -3.039391]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_length_km_high: [6, 2, 20.0, 20.0, -3.77001]
  compliance_readings: [6, 6, 4.666667, 7.0, -0.09620552]
  compliance_readings_in_breach: [6, 6, 4.666667, 7.0, -0.09620552]
  load_history_start: [9, 9, 0.7083333, 1.080927, -0.6139993]
  load_history_end: [9, 9, 1.708333, 1.893428, -1.294823]
  load_history_kg_per_day: [9, 9, -190.1165, 351.7128, 60.02465]  # Corrected in 0.2: a relative error favoured low readings.
  load_history_kg_per_day_low: [9, 9, -681.6616, 713.4227, 424.439]  # Corrected in 0.2: a relative error favoured low readings.
  load_history_kg_per_day_high: [9, 9, 301.4287, 490.1562, -304.3897]  # Corrected in 0.2: a relative error favoured low readings.
  loads_start_km: [3, 3, 16.66667, 17.32051, -1.662029]
  loads_end_km: [3, 3, 10.0, 12.90994, 2.214859]
  loads_kg_per_day: [3, 3, -189.4655, 340.1631, -108.8817]  # Corrected in 0.2: a relative error favoured low readings.
  loads_kg_per_day_low: [3, 3, -544.1026, 569.4634, 30.87706]  # Corrected in 0.2: a relative error favoured low readings.
  loads_kg_per_day_high: [3, 3, 165.1717, 433.6519, -248.6405]  # Corrected in 0.2: a relative error favoured low readings.
  loads_seen: [3, 3, 0.6666667, 0.8164966, 0.04138516]
  loads_group_kg_per_day: [3, 0]
  loads_group_kg_per_day_low: [3, 0]
  loads_group_kg_per_day_high: [3, 0]
  sources_mg_per_l: [5, 5, 1.694375, 2.499248, -0.2079085]  # Corrected in 0.2: a relative error favoured low readings.
  sources_mg_per_l_low: [5, 5, 1.557022, 2.37706, -0.155764]  # Corrected in 0.2: a relative error favoured low readings.
  sources_mg_per_l_high: [5, 5, 1.831729, 2.625427, -0.260053]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share: [5, 5, 0.4, 0.5907854, -0.04660569]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share_low: [5, 5, 0.3718852, 0.5707372, -0.0301596]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share_high: [5, 5, 0.4281148, 0.6118807, -0.06305177]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_enough: [2, 2, 0.5, 0.7071068, -0.2080734]
  load_cuts_cut: [2, 1, 0.4008789, 0.4008789, -0.1668245]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_cut_low: [2, 1, 0.3081055, 0.3081055, -0.1282171]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_cut_high: [2, 1, 0.4899902, 0.4899902, -0.2039079]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_cut_kg_per_day: [2, 1, 1744.466, 1744.466, -725.954]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_load_kg_per_day: [2, 2, 2486.016, 3108.165, -737.8434]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_critical_km: [2, 2, 20.0, 20.0, 1.241555]
  load_cuts_breach_share_left: [2, 2, 0.5498922, 0.7106183, 0.2493886]  # Corrected in 0.2: a relative error favoured low readings.
  spills_released: [2, 2, 2.708333, 2.708333, 0.1681272]
  spills_mass_kg: [2, 2, 3000.0, 3000.0, 186.2332]
  spills_release_km: [2, 2, 19.0, 19.0, 1.179477]
  spills_km: [2, 2, 16.5, 16.56804, 1.741619]
  spills_limit_mg_per_l: [2, 2, 3.0, 3.0, 0.1862332]
  spills_background_mg_per_l: [2, 2, 4.332467, 4.332593, 0.2531163]  # Corrected in 0.2: a relative error favoured low readings.
  spills_background_in_breach: [2, 2, 1.0, 1.0, 0.06207773]
  spills_arrival_h: [2, 2, 1.195198, 1.494833, -0.3551503]  # Corrected in 0.2: a relative error favoured low readings.
  spills_arrival_h_low: [2, 2, 0.6782898, 0.875127, -0.2223347]  # Corrected in 0.2: a relative error favoured low readings.
  spills_arrival_h_high: [2, 2, 1.809364, 2.212746, -0.4968184]  # Corrected in 0.2: a relative error favoured low readings.
  spills_peak_h: [2, 2, 2.192163, 2.588586, -0.5222697]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_peak_h_low: [2, 2, 1.905484, 2.249919, -0.4538379]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_peak_h_high: [2, 2, 2.583104, 3.049794, -0.6150226]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_added_mg_per_l: [2, 2, 51.7363, 55.8463, 13.26763]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_added_mg_per_l_low: [2, 2, 21.25495, 22.40838, 4.713252]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_added_mg_per_l_high: [2, 2, 109.6278, 119.3425, 29.36014]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_peak_mg_per_l: [2, 2, 56.06877, 59.87052, 13.52075]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_peak_mg_per_l_low: [2, 2, 25.23998, 26.20684, 4.939661]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_peak_mg_per_l_high: [2, 2, 114.2917, 123.6356, 29.64348]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_breach_h: [2, 2, 3.016467, 3.176007, -0.2880784]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_breach_h_low: [2, 2, 1.42619, 1.51958, -0.1622975]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spills_breach_h_high: [2, 2, 7.329353, 7.511498, -0.3312771]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spill_curves_after_h: [200, 200, 6.794762, 8.606704, -1.137541]  # Corrected in 0.2: a relative error favoured low readings.
  spill_curves_mg_per_l: [200, 200, 13.30825, 21.1076, 2.774925]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spill_curves_mg_per_l_low: [200, 200, 6.20657, 8.949646, 0.5559787]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  spill_curves_mg_per_l_high: [200, 200, 23.47719, 37.72469, 4.768918]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly, and a relative error favoured low readings.
  new_stations_km: [5, 5, 10.0, 12.24745, -1.498374]
  new_stations_sd: [5, 5, 0.1947049, 0.1958562, -0.08815347]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_change: [5, 5, -0.1555438, 0.1806997, 0.1236808]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_rank: [5, 5, 3.0, 3.316625, -0.8056868]
  station_worth_km: [2, 2, 16.5, 16.56804, 1.741619]
  station_worth_readings: [2, 2, 7.0, 7.0, 0.4345441]
  station_worth_sd: [2, 2, 0.2601218, 0.2604058, 0.01033313]  # Corrected in 0.2: a relative error favoured low readings.
  station_worth_change: [2, 2, 0.1281766, 0.1386006, -0.01726183]  # Corrected in 0.2: a relative error favoured low readings.
  station_worth_rank: [2, 2, 1.5, 1.581139, 0.3322289]
  schedules_interval_days: [4, 3, 12.5, 17.7881, -9.519521]
  schedules_visits_per_year: [4, 4, 397.4268, 732.4623, 168.8668]
  schedules_sd: [4, 4, 0.3891022, 0.4002816, -0.1953851]  # Corrected in 0.2: a relative error favoured low readings.
  schedules_change: [4, 4, 0.6875785, 0.799227, -0.4623895]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_upstream_kg: [1, 1, 15120.0, 15120.0, 8169.371]
  mass_balance_inflows_kg: [1, 1, 2100.0, 2100.0, 1134.635]
  mass_balance_outflow_kg: [1, 1, -12868.03, 12868.03, -6952.627]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_decay_kg: [1, 1, -4351.969, 4351.969, -2351.379]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_storage_change_kg: [1, 1, 0.0, 0.0, 0.0]
  mass_balance_closure_error: [1, 1, 9.32365e-16, 9.32365e-16, 5.03759e-16]
  reduction_order: [1, 1, 4.0, 4.0, 2.161209]
  reduction_hinf_error: [1, 1, 0.6260131, 0.6260131, 0.3382363]  # Corrected in 0.2: a relative error favoured low readings.
  reduction_lower_bound: [1, 1, 0.3887029, 0.3887029, 0.2100171]  # Corrected in 0.2: a relative error favoured low readings.
  reduction_upper_bound: [1, 1, 1.444797, 1.444797, 0.7806271]  # Corrected in 0.2: a relative error favoured low readings.
  reduction_error_is_exact: [1, 1, 1.0, 1.0, 0.5403023]
  reduction_published_error: [1, 0]
  hankel_value: [13, 13, 0.9266255, 2.163359, 0.06883158]  # Corrected in 0.2: a relative error favoured low readings.
  hankel_index: [13, 13, 7.0, 7.937254, -4.451371]
  frequency: [160, 160, 0.0001211641, 0.0002326341, 8.339861e-05]  # Corrected in 0.2: a relative error favoured low readings.
  frequency_gain: [320, 320, 5.426834, 7.560077, -1.247453]  # Corrected in 0.2: a relative error favoured low readings.
  frequency_error: [320, 160, 0.4695245, 0.5064264, -0.1638577]  # Corrected in 0.2: a relative error favoured low readings.
  structure_states: [2, 2, 8.5, 9.617692, 2.679671]
  structure_stable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_controllable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_observable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_positive: [2, 2, 0.5, 0.7071068, 0.2701512]
  structure_minimal_order: [2, 2, 8.5, 9.617692, 2.679671]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 13.0, 13.0, 7.02393]
  attribute log_likelihood_start: [1, 1, -5.028737, 5.028737, -2.717038]  # Corrected in 0.2: a relative error favoured low readings.
  attribute log_likelihood_fitted: [1, 1, -4.985423, 4.985423, -2.693635]  # Corrected in 0.2: a relative error favoured low readings.
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 2.970937, 2.970937, 1.605204]  # Corrected in 0.2: a relative error favoured low readings.
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
