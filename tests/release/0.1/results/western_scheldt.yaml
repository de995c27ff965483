methods: [bt, bt-10, bt-20, bt-30, full, interpolation, open_loop, persistence, smoother, spa, spa-10, spa-20, spa-30,
  station_median]
arrays:
  estimator: estimator
  time: time
  station: station
  x: x (m)
  km: x (km)
  station_x: station (m)
  station_km: station (km)
  water_level: estimator time x (m)
  water_level_sd: estimator time x (m)
  water_level_station: estimator time station (m)
  water_level_station_sd: estimator time station (m)
  velocity: estimator time x (m s-1)
  velocity_sd: estimator time x (m s-1)
  velocity_station: estimator time station (m s-1)
  velocity_station_sd: estimator time station (m s-1)
  discharge: estimator time x (m3 s-1)
  discharge_sd: estimator time x (m3 s-1)
  discharge_station: estimator time station (m3 s-1)
  discharge_station_sd: estimator time station (m3 s-1)
  water_level_observed: time station (m)
  water_level_flag: time station
  water_level_surprising: time station
  velocity_observed: time station (m s-1)
  velocity_flag: time station
  velocity_surprising: time station
  discharge_observed: time station (m3 s-1)
  discharge_flag: time station
  discharge_surprising: time station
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
  new_stations: [variable, km, sd, unit, change, rank]
  station_worth: [variable, station, km, readings, sd, unit, change, rank]
  schedules: [variable, schedule, interval_days, visits_per_year, sd, unit, change]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
numbers:
  time: [289, 289, -3678.0, 3678.0, 320.1143]
  x: [76, 76, 75000.0, 86890.74, -19335.28]
  km: [76, 76, 75.0, 86.89074, -19.33528]
  station_x: [4, 4, 25525.0, 31483.05, -19656.58]
  station_km: [4, 4, 25.525, 31.48305, -19.65658]
  water_level: [197676, 197676, 1.065179, 2.291463, -0.02130752]
  water_level_sd: [197676, 197676, 0.874382, 1.867172, -0.007080916]
  water_level_station: [10404, 10404, 0.9427174, 1.883006, 0.1573905]
  water_level_station_sd: [10404, 10404, 0.6585132, 1.810312, -0.01890509]
  velocity: [197676, 197676, 0.05061673, 0.9232901, -0.0762362]
  velocity_sd: [197676, 197676, 0.3964139, 0.4403061, 0.001435889]
  velocity_station: [10404, 10404, 0.06579711, 0.9480848, 0.006483506]
  velocity_station_sd: [10404, 10404, 0.29926, 0.3391169, -0.001416694]
  discharge: [197676, 197676, 1101.66, 21769.46, -1740.596]
  discharge_sd: [197676, 197676, 5821.286, 7874.889, 7.980881]
  discharge_station: [10404, 10404, 2451.274, 35668.94, 265.0461]
  discharge_station_sd: [10404, 10404, 10497.86, 12570.52, -48.2737]
  innovations_n: [5, 5, 462.4, 578.0, -52.54905]
  innovations_mean: [5, 5, 0.1076337, 0.1307855, -0.06394164]
  innovations_sd: [5, 5, 0.6067118, 0.6220995, -0.3023953]
  innovations_lag1_correlation: [5, 5, 0.5493414, 0.5943345, -0.2346109]
  innovations_within_95: [5, 5, 0.9922145, 0.9922444, -0.5018475]
  water_level_observed: [1156, 1156, 1.063356, 1.999555, 0.3593847]
  water_level_flag: [1156, 1156, 0.0, 0.0, 0.0]
  water_level_surprising: [1156, 1156, 0.0, 0.0, 0.0]
  velocity_observed: [1156, 0]
  velocity_flag: [1156, 1156, 0.0, 0.0, 0.0]
  velocity_surprising: [1156, 1156, 0.0, 0.0, 0.0]
  discharge_observed: [1156, 0]
  discharge_flag: [1156, 1156, 0.0, 0.0, 0.0]
  discharge_surprising: [1156, 1156, 0.0, 0.0, 0.0]
  metrics_rmse: [135, 45, 0.3266827, 0.6804367, -0.1166107]
  metrics_mae: [135, 45, 0.26266, 0.5553675, -0.09480724]
  metrics_bias: [135, 45, -0.1033915, 0.3260675, 0.05655045]
  metrics_coverage_95: [135, 45, 0.9751866, 0.9760726, -0.02885858]
  metrics_n: [135, 135, 134.9333, 292.1392, 2.156529]
  validation_rmse: [60, 60, 0.4412958, 0.787734, -0.1573581]
  validation_mae: [60, 60, 0.3636572, 0.6556038, -0.1340292]
  validation_bias: [60, 60, -0.06695532, 0.2872244, 0.03921253]
  validation_coverage_95: [60, 45, 0.9751866, 0.9760726, 0.2847071]
  validation_n: [60, 60, 404.8, 506.0, 65.35824]
  validation_baseline: [60, 60, 0.25, 0.5, -0.08216356]
  new_stations_km: [36, 36, 75.0, 86.58329, 20.43145]
  new_stations_sd: [36, 36, 1015.575, 1804.101, 960.2874]
  new_stations_change: [36, 36, -0.2829045, 0.3713719, -0.05001684]
  new_stations_rank: [36, 36, 6.5, 7.359801, 1.259688]
  station_worth_km: [12, 12, 25.525, 31.48305, -18.48494]
  station_worth_readings: [12, 12, 289.0, 289.0, -185.1852]
  station_worth_sd: [12, 12, 1531.006, 2662.375, -875.0589]
  station_worth_change: [12, 12, 0.1467359, 0.1767747, -0.09918938]
  station_worth_rank: [12, 12, 2.5, 2.738613, -1.475961]
  schedules_interval_days: [12, 9, 0.008101852, 0.009186636, -0.005214117]
  schedules_visits_per_year: [12, 12, 184086.0, 241025.2, -117308.0]
  schedules_sd: [12, 12, 2316.89, 4981.108, -1422.438]
  schedules_change: [12, 12, 1.321996, 3.451686, -0.6737139]
  reduction_order: [6, 6, 20.0, 21.60247, -14.02777]
  reduction_hinf_error: [6, 6, 0.4198975, 0.5935484, -0.1454149]
  reduction_lower_bound: [6, 6, 0.2448013, 0.3423976, -0.07448586]
  reduction_upper_bound: [6, 6, 3.389308, 4.726018, -1.036632]
  reduction_error_is_exact: [6, 6, 1.0, 1.0, -0.5876001]
  reduction_published_error: [6, 0]
  hankel_value: [69, 69, 0.3268366, 0.9351013, -0.09777212]
  hankel_index: [69, 69, 35.0, 40.26992, -3.411184]
  frequency: [160, 160, 0.0009257841, 0.001573245, 0.0005810013]
  frequency_gain: [1120, 1120, 4.864673, 5.873191, -0.07446325]
  frequency_error: [1120, 960, 0.1766557, 0.3111551, -0.05359099]
  structure_states: [7, 7, 27.14286, 33.16625, -9.599675]
  structure_stable: [7, 7, 0.0, 0.0, 0.0]
  structure_controllable: [7, 7, 0.8571429, 0.9258201, -0.7169823]
  structure_observable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_positive: [7, 7, 0.0, 0.0, 0.0]
  structure_minimal_order: [7, 7, 27.0, 32.86553, -9.676861]
  attribute synthetic: [1, 1, 0.0, 0.0, 0.0]
  attribute states: [1, 1, 70.0, 70.0, 37.82116]
