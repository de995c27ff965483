methods: [bt, bt-40, full, interpolation, open_loop, persistence, smoother, station_median]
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
  validation: [estimator, variable, station, rmse, mae, bias, coverage_95, n, baseline, scored_on]
  load_history: [variable, zone, start, end, kg_per_day, kg_per_day_low, kg_per_day_high]
  loads: [variable, zone, start_km, end_km, kg_per_day, kg_per_day_low, kg_per_day_high, seen, group, group_kg_per_day,
    group_kg_per_day_low, group_kg_per_day_high]
  sources: [variable, station, source, kind, mg_per_l, mg_per_l_low, mg_per_l_high, share, share_low, share_high]
  alarms: [rank, variable, zone, zone_probability, runner_up, runner_up_probability, time, earliest, latest, kg_per_day,
    kg_per_day_low, kg_per_day_high, z, station]
  mass_balance: [variable, upstream_kg, outflow_kg, decay_kg, settling_kg, reaeration_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
numbers:
  time: [583, 583, -6724.962, 7677.487, 106.6748]
  x: [79, 79, 195000.0, 225887.1, -60218.8]
  km: [79, 79, 270.0, 293.087, -69.61992]
  station_x: [15, 15, 152453.3, 193521.2, -62780.94]
  station_km: [15, 15, 227.4533, 256.7946, -102.8433]
  load_start: [80, 80, 185250.0, 218053.9, -17036.92]
  load_end: [80, 80, 195000.0, 226605.4, -18517.22]
  bod: [184228, 184228, 3.631224, 7.195789, -0.0497337]
  bod_sd: [184228, 184228, 4.064922, 4.330076, 0.02676999]
  bod_station: [34980, 34980, 3.537623, 6.887724, -0.08365726]
  bod_station_sd: [34980, 34980, 4.135168, 4.448347, -0.003404776]
  dissolved_oxygen: [184228, 184228, 3.978838, 4.533797, 0.008503353]
  dissolved_oxygen_sd: [184228, 184228, 1.406605, 1.4827, 0.007340571]
  dissolved_oxygen_station: [34980, 34980, 4.291484, 4.791313, -0.01359177]
  dissolved_oxygen_station_sd: [34980, 34980, 1.253853, 1.34493, -0.001590793]
  unknown_load: [186560, 186560, -375.2206, 14561.92, 69.17803]
  unknown_load_sd: [186560, 186560, 16501.46, 19573.15, -50.78916]
  innovations_n: [32, 32, 212.125, 438.2201, 57.42051]
  innovations_mean: [32, 32, 0.1271389, 0.2684324, -0.01453556]
  innovations_sd: [32, 32, 1.813478, 2.314482, 0.01128869]
  innovations_lag1_correlation: [32, 32, 0.02514026, 0.0919133, -0.00730917]
  innovations_within_95: [32, 32, 0.9454158, 0.945968, 0.1460433]
  bod_observed: [8745, 1755, 5.525981, 16.6168, 1.344317]
  bod_flag: [8745, 8745, -0.006861063, 0.08283154, 0.0006512249]
  bod_surprising: [8745, 8745, 0.002973128, 0.05452639, 0.002160316]
  dissolved_oxygen_observed: [8745, 1721, 3.597649, 4.258338, 0.2599332]
  dissolved_oxygen_flag: [8745, 8745, -0.002515723, 0.05015699, -0.0006802868]
  dissolved_oxygen_surprising: [8745, 8745, 0.001943968, 0.04409045, 0.001329602]
  metrics_rmse: [128, 128, 5.500152, 8.825331, -0.6973257]
  metrics_mae: [128, 128, 1.963165, 2.476814, 0.01025347]
  metrics_bias: [128, 128, -0.3115434, 2.068552, 0.5899689]
  metrics_coverage_95: [128, 128, 0.8893223, 0.9112132, -0.08908254]
  metrics_n: [128, 128, 212.125, 438.2201, -1.250827]
  validation_rmse: [224, 224, 6.473082, 10.42283, -0.396536]
  validation_mae: [224, 224, 2.068028, 2.634136, 0.01689768]
  validation_bias: [224, 224, -0.3697751, 1.779971, 0.4885443]
  validation_coverage_95: [224, 128, 0.8893223, 0.9112132, -0.08908254]
  validation_n: [224, 224, 212.125, 438.2201, 1.046298]
  validation_baseline: [224, 224, 0.4285714, 0.6546537, -0.02188793]
  bod_below_zero: [184228, 184228, 0.002252643, 0.04746202, -0.0001763478]
  dissolved_oxygen_below_zero: [184228, 184228, 0.004375014, 0.06614389, -0.0009865786]
  load_history_start: [2720, 2720, -6391.013, 7326.815, -52.97742]
  load_history_end: [2720, 2720, -6027.572, 7010.984, -49.76275]
  load_history_kg_per_day: [2720, 2720, -506.1588, 8686.308, 31.55353]
  load_history_kg_per_day_low: [2720, 2720, -34383.7, 39317.36, -874.0958]
  load_history_kg_per_day_high: [2720, 2720, 33371.38, 40135.5, 937.2029]
  loads_start_km: [80, 80, 260.25, 284.5347, -27.15916]
  loads_end_km: [80, 80, 270.0, 293.6409, -28.63946]
  loads_kg_per_day: [80, 80, -533.9278, 6696.14, -109.6006]
  loads_kg_per_day_low: [80, 80, -20238.94, 21740.25, -896.1425]
  loads_kg_per_day_high: [80, 80, 19171.08, 22624.23, 676.9413]
  loads_seen: [80, 80, 1.0, 1.0, -0.1349631]
  loads_group_kg_per_day: [80, 50, -1108.508, 8154.712, 4023.979]
  loads_group_kg_per_day_low: [80, 50, -16417.7, 17886.34, 1381.365]
  loads_group_kg_per_day_high: [80, 50, 14200.69, 18939.89, 6666.593]
  sources_mg_per_l: [519, 519, 0.2201462, 0.9997793, -0.006154484]
  sources_mg_per_l_low: [519, 519, -0.4156826, 1.160512, 0.06087651]
  sources_mg_per_l_high: [519, 519, 0.855975, 1.31217, -0.07318548]
  sources_share: [519, 519, 0.05780347, 0.3653143, 0.003047483]
  sources_share_low: [519, 519, -0.1279049, 0.3892205, 0.01134916]
  sources_share_high: [519, 519, 0.2435118, 0.4479813, -0.005254196]
  alarms_rank: [8, 8, 4.5, 5.049752, -3.850079]
  alarms_zone_probability: [8, 8, 0.7745281, 0.8231321, -0.5939281]
  alarms_runner_up_probability: [8, 8, 0.14122, 0.2195744, -0.03946523]
  alarms_time: [8, 8, -7924.177, 8598.721, 5579.055]
  alarms_earliest: [8, 8, -7956.281, 8630.594, 5600.593]
  alarms_latest: [8, 8, -7921.615, 8596.122, 5576.981]
  alarms_kg_per_day: [8, 8, 830687.2, 2104246.0, 304307.0]
  alarms_kg_per_day_low: [8, 8, 323480.0, 1555689.0, 340817.8]
  alarms_kg_per_day_high: [8, 8, 1166876.0, 2766035.0, 340853.2]
  alarms_z: [8, 8, 14.90862, 28.34709, 1.127035]
  mass_balance_upstream_kg: [2, 2, 1031345000.0, 1164268000.0, -194326900.0]
  mass_balance_outflow_kg: [2, 2, -969186100.0, 1235402000.0, 306199400.0]
  mass_balance_decay_kg: [2, 2, -129349800.0, 131618200.0, 3605654.0]
  mass_balance_settling_kg: [2, 2, -91501790.0, 129403100.0, -49438630.0]
  mass_balance_reaeration_kg: [2, 2, 158692800.0, 224425500.0, -66039500.0]
  mass_balance_storage_change_kg: [2, 2, -1.658918e-09, 2.226015e-09, 6.068446e-10]
  mass_balance_closure_error: [2, 2, 2.012868e-13, 2.61319e-13, -6.719927e-14]
  reduction_order: [1, 1, 40.0, 40.0, 21.61209]
  reduction_hinf_error: [1, 1, 0.9166427, 0.9166427, 0.4952642]
  reduction_lower_bound: [1, 1, 0.4629781, 0.4629781, 0.2501481]
  reduction_upper_bound: [1, 1, 34.90099, 34.90099, 18.85708]
  reduction_error_is_exact: [1, 1, 1.0, 1.0, 0.5403023]
  reduction_published_error: [1, 0]
  hankel_value: [236, 236, 0.47547, 1.990962, -0.05549487]
  hankel_index: [236, 236, 118.5, 136.6876, -22.60618]
  frequency: [160, 160, 9.281962e-05, 0.0002042759, 6.744458e-05]
  frequency_gain: [320, 320, 14.75668, 23.04331, -2.24393]
  frequency_error: [320, 160, 0.5384149, 0.6266657, -0.2255146]
  structure_states: [2, 2, 138.0, 169.2572, 55.43274]
  structure_stable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_controllable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_observable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_positive: [2, 2, 0.0, 0.0, 0.0]
  structure_minimal_order: [2, 2, 138.0, 169.2572, 55.43274]
  attribute synthetic: [1, 1, 0.0, 0.0, 0.0]
  attribute states: [1, 1, 236.0, 236.0, 127.5113]
  attribute alarm_count: [1, 1, 8.0, 8.0, 4.322418]
  attribute alarm_threshold: [1, 1, 4.373468, 4.373468, 2.362995]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
