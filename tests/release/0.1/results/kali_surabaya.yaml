methods: [bt, bt-6, full, lmi, lmi-6, open_loop, smoother, spa, spa-6]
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
    bed_demand_kg, diffuse_inflows_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: Kali Surabaya
  attribute description: BOD and oxygen along 42 km of the Kali Surabaya, in East Java
  attribute source: '...'
  attribute timezone: Asia/Jakarta
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute standard: Indonesian class II
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  estimator: [open_loop, full, smoother, bt-6, spa-6, lmi-6]
  station: [Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  load_zone: [upstream, Canggu to Perning, Perning to Jrebeng, Jrebeng to Bambe, Bambe to Jagir]
  load_variable: [bod, dissolved_oxygen]
  landmarks_name: [Tributary (assumed), Industry (assumed), Waterworks (assumed), Gunungsari gates (assumed)]
  landmarks_kind: [tributary, outfall, withdrawal, weir]
  innovations_variable: [bod, dissolved_oxygen]
  innovations_station: [all, Canggu, Perning, Jrebeng, Cangkir, Bambe, Karangpilang, Sepanjang, Gunungsari, Jagir]
  metrics_estimator: [open_loop, full, smoother, bt-6, spa-6, lmi-6]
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
  - Cutting the BOD loads along the river and from upstream by 64% (about 20,000 kg a day; range 60% to 70%) would
    keep BOD within its limit for 90% of the time at every place.
  - No cut in load is needed to keep dissolved oxygen within its limit for 90% of the time at every place.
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
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod, dissolved_oxygen]
  reduction_method: [bt, spa, lmi]
  reduction_steps:
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 6 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 6 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 90 to 6 states by linear matrix inequalities. Refitted C and D, which lowered the recomputed error
    from 1.943 to 1.827. Checked that the reduced part is stable.
  system: [full, bt-6, spa-6, lmi-6]
  structure_system: [full, bt-6, spa-6, lmi-6]
notes:
- 'assumption: Depths and widths, and the ranges of flow, decay and reaeration, are from secondary sources.'
- 'assumption: The inflows, their loads, the intake and the weir are assumed, not measured. They were chosen to
  give flows, BOD and oxygen within the reported ranges.'
- 'assumption: The upstream water, the temperature, the bed''s oxygen demand, and the spread and memory of the unknown
  loads are assumed.'
- 'assumption: The stations stand where the published 42-cell model has them, to the nearest kilometre.'
- 'model: The river has 42 cells of 1,000 to 1,150 m, and explicit upwind steps of 1800 s (Courant number 0.333
  to 0.735). Water takes 36.9 h to pass.'
- 'model: The numerical dispersion is 54.2 to 81.5 m2/s, which spreads a sudden release by 4,080 m (one standard
  deviation) over the whole river; the river is given none of its own.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'model: Oxygen saturates at 7.83 mg/L.'
- 'assumption: Where the scenario gives no dispersion, spills spread by the formula of Seo and Cheong (1998). Set
  model.dispersion_m2_per_s if a tracer test has measured it.'
- 'assumption: The spill ''Hypothetical spill at the industry'' is forecast on a fine grid of its own. Its ranges
  allow for water 15% faster or slower, and a dispersion 3 times larger or smaller. Past the end of the run, the
  flow and the background stay as they were.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: bt-6, spa-6, lmi-6. The deepest dip, of spa-6, is 1.3 times the full model''s peak.
  That is for the models alone: an estimate that does go below zero gets its own warning.'
