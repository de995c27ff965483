methods: [bt, bt-10, bt-20, full, interpolation, open_loop, persistence, smoother, spa, spa-10, spa-20, station_median]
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
  chloride: estimator time x (mg L-1)
  chloride_sd: estimator time x (mg L-1)
  chloride_station: estimator time station (mg L-1)
  chloride_station_sd: estimator time station (mg L-1)
  unknown_load: estimator time load (kg d-1)
  unknown_load_sd: estimator time load (kg d-1)
  chloride_observed: time station (mg L-1)
  chloride_flag: time station
  chloride_surprising: time station
  chloride_below_zero: estimator time x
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
  mass_balance: [variable, upstream_kg, outflow_kg, diffuse_inflows_kg, storage_change_kg, closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
numbers:
  time: [445, 445, -8765.078, 8765.078, 127.6706]
  x: [65, 65, 319.8615, 370.7075, 3.294989]
  km: [65, 65, 0.3578615, 0.4039523, 0.005456472]
  station_x: [2, 2, 290.5, 410.829, -120.8907]
  station_km: [2, 2, 0.3285, 0.4385231, -0.1185317]
  load_start: [4, 4, 157.75, 235.1598, -135.7453]
  load_end: [4, 4, 315.5, 393.4976, -245.138]
  chloride: [202475, 202475, 4.686037, 5.002475, -0.02627699]
  chloride_sd: [202475, 202475, 0.2151023, 0.2268103, -0.000490441]
  chloride_station: [6230, 6230, 4.667703, 5.037955, 0.02742945]
  chloride_station_sd: [6230, 6230, 0.1586764, 0.1758887, -0.005700275]
  unknown_load: [12460, 12460, -0.0003089332, 0.0570423, 0.003032706]
  unknown_load_sd: [12460, 12460, 0.2813716, 0.283948, -0.002316991]
  innovations_n: [2, 2, 77.0, 77.0, 4.779986]
  innovations_mean: [2, 2, -0.009659306, 0.009659306, -0.0005996278]
  innovations_sd: [2, 2, 1.020254, 1.020254, 0.06333506]
  innovations_lag1_correlation: [2, 2, 0.6723027, 0.6723027, 0.04173503]
  innovations_within_95: [2, 2, 0.9350649, 0.9350649, 0.05804671]
  chloride_observed: [890, 182, 5.872912, 6.580407, 0.2287389]
  chloride_flag: [890, 890, 0.0, 0.0, 0.0]
  chloride_surprising: [890, 890, 0.001123596, 0.03352008, 0.001122455]
  metrics_rmse: [21, 14, 0.1769583, 0.1792812, -0.0353263]
  metrics_mae: [21, 14, 0.1213072, 0.122584, -0.02502804]
  metrics_bias: [21, 14, -0.01950928, 0.02258966, 0.002803432]
  metrics_coverage_95: [21, 14, 0.9128015, 0.9140337, -0.2241045]
  metrics_n: [21, 21, 51.33333, 62.87024, -12.27478]
  validation_rmse: [20, 20, 0.3881744, 0.5868181, 0.0490245]
  validation_mae: [20, 20, 0.2450919, 0.3649043, 0.02700072]
  validation_bias: [20, 20, -0.1028833, 0.2097503, -0.03432701]
  validation_coverage_95: [20, 14, 0.9128015, 0.9140337, -0.519127]
  validation_n: [20, 20, 77.0, 77.0, -23.33669]
  validation_baseline: [20, 20, 0.3, 0.5477226, 0.09901264]
  chloride_below_zero: [202475, 202475, 0.0, 0.0, 0.0]
  load_history_start: [128, 128, -8765.061, 8765.061, 330.1066]
  load_history_end: [128, 128, -8765.021, 8765.021, 330.1049]
  load_history_kg_per_day: [128, 128, 0.004947888, 0.07462737, 0.001089748]
  load_history_kg_per_day_low: [128, 128, -0.5124401, 0.5213149, 0.02668774]
  load_history_kg_per_day_high: [128, 128, 0.5223359, 0.531116, -0.02450824]
  loads_start_km: [4, 4, 0.19575, 0.2621701, -0.1503759]
  loads_end_km: [4, 4, 0.3535, 0.4245732, -0.2597687]
  loads_kg_per_day: [4, 4, 0.005871001, 0.006486395, -0.00351644]
  loads_kg_per_day_low: [4, 4, -0.247051, 0.2485514, 0.1093576]
  loads_kg_per_day_high: [4, 4, 0.258793, 0.2606414, -0.1163905]
  loads_seen: [4, 4, 1.0, 1.0, -0.3850169]
  loads_group_kg_per_day: [4, 4, 0.023484, 0.023484, -0.009041738]
  loads_group_kg_per_day_low: [4, 4, -0.1102345, 0.1102345, 0.04244215]
  loads_group_kg_per_day_high: [4, 4, 0.1572025, 0.1572025, -0.06052563]
  sources_mg_per_l: [8, 8, 1.177562, 2.255858, 0.05628016]
  sources_mg_per_l_low: [8, 8, 1.055218, 2.170482, 0.1258848]
  sources_mg_per_l_high: [8, 8, 1.299906, 2.348439, -0.01332452]
  sources_share: [8, 8, 0.25, 0.4784293, 0.01062405]
  sources_share_low: [8, 8, 0.2283356, 0.4703275, 0.02857856]
  sources_share_high: [8, 8, 0.2716644, 0.4882959, -0.007330454]
  alarms_rank: [1, 1, 1.0, 1.0, 0.5403023]
  alarms_zone_probability: [1, 1, 0.9815184, 0.9815184, 0.5303167]
  alarms_runner_up_probability: [1, 1, 0.007528887, 0.007528887, 0.004067875]
  alarms_time: [1, 1, -8765.453, 8765.453, -4735.995]
  alarms_earliest: [1, 1, -8765.481, 8765.481, -4736.009]
  alarms_latest: [1, 1, -8765.426, 8765.426, -4735.98]
  alarms_kg_per_day: [1, 1, 1.682237, 1.682237, 0.9089164]
  alarms_kg_per_day_low: [1, 1, 0.9328389, 0.9328389, 0.504015]
  alarms_kg_per_day_high: [1, 1, 2.431635, 2.431635, 1.313818]
  alarms_z: [1, 1, 4.399697, 4.399697, 2.377166]
  mass_balance_upstream_kg: [1, 1, 6.659826, 6.659826, 3.598319]
  mass_balance_outflow_kg: [1, 1, -6.891033, 6.891033, -3.723241]
  mass_balance_diffuse_inflows_kg: [1, 1, 0.6659515, 0.6659515, 0.3598151]
  mass_balance_storage_change_kg: [1, 1, 0.4347439, 0.4347439, 0.2348931]
  mass_balance_closure_error: [1, 1, 6.011418e-15, 6.011418e-15, 3.247983e-15]
  reduction_order: [4, 4, 15.0, 15.81139, -7.183794]
  reduction_hinf_error: [4, 4, 0.1476599, 0.2000516, -0.01671344]
  reduction_lower_bound: [4, 4, 0.07513668, 0.1009951, -0.009917264]
  reduction_upper_bound: [4, 4, 0.5984994, 0.8094316, -0.07691354]
  reduction_error_is_exact: [4, 4, 1.0, 1.0, -0.3850169]
  reduction_published_error: [4, 0]
  hankel_value: [243, 243, 0.16056, 1.27267, -0.02340806]
  hankel_index: [243, 243, 122.0, 140.7291, -26.99326]
  frequency: [160, 160, 0.00341922, 0.007851421, 0.002501933]
  frequency_gain: [800, 800, 12.34508, 17.75898, -0.3036291]
  frequency_error: [800, 640, 0.09133279, 0.1386681, 0.01364374]
  structure_states: [5, 5, 60.6, 109.5892, 16.64414]
  structure_stable: [5, 5, 1.0, 1.0, -0.506012]
  structure_controllable: [5, 5, 1.0, 1.0, -0.506012]
  structure_observable: [5, 5, 1.0, 1.0, -0.506012]
  structure_positive: [5, 5, 0.0, 0.0, 0.0]
  structure_minimal_order: [5, 5, 60.6, 109.5892, 16.64414]
  attribute synthetic: [1, 1, 0.0, 0.0, 0.0]
  attribute states: [1, 1, 243.0, 243.0, 131.2935]
  attribute alarm_count: [1, 1, 1.0, 1.0, 0.5403023]
  attribute alarm_threshold: [1, 1, 3.151378, 3.151378, 1.702697]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
