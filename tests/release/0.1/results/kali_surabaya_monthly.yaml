methods: [bt, bt-10, bt-20, full, open_loop, smoother, spa, spa-10, spa-20]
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
  bod_breach_probability: time x (1)
  bod_station_breach_probability: time station (1)
  bod_breach_share: x (1)
  dissolved_oxygen_breach_probability: time x (1)
  dissolved_oxygen_station_breach_probability: time station (1)
  dissolved_oxygen_breach_share: x (1)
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
    bed_demand_kg, diffuse_inflows_kg, volume_change_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: Kali Surabaya, sampled monthly
  attribute description: 42 km through wet and dry seasons, sampled monthly and at two stations weekly
  attribute source: '...'
  attribute timezone: Asia/Jakarta
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute standard: Indonesian class II
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  estimator: [open_loop, full, smoother, bt-10, bt-20, spa-10, spa-20]
  station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  load_zone: [upstream, Canggu to Perning, Perning to Jrebeng, Jrebeng to Bambe, Bambe to Jagir]
  load_variable: [bod, dissolved_oxygen]
  landmarks_name: [Tributary (assumed), Industry (assumed), Waterworks (assumed), Gunungsari gates (assumed)]
  landmarks_kind: [tributary, outfall, withdrawal, weir]
  innovations_variable: [bod, dissolved_oxygen]
  innovations_station: [all, Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  metrics_estimator: [open_loop, full, smoother, bt-10, bt-20, spa-10, spa-20]
  metrics_variable: [bod, dissolved_oxygen]
  metrics_station: [all, Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  metrics_scored_on: [synthetic truth]
  compliance_variable: [bod, dissolved_oxygen]
  compliance_period: [record]
  compliance_station: [all, Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  compliance_unit: [mg/L]
  load_history_variable: [bod, dissolved_oxygen]
  load_history_zone: [upstream, Canggu to Perning, Perning to Jrebeng, Jrebeng to Bambe, Bambe to Jagir]
  loads_variable: [bod, dissolved_oxygen]
  loads_zone: [upstream, Canggu to Perning, Perning to Jrebeng, Jrebeng to Bambe, Bambe to Jagir]
  loads_group: ['']
  sources_variable: [bod, dissolved_oxygen]
  sources_station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  sources_source: [upstream, Canggu to Perning, Tributary (assumed), Perning to Jrebeng, Households (assumed), Jrebeng
      to Bambe, Industry (assumed), Bambe to Jagir, reaeration, bed demand, Gunungsari gates (assumed)]
  sources_kind: [upstream, unknown, known, process]
  load_cuts_variable: [bod, dissolved_oxygen]
  load_cuts_scope: [along the river, with upstream]
  load_cuts_substances: [BOD]
  load_cuts_finding:
  - 'No cut of the BOD loads along the river would keep BOD within its limit for 90% of the time at every place:
    the water is already in breach where it enters.'
  - Cutting the BOD loads along the river and from upstream by 63% (about 22,000 kg a day; range 52% to 71%) would
    keep BOD within its limit for 90% of the time at every place.
  - Cutting the BOD loads along the river by 13% (about 2,000 kg a day; range 0% to 31%) would keep dissolved oxygen
    within its limit for 90% of the time at every place.
  - Cutting the BOD loads along the river and from upstream by 6% (about 2,100 kg a day; range 0% to 15%) would
    keep dissolved oxygen within its limit for 90% of the time at every place.
  spills_spill: [Hypothetical spill at the industry]
  spills_variable: [bod, dissolved_oxygen]
  spills_station: [Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  spills_substance: [bod]
  spill_curves_spill: [Hypothetical spill at the industry]
  spill_curves_variable: [bod, dissolved_oxygen]
  spill_curves_station: [Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  new_stations_variable: [bod, dissolved_oxygen]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod, dissolved_oxygen]
  station_worth_station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  station_worth_unit: [mg/L]
  schedules_variable: [bod, dissolved_oxygen]
  schedules_schedule: [as now, no samples, every 90 days, monthly, every 14 days, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod, dissolved_oxygen]
  reduction_method: [bt, spa]
  reduction_steps:
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 10 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 20 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 10 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 20 states by singular perturbation approximation. Checked that the reduced part is stable.
  system: [full, bt-10, bt-20, spa-10, spa-20]
  structure_system: [full, bt-10, bt-20, spa-10, spa-20]
notes:
- 'assumption: The river is that of kali_surabaya. Its inflows, loads, intake and weir are assumed, not measured.'
- 'assumption: The flow is 70 m3/s in the wet season, 30 in the dry and 45 between them, within the reported ranges.
  The gates are taken to hold the depths.'
- 'assumption: The unknown loads have a memory of 45 days. Monthly samples can follow only what changes this slowly.'
- 'model: The river has 42 cells of 1,000 to 1,150 m, and explicit upwind steps of 1200 s (Courant number 0.162
  to 0.768). Water takes 22.7 to 48.6 h to pass.'
- 'model: The numerical dispersion is 60.7 to 130 m2/s, which spreads a sudden release by 5,420 m (one standard
  deviation) over the whole river; the river is given none of its own.'
- 'model: Flow and temperature change: they are held in 3 regimes, exactly as given, with 8 switches between them.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'model: Oxygen saturates at 7.83 mg/L.'
- 'assumption: Where the scenario gives no dispersion, spills spread by the formula of Seo and Cheong (1998). Set
  model.dispersion_m2_per_s if a tracer test has measured it.'
- 'assumption: The spill ''Hypothetical spill at the industry'' is forecast on a fine grid of its own. Its ranges
  allow for water 15% faster or slower, and a dispersion 3 times larger or smaller. Past the end of the run, the
  flow and the background stay as they were.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: bt-10, bt-20, spa-10, spa-20. The deepest dip, of spa-10, is 2.7 times the full
  model''s peak. That is for the models alone: an estimate that does go below zero gets its own warning.'
numbers:
  time: [418, 418, 364.5839, 421.3202, 28.46007]
  x: [86, 86, 21247.67, 24605.44, -8205.087]
  km: [86, 86, 21.05233, 24.43695, 0.5691835]
  station_x: [9, 9, 25555.56, 28740.22, -22237.54]
  station_km: [9, 9, 16.74444, 21.29061, -6.5613]
  load_start: [6, 6, 9000.0, 14364.31, -8420.395]
  load_end: [6, 6, 16050.0, 22462.15, -14167.74]
  landmarks_x_m: [4, 4, 26750.0, 29853.81, -17759.5]
  landmarks_km: [4, 4, 15.55, 20.43257, 1.473286]
  bod: [251636, 251636, 4.763092, 4.813492, -0.02421028]
  bod_sd: [251636, 251636, 0.3953227, 0.4331143, -0.001046759]
  bod_station: [26334, 26334, 4.940526, 4.996975, -0.04046415]
  bod_station_sd: [26334, 26334, 0.4019232, 0.4472525, -0.008874608]
  dissolved_oxygen: [251636, 251636, 5.348398, 5.377263, 0.004983878]
  dissolved_oxygen_sd: [251636, 251636, 0.1199365, 0.1254691, -0.0001032996]
  dissolved_oxygen_station: [26334, 26334, 5.194481, 5.229666, 0.03634293]
  dissolved_oxygen_station_sd: [26334, 26334, 0.1209397, 0.128086, -0.001024243]
  unknown_load: [17556, 17556, -88.49517, 1588.926, 18.84777]
  unknown_load_sd: [17556, 17556, 1560.877, 1677.669, 58.30215]
  innovations_n: [20, 20, 69.5, 119.3767, -9.220857]
  innovations_mean: [20, 20, 0.01149052, 0.1894005, 0.02400161]
  innovations_sd: [20, 20, 1.001556, 1.010013, -0.3211653]
  innovations_lag1_correlation: [20, 20, -0.09126976, 0.2208174, 0.04662401]
  innovations_within_95: [20, 20, 0.95653, 0.9574273, -0.2872923]
  bod_observed: [3762, 346, 5.091109, 5.164102, -0.1534384]
  bod_flag: [3762, 3762, 0.0, 0.0, 0.0]
  bod_surprising: [3762, 3762, 0.0, 0.0, 0.0]
  dissolved_oxygen_observed: [3762, 349, 5.015346, 5.057597, 0.06041453]
  dissolved_oxygen_flag: [3762, 3762, 0.0, 0.0, 0.0]
  dissolved_oxygen_surprising: [3762, 3762, 0.0, 0.0, 0.0]
  bod_true: [35948, 35948, 4.82262, 4.887239, 0.03386894]
  bod_station_true: [3762, 3762, 4.968049, 5.038468, -0.1057989]
  dissolved_oxygen_true: [35948, 35948, 5.315825, 5.34705, 0.05087729]
  dissolved_oxygen_station_true: [3762, 3762, 5.161262, 5.199039, -0.05101999]
  unknown_load_true: [2508, 2508, -137.3273, 2465.9, -47.45295]
  metrics_rmse: [140, 140, 0.269309, 0.3194901, -0.01203748]
  metrics_mae: [140, 140, 0.2062589, 0.2454726, -0.01034669]
  metrics_bias: [140, 140, 0.00121516, 0.06696908, 0.006033199]
  metrics_coverage_95: [140, 140, 0.9423958, 0.9425612, 0.04651309]
  metrics_n: [140, 140, 3971.0, 11374.67, 307.2215]
  bod_below_zero: [251636, 251636, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero: [251636, 251636, 0.0, 0.0, 0.0]
  bod_breach_probability: [35948, 35948, 0.996852, 0.9971427, 0.008110254]
  bod_station_breach_probability: [3762, 3762, 0.9973605, 0.9976076, -0.01557028]
  bod_breach_share: [86, 86, 0.9968773, 0.9968848, -0.1806118]
  dissolved_oxygen_breach_probability: [35948, 35948, 0.01911705, 0.1211862, -0.00104958]
  dissolved_oxygen_station_breach_probability: [3762, 3762, 0.0317069, 0.1558516, -0.004857223]
  dissolved_oxygen_breach_share: [86, 86, 0.01935984, 0.04588265, -0.01709776]
  compliance_minimum: [20, 10, 4.0, 4.0, 0.2878314]
  compliance_maximum: [20, 10, 3.0, 3.0, -2.034317]
  compliance_share: [20, 20, 0.5140228, 0.7063967, -0.3310383]
  compliance_share_low: [20, 20, 0.4986021, 0.6973599, -0.3315409]
  compliance_share_high: [20, 20, 0.5262846, 0.7100854, -0.3272585]
  compliance_length_km: [20, 2, 21.46886, 29.82121, 11.18974]
  compliance_length_km_low: [20, 2, 20.9264, 29.42619, 11.17978]
  compliance_length_km_high: [20, 2, 21.80194, 29.92482, 11.08657]
  compliance_readings: [20, 20, 69.5, 119.3767, -9.220857]
  compliance_readings_in_breach: [20, 20, 37.2, 84.32556, -4.720207]
  load_history_start: [144, 144, 349.625, 408.1999, 43.38899]
  load_history_end: [144, 144, 380.0417, 434.5268, 45.67439]
  load_history_kg_per_day: [144, 144, -126.2104, 1817.57, -49.217]
  load_history_kg_per_day_low: [144, 144, -2625.653, 3272.163, 100.1105]
  load_history_kg_per_day_high: [144, 144, 2373.232, 3118.524, -198.5445]
  loads_start_km: [6, 6, 33.3, 35.13151, -16.43509]
  loads_end_km: [6, 6, 26.25, 30.59425, -10.68774]
  loads_kg_per_day: [6, 6, -153.8718, 734.7898, 450.9799]
  loads_kg_per_day_low: [6, 6, -744.503, 1012.266, 759.1877]
  loads_kg_per_day_high: [6, 6, 436.7595, 900.8939, 142.772]
  loads_seen: [6, 6, 1.0, 1.0, -0.5876001]
  loads_group_kg_per_day: [6, 0]
  loads_group_kg_per_day_low: [6, 0]
  loads_group_kg_per_day_high: [6, 0]
  sources_mg_per_l: [127, 127, 0.7181711, 1.461396, -0.1063409]
  sources_mg_per_l_low: [127, 127, 0.6798976, 1.439109, -0.1100072]
  sources_mg_per_l_high: [127, 127, 0.7564445, 1.486038, -0.1026746]
  sources_share: [127, 127, 0.1417323, 0.2884205, -0.02091977]
  sources_share_low: [127, 127, 0.1335943, 0.2838737, -0.02137346]
  sources_share_high: [127, 127, 0.1498702, 0.2934497, -0.02046608]
  load_cuts_enough: [4, 4, 0.75, 0.8660254, -0.5200925]
  load_cuts_cut: [4, 3, 0.2733561, 0.3731161, -0.1381383]
  load_cuts_cut_low: [4, 3, 0.1741536, 0.301643, -0.07247349]
  load_cuts_cut_high: [4, 3, 0.3890788, 0.4561621, -0.2203554]
  load_cuts_cut_kg_per_day: [4, 3, 8756.147, 12881.04, -4223.256]
  load_cuts_load_kg_per_day: [4, 4, 25355.97, 27158.32, -12503.15]
  load_cuts_critical_km: [4, 4, 15.05, 22.11481, 3.269089]
  load_cuts_breach_share_left: [4, 4, 0.3241822, 0.5059468, 0.08270181]
  spills_released: [10, 10, 729.7083, 729.7083, -494.8193]
  spills_mass_kg: [10, 10, 15000.0, 15000.0, -10171.58]
  spills_release_km: [10, 10, 14.3, 14.3, -9.696909]
  spills_km: [10, 10, 6.7, 7.792946, -3.789208]
  spills_limit_mg_per_l: [10, 10, 8.0, 8.944272, -4.73647]
  spills_background_mg_per_l: [10, 10, 5.400997, 5.41075, -3.581207]
  spills_background_in_breach: [10, 10, 0.0, 0.0, 0.0]
  spills_arrival_h: [10, 10, 3.231727, 3.839142, -2.570081]
  spills_arrival_h_low: [10, 10, 2.080996, 2.485022, -1.653556]
  spills_arrival_h_high: [10, 10, 4.55191, 5.380461, -3.619679]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h: [10, 10, 5.420524, 6.1663, -4.226931]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h_low: [10, 10, 4.78884, 5.424138, -3.724429]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h_high: [10, 10, 6.281372, 7.177372, -4.9135]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l: [10, 10, 9.061175, 15.33118, -1.546133]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l_low: [10, 10, 3.560477, 7.189455, -0.2057343]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l_high: [10, 10, 15.53672, 23.6861, -4.678548]
  spills_peak_mg_per_l: [10, 10, 14.46217, 19.22196, -5.127341]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l_low: [10, 10, 8.585657, 10.7032, -3.567106]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l_high: [10, 10, 21.31353, 28.12768, -8.479591]
  spills_breach_h: [10, 10, 1.938256, 2.390765, -1.210534]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_breach_h_low: [10, 10, 0.5079347, 0.9369757, -0.1246609]
  spills_breach_h_high: [10, 10, 2.795803, 3.086299, -1.718821]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_after_h: [1000, 1000, 12.56702, 15.7062, 0.5698522]
  spill_curves_mg_per_l: [1000, 1000, 6.966519, 8.589922, 0.4283847]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_mg_per_l_low: [1000, 1000, 5.330045, 5.793433, 0.2992247]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_mg_per_l_high: [1000, 1000, 9.091309, 12.10648, 0.4396077]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  new_stations_km: [24, 24, 21.05, 24.271, -4.020755]
  new_stations_sd: [24, 24, 0.1891578, 0.2125454, -0.07300519]
  new_stations_change: [24, 24, -0.01125282, 0.0128426, 0.002012433]
  new_stations_rank: [24, 24, 6.5, 7.359801, 0.06193613]
  station_worth_km: [18, 18, 16.74444, 21.29061, -6.445771]
  station_worth_readings: [18, 18, 77.22222, 98.30169, -28.76076]
  station_worth_sd: [18, 18, 0.1979965, 0.2229055, -0.1075409]
  station_worth_change: [18, 18, 0.03263886, 0.04607834, -0.01385691]
  station_worth_rank: [18, 18, 5.0, 5.627314, -2.017924]
  schedules_interval_days: [12, 10, 31.99173, 43.82791, -22.26142]
  schedules_visits_per_year: [12, 12, 170.6502, 230.6038, -108.581]
  schedules_sd: [12, 12, 0.2691199, 0.3401607, -0.1636133]
  schedules_change: [12, 12, 0.3579887, 0.6884679, -0.2399371]
  mass_balance_upstream_kg: [2, 2, 16651660.0, 16981420.0, -558949.1]
  mass_balance_inflows_kg: [2, 2, 5329584.0, 5856703.0, 1492108.0]
  mass_balance_withdrawals_kg: [2, 2, -3239683.0, 3242999.0, -271222.2]
  mass_balance_weirs_kg: [2, 2, 250383.3, 354095.5, -104196.2]
  mass_balance_outflow_kg: [2, 2, -15856490.0, 15865450.0, -1239407.0]
  mass_balance_decay_kg: [2, 2, -6100528.0, 6207511.0, 170053.5]
  mass_balance_reaeration_kg: [2, 2, 2768244.0, 3914888.0, -1151996.0]
  mass_balance_bed_demand_kg: [2, 2, -1628169.0, 2302579.0, 677557.5]
  mass_balance_diffuse_inflows_kg: [2, 2, 1825000.0, 2580940.0, 986051.7]
  mass_balance_volume_change_kg: [2, 2, 0.0, 0.0, 0.0]
  mass_balance_storage_change_kg: [2, 2, -2.182787e-11, 3.086927e-11, -1.179365e-11]
  mass_balance_closure_error: [2, 2, 6.851477e-14, 6.979904e-14, -2.120473e-15]
  reduction_order: [4, 4, 15.0, 15.81139, -7.183794]
  reduction_hinf_error: [4, 4, 0.2811753, 0.3773845, -0.06276823]
  reduction_lower_bound: [4, 4, 0.1565797, 0.207581, -0.0219549]
  reduction_upper_bound: [4, 4, 1.391799, 1.806933, -0.2164629]
  reduction_error_is_exact: [4, 4, 1.0, 1.0, -0.3850169]
  reduction_published_error: [4, 0]
  hankel_value: [90, 90, 1.667757, 8.646117, -0.1791686]
  hankel_index: [90, 90, 45.5, 52.39434, -18.20394]
  frequency: [160, 160, 0.0002338622, 0.0005632274, 0.0001716188]
  frequency_gain: [800, 800, 34.42558, 59.16454, 2.465103]
  frequency_error: [800, 640, 0.08068872, 0.1326432, -0.0006113648]
  structure_states: [5, 5, 30.0, 42.66146, 0.1108926]
  structure_stable: [5, 5, 1.0, 1.0, -0.506012]
  structure_controllable: [5, 5, 1.0, 1.0, -0.506012]
  structure_observable: [5, 5, 1.0, 1.0, -0.506012]
  structure_positive: [5, 5, 0.0, 0.0, 0.0]
  structure_minimal_order: [5, 5, 30.0, 42.66146, 0.1108926]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 90.0, 90.0, 48.62721]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 3.879751, 3.879751, 2.096238]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