numbers:
  time: [361, 361, 14.70833, 17.08074, 3.00216]
  x: [86, 86, 21247.67, 24605.44, -8205.087]
  km: [86, 86, 21.05233, 24.43695, 0.5691835]
  station_x: [9, 9, 25555.56, 28740.22, -22237.54]
  station_km: [9, 9, 16.74444, 21.29061, -6.5613]
  load_start: [6, 6, 9000.0, 14364.31, -8420.395]
  load_end: [6, 6, 16050.0, 22462.15, -14167.74]
  landmarks_x_m: [4, 4, 26750.0, 29853.81, -17759.5]
  landmarks_km: [4, 4, 15.55, 20.43257, 1.473286]
  bod (lmi): [31046, 31046, 4.726506, 4.79946, 0.07446314]
  bod: [155230, 155230, 4.716565, 4.785164, -0.02308216]
  bod_sd (lmi): [31046, 31046, 0.3331551, 0.3377307, 0.003884882]
  bod_sd: [155230, 155230, 0.3469261, 0.4102654, 0.0003742629]
  bod_station (lmi): [3249, 3249, 4.964287, 5.038804, 0.0550334]
  bod_station: [16245, 16245, 4.959648, 5.029164, -0.04468769]
  bod_station_sd (lmi): [3249, 3249, 0.3485774, 0.3537453, 0.01193905]
  bod_station_sd: [16245, 16245, 0.3629257, 0.4342944, 0.007178784]
  dissolved_oxygen (lmi): [31046, 31046, 5.303855, 5.328835, 0.05006206]
  dissolved_oxygen: [155230, 155230, 5.306367, 5.331132, -0.02000942]
  dissolved_oxygen_sd (lmi): [31046, 31046, 0.0882374, 0.0901723, 0.001039155]
  dissolved_oxygen_sd: [155230, 155230, 0.09646416, 0.1080061, -0.0001285734]
  dissolved_oxygen_station (lmi): [3249, 3249, 5.138457, 5.168195, 0.188715]
  dissolved_oxygen_station: [16245, 16245, 5.140948, 5.17043, 0.04588252]
  dissolved_oxygen_station_sd (lmi): [3249, 3249, 0.08797237, 0.09011578, 0.003174041]
  dissolved_oxygen_station_sd: [16245, 16245, 0.09667486, 0.1111814, 0.001621096]
  unknown_load (lmi): [2166, 2166, 80.78441, 1314.905, 95.47635]
  unknown_load: [10830, 10830, 50.59735, 1354.313, -42.03786]
  unknown_load_sd (lmi): [2166, 2166, 1555.921, 1649.64, -29.74243]
  unknown_load_sd: [10830, 10830, 1419.197, 1553.14, -33.50601]
  innovations_n: [20, 20, 195.4, 325.683, -31.94465]
  innovations_mean: [20, 20, -0.01172185, 0.0855093, 0.006069019]
  innovations_sd: [20, 20, 0.9759629, 0.9788559, -0.2972013]
  innovations_lag1_correlation: [20, 20, 0.01806233, 0.1069403, -0.004025072]
  innovations_within_95: [20, 20, 0.9594566, 0.9596709, -0.2914947]
  bod_observed: [3249, 975, 4.957931, 5.05075, 0.07205995]
  bod_flag: [3249, 3249, 0.0, 0.0, 0.0]
  bod_surprising: [3249, 3249, 0.0, 0.0, 0.0]
  dissolved_oxygen_observed: [3249, 979, 5.128821, 5.166532, 0.1335444]
  dissolved_oxygen_flag: [3249, 3249, 0.0, 0.0, 0.0]
  dissolved_oxygen_surprising: [3249, 3249, 0.0, 0.0, 0.0]
  bod_true: [31046, 31046, 4.710525, 4.798538, 0.05690956]
  bod_station_true: [3249, 3249, 4.968311, 5.056135, 0.06020887]
  dissolved_oxygen_true: [31046, 31046, 5.279257, 5.304201, 0.05552315]
  dissolved_oxygen_station_true: [3249, 3249, 5.115635, 5.145359, 0.1869283]
  unknown_load_true: [2166, 2166, -4.553288, 2000.349, 149.8162]
  metrics_rmse (lmi): [20, 20, 0.1745065, 0.2036005, -0.09044305]
  metrics_rmse: [100, 100, 0.206292, 0.2800601, -0.07608079]
  metrics_mae (lmi): [20, 20, 0.1384182, 0.161987, -0.07202734]
  metrics_mae: [100, 100, 0.1617207, 0.2190856, -0.05982194]
  metrics_bias (lmi): [20, 20, 0.01048797, 0.04718324, 0.000605756]
  metrics_bias: [100, 100, 0.009149709, 0.04436902, -0.0008233128]
  metrics_coverage_95 (lmi): [20, 20, 0.970642, 0.9709022, -0.2961224]
  metrics_coverage_95: [100, 100, 0.9501253, 0.9506728, -0.2016697]
  metrics_n (lmi): [20, 20, 3429.5, 9823.579, -82.52933]
  metrics_n: [100, 100, 3429.5, 9823.579, -428.6853]
  bod_below_zero (lmi): [31046, 31046, 0.0, 0.0, 0.0]
  bod_below_zero: [155230, 155230, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero (lmi): [31046, 31046, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero: [155230, 155230, 0.0, 0.0, 0.0]
  bod_breach_probability: [31046, 31046, 0.9696915, 0.9814307, 0.01139132]
  bod_station_breach_probability: [3249, 3249, 0.9789746, 0.9871277, 0.0256073]
  bod_breach_share: [86, 86, 0.9696073, 0.970013, -0.1895647]
  dissolved_oxygen_breach_probability: [31046, 31046, 1.109912e-05, 0.000605902, 1.032737e-05]
  dissolved_oxygen_station_breach_probability: [3249, 3249, 3.240123e-06, 9.541952e-05, 1.299739e-06]
  dissolved_oxygen_breach_share: [86, 86, 1.112995e-05, 6.438053e-05, -8.654813e-06]
  compliance_minimum: [20, 10, 4.0, 4.0, 0.2878314]
  compliance_maximum: [20, 10, 3.0, 3.0, -2.034317]
  compliance_share: [20, 20, 0.4889795, 0.6918144, -0.3325259]
  compliance_share_low: [20, 20, 0.4795849, 0.6791072, -0.3268261]
  compliance_share_high: [20, 20, 0.4976001, 0.7036387, -0.3375199]
  compliance_length_km: [20, 2, 20.50103, 28.99263, 11.0766]
  compliance_length_km_low: [20, 2, 19.99427, 28.27616, 10.80295]
  compliance_length_km_high: [20, 2, 21.01018, 29.7091, 11.349]
  compliance_readings: [20, 20, 195.4, 325.683, -31.94465]
  compliance_readings_in_breach: [20, 20, 96.2, 224.2008, -13.04302]
  load_history_start: [180, 180, 14.20833, 16.63711, 2.293195]
  load_history_end: [180, 180, 15.20833, 17.49886, 2.430753]
  load_history_kg_per_day: [180, 180, 27.87292, 1667.771, 171.5999]
  load_history_kg_per_day_low: [180, 180, -1653.664, 2380.103, -51.81442]
  load_history_kg_per_day_high: [180, 180, 1709.41, 2455.169, 395.0142]
  loads_start_km: [6, 6, 33.3, 35.13151, -16.43509]
  loads_end_km: [6, 6, 26.25, 30.59425, -10.68774]
  loads_kg_per_day: [6, 6, 28.5485, 589.1451, 45.5284]
  loads_kg_per_day_low: [6, 6, -261.6088, 662.5907, 201.931]
  loads_kg_per_day_high: [6, 6, 318.7058, 663.8034, -110.8742]
  loads_seen: [6, 6, 1.0, 1.0, -0.5876001]
  loads_group_kg_per_day: [6, 0]
  loads_group_kg_per_day_low: [6, 0]
  loads_group_kg_per_day_high: [6, 0]
  sources_mg_per_l: [127, 127, 0.7142868, 1.440404, -0.1013928]
  sources_mg_per_l_low: [127, 127, 0.6933888, 1.429004, -0.1031192]
  sources_mg_per_l_high: [127, 127, 0.7351848, 1.452534, -0.09966634]
  sources_share: [127, 127, 0.1417323, 0.2879101, -0.02113229]
  sources_share_low: [127, 127, 0.1372653, 0.2854759, -0.0212403]
  sources_share_high: [127, 127, 0.1461993, 0.2904964, -0.02102427]
  load_cuts_enough: [3, 3, 0.6666667, 0.8164966, -0.3876888]
  load_cuts_cut: [3, 2, 0.3183594, 0.4502281, -0.1324842]
  load_cuts_cut_low: [3, 2, 0.2993164, 0.4232973, -0.1245596]
  load_cuts_cut_high: [3, 2, 0.3476562, 0.4916602, -0.144676]
  load_cuts_cut_kg_per_day: [3, 2, 10216.94, 14448.94, -4251.749]
  load_cuts_load_kg_per_day: [3, 3, 21836.86, 23009.5, -5602.522]
  load_cuts_critical_km: [3, 3, 14.1, 24.42192, 7.618263]
  load_cuts_breach_share_left: [3, 3, 0.355276, 0.5603402, 0.1598767]
  spills_released: [10, 10, 29.70833, 29.70833, -20.14539]
  spills_mass_kg: [10, 10, 15000.0, 15000.0, -10171.58]
  spills_release_km: [10, 10, 14.3, 14.3, -9.696909]
  spills_km: [10, 10, 6.7, 7.792946, -3.789208]
  spills_limit_mg_per_l: [10, 10, 8.0, 8.944272, -4.73647]
  spills_background_mg_per_l: [10, 10, 4.921586, 4.937222, -3.241214]
  spills_background_in_breach: [10, 10, 0.0, 0.0, 0.0]
  spills_arrival_h: [10, 10, 5.04352, 6.062296, -4.020915]
  spills_arrival_h_low: [10, 10, 3.175227, 3.850763, -2.531707]
  spills_arrival_h_high: [10, 10, 7.20166, 8.59068, -5.736038]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h: [10, 10, 8.414182, 9.742922, -6.61875]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h_low: [10, 10, 7.386753, 8.529075, -5.8002]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_h_high: [10, 10, 9.818161, 11.39947, -7.736919]
  spills_added_mg_per_l: [10, 10, 9.198653, 16.66893, -0.8649333]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l_low: [10, 10, 2.999222, 7.385291, 0.347012]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_added_mg_per_l_high: [10, 10, 17.71427, 29.01595, -3.39987]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l: [10, 10, 14.12024, 20.05472, -4.106147]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l_low: [10, 10, 7.730516, 10.43551, -2.792376]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_peak_mg_per_l_high: [10, 10, 22.82615, 32.71163, -6.742909]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_breach_h: [10, 10, 5.236565, 5.904834, -3.67868]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spills_breach_h_low: [10, 10, 1.927903, 2.964044, -1.083847]
  spills_breach_h_high: [10, 10, 6.960008, 8.230546, -4.765047]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_after_h: [1000, 1000, 19.99989, 25.17127, 0.9240778]
  spill_curves_mg_per_l: [1000, 1000, 6.440387, 8.342676, 0.3453126]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_mg_per_l_low: [1000, 1000, 4.898557, 5.434141, 0.2167542]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  spill_curves_mg_per_l_high: [1000, 1000, 8.500256, 12.26263, 0.3547779]  # Corrected in 0.2: dispersion at an outfall was mixed wrongly.
  new_stations_km: [24, 24, 21.05, 24.271, -4.020755]
  new_stations_sd: [24, 24, 0.09788187, 0.1064374, -0.0333346]
  new_stations_change: [24, 24, -0.03186698, 0.03429629, 0.007361269]
  new_stations_rank: [24, 24, 6.5, 7.359801, -0.00791993]
  station_worth_km: [18, 18, 16.74444, 21.29061, -6.445771]
  station_worth_readings: [18, 18, 217.1111, 217.1538, -86.29927]
  station_worth_sd: [18, 18, 0.1080831, 0.11855, -0.0553324]
  station_worth_change: [18, 18, 0.05893262, 0.0839515, -0.02295381]
  station_worth_rank: [18, 18, 5.0, 5.627314, -1.909073]
  schedules_interval_days: [8, 6, 12.42618, 17.78649, -10.61204]
  schedules_visits_per_year: [8, 8, 3095.243, 5905.82, -791.9209]
  schedules_sd: [8, 8, 0.3468833, 0.4396131, -0.2319849]
  schedules_change: [8, 8, 2.131435, 2.606431, -1.630197]
  mass_balance_upstream_kg: [2, 2, 557928.0, 568977.2, -18728.07]
  mass_balance_inflows_kg: [2, 2, 219024.0, 240686.4, 61319.5]
  mass_balance_withdrawals_kg: [2, 2, -132917.5, 133203.6, -12424.53]
  mass_balance_weirs_kg: [2, 2, 9159.624, 12953.67, -3811.749]
  mass_balance_outflow_kg: [2, 2, -525629.6, 527335.3, -52896.78]
  mass_balance_decay_kg: [2, 2, -253115.7, 257554.5, 7055.655]
  mass_balance_reaeration_kg: [2, 2, 117462.2, 166116.7, -48881.54]
  mass_balance_bed_demand_kg: [2, 2, -66911.07, 94626.54, 27844.83]
  mass_balance_diffuse_inflows_kg: [2, 2, 75000.0, 106066.0, 40522.67]
  mass_balance_storage_change_kg: [2, 2, -3.637979e-12, 5.144879e-12, 1.513933e-12]
  mass_balance_closure_error: [2, 2, 1.085108e-14, 1.347319e-14, -3.145638e-15]
  reduction_order (lmi): [1, 1, 6.0, 6.0, 3.241814]
  reduction_order: [2, 2, 6.0, 6.0, 0.3724664]
  reduction_hinf_error (lmi): [1, 1, 1.826935, 1.826935, 0.9870971]
  reduction_hinf_error: [2, 2, 3.536844, 3.544987, 0.1047172]
  reduction_lower_bound (lmi): [1, 1, 1.673418, 1.673418, 0.9041516]
  reduction_lower_bound: [2, 2, 1.673418, 1.673418, 0.103882]
  reduction_upper_bound (lmi): [1, 1, 1.826937, 1.826937, 0.987098]
  reduction_upper_bound: [2, 2, 17.92341, 17.92341, 1.112644]
  reduction_error_is_exact (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  reduction_error_is_exact: [2, 2, 1.0, 1.0, 0.06207773]
  reduction_published_error (lmi): [1, 0]
  reduction_published_error: [2, 0]
  hankel_value: [90, 90, 0.4917625, 1.958266, -0.1076887]
  hankel_index: [90, 90, 45.5, 52.39434, -18.20394]
  frequency: [160, 160, 0.0002131857, 0.0004369965, 0.0001515464]
  frequency_gain (lmi): [160, 160, 10.56493, 14.39202, 0.5912942]
  frequency_gain: [480, 480, 10.18291, 14.1834, -0.1879595]
  frequency_error (lmi): [160, 160, 1.787732, 1.788455, 0.2265535]
  frequency_error: [480, 320, 2.057901, 2.382523, -1.040253]
  structure_states (lmi): [1, 1, 6.0, 6.0, 3.241814]
  structure_states: [3, 3, 34.0, 52.19195, 13.88294]
  structure_stable (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  structure_stable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_controllable (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  structure_controllable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_observable (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  structure_observable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_positive (lmi): [1, 1, 0.0, 0.0, 0.0]
  structure_positive: [3, 3, 0.0, 0.0, 0.0]
  structure_minimal_order (lmi): [1, 1, 6.0, 6.0, 3.241814]
  structure_minimal_order: [3, 3, 34.0, 52.19195, 13.88294]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 90.0, 90.0, 48.62721]
  attribute alarm_count: [1, 1, 0.0, 0.0, 0.0]
  attribute alarm_threshold: [1, 1, 3.984534, 3.984534, 2.152853]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
