methods: [bt, bt-15, full, open_loop, smoother]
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
  water_level_true: time x (m)
  water_level_station_true: time station (m)
  velocity_true: time x (m s-1)
  velocity_station_true: time station (m s-1)
  discharge_true: time x (m3 s-1)
  discharge_station_true: time station (m3 s-1)
  hankel_value: hankel_index
  hankel_index: hankel_index
  system: system
  frequency: frequency (rad s-1)
  frequency_gain: system frequency
  frequency_error: system frequency
tables:
  innovations: [variable, station, n, mean, sd, lag1_correlation, within_95]
  metrics: [estimator, variable, station, rmse, mae, bias, coverage_95, runtime_s, reduction_s, n, scored_on]
  new_stations: [variable, km, sd, unit, change, rank]
  station_worth: [variable, station, km, readings, sd, unit, change, rank]
  schedules: [variable, schedule, interval_days, visits_per_year, sd, unit, change]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: Shallow water
  attribute description: ''
  attribute source: '...'
  attribute timezone: UTC
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: shallow_water
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  estimator: [open_loop, full, smoother, bt-15]
  station: [Mouth, Quay]
  innovations_variable: [water_level]
  innovations_station: [all, Mouth, Quay]
  metrics_estimator: [open_loop, full, smoother, bt-15]
  metrics_variable: [water_level, velocity, discharge]
  metrics_station: [all, Mouth, Quay]
  metrics_scored_on: [synthetic truth]
  new_stations_variable: [water_level, velocity, discharge]
  new_stations_unit: [m, m/s, m3/s]
  station_worth_variable: [water_level, velocity, discharge]
  station_worth_station: [Mouth, Quay]
  station_worth_unit: [m, m/s, m3/s]
  schedules_variable: [water_level, velocity, discharge]
  schedules_schedule: [as now, no samples, every 12 hours, every 3 hours]
  schedules_unit: [m, m/s, m3/s]
  reduction_method: [bt]
  reduction_steps:
  - Split off 1 unstable state, to be kept exactly. Removed 1 state as uncontrollable or unobservable within rounding.
    Reduced the stable part from 21 to 14 states by balanced truncation. Checked that the reduced part is stable,
    and added the unstable part for a model of order 15.
  system: [full, bt-15]
  structure_system: [full, bt-15]
notes:
- 'assumption: Readings of water_level are taken to have an error of 0.02 m. Set measurement_error.water_level to
  the laboratory''s or the gauge''s own.'
- 'model: Levels are computed at 11 points, 3,810 m apart, in steps of 600 s. A wave crosses up to 1.5 cells a step;
  the implicit scheme (theta 0.55) is stable at any step.'
- 'model: Velocity and discharge are positive towards the sea.'
- 'model: model.head.discharge_m3_per_s: flow.csv: took 4 dates without a time of day to mean 00:00 (rows 2-5).'
- 'model: model.head.discharge_m3_per_s: flow.csv: took 4 times without a zone to be in UTC; timezone (--timezone)
  sets this (rows 2-5).'
numbers:
  time: [289, 289, 75.0, 75.00224, -6.590251]
  x: [81, 81, 20000.0, 23166.07, -6738.09]
  km: [81, 81, 20.0, 23.16607, -6.73809]
  station_x: [2, 2, 12500.0, 17677.67, -5201.835]
  station_km: [2, 2, 12.5, 17.67767, -5.201835]
  water_level: [93636, 93636, 0.1972282, 0.815976, -0.01025427]
  water_level_sd: [93636, 93636, 0.1625605, 0.2243716, 0.0008340177]
  water_level_station: [2312, 2312, 0.1967406, 0.7892758, -0.008246619]
  water_level_station_sd: [2312, 2312, 0.1626493, 0.2243183, -0.006184852]
  velocity: [93636, 93636, 0.009556065, 0.3355043, 0.003993838]
  velocity_sd: [93636, 93636, 0.03861883, 0.04106584, -0.0001898981]
  velocity_station: [2312, 2312, 0.0109082, 0.3979756, -0.005149565]
  velocity_station_sd: [2312, 2312, 0.04623528, 0.04699047, -0.00196423]
  discharge: [93636, 93636, 56.03592, 2108.511, 23.91092]
  discharge_sd: [93636, 93636, 227.6192, 250.6053, -1.136553]
  discharge_station: [2312, 2312, 69.32959, 2701.071, -32.11817]
  discharge_station_sd: [2312, 2312, 293.6067, 308.3926, -12.46354]
  innovations_n: [3, 3, 10.66667, 11.31371, -0.2198983]
  innovations_mean: [3, 3, 0.3573696, 0.3580279, -0.07125508]
  innovations_sd: [3, 3, 0.7492648, 0.7678072, -0.1324296]
  innovations_lag1_correlation: [3, 3, -0.07255645, 0.1749701, -0.02781728]
  innovations_within_95: [3, 3, 1.0, 1.0, -0.2075881]
  water_level_observed: [578, 16, 0.4676402, 0.9791651, 0.3682627]
  water_level_flag: [578, 578, 0.0, 0.0, 0.0]
  water_level_surprising: [578, 578, 0.0, 0.0, 0.0]
  velocity_observed: [578, 0]
  velocity_flag: [578, 578, 0.0, 0.0, 0.0]
  velocity_surprising: [578, 578, 0.0, 0.0, 0.0]
  discharge_observed: [578, 0]
  discharge_flag: [578, 578, 0.0, 0.0, 0.0]
  discharge_surprising: [578, 578, 0.0, 0.0, 0.0]
  water_level_true: [23409, 23409, 0.2669756, 0.8230782, -0.005613312]
  water_level_station_true: [578, 578, 0.2672445, 0.7963334, 0.1322457]
  velocity_true: [23409, 23409, 0.004680643, 0.3343576, -0.001215487]
  velocity_station_true: [578, 578, 0.004834169, 0.3958283, -0.03190272]
  discharge_true: [23409, 23409, 26.80057, 2099.92, -7.786948]
  discharge_station_true: [578, 578, 30.1403, 2684.44, -201.993]
  metrics_rmse: [36, 36, 76.60992, 136.7761, 21.11065]
  metrics_mae: [36, 36, 60.45993, 108.262, 16.85355]
  metrics_bias: [36, 36, 11.93558, 25.65787, 1.187639]
  metrics_coverage_95: [36, 36, 0.983888, 0.98396, 0.2277823]
  metrics_n: [36, 36, 7995.667, 13517.25, 1994.515]
  new_stations_km: [36, 36, 20.0, 23.0904, 5.447118]
  new_stations_sd: [36, 36, 72.52587, 125.5708, 68.22321]
  new_stations_change: [36, 36, -0.01092765, 0.01261395, -0.003163336]
  new_stations_rank: [36, 36, 6.5, 7.359801, 1.063625]
  station_worth_km: [6, 6, 12.5, 17.67767, -9.704128]
  station_worth_readings: [6, 6, 8.0, 8.0, -4.700801]
  station_worth_sd: [6, 6, 81.22344, 140.6275, -80.61344]
  station_worth_change: [6, 6, 0.1211871, 0.1237958, -0.05830935]
  station_worth_rank: [6, 6, 1.5, 1.581139, -0.9464433]
  schedules_interval_days: [12, 9, 0.3035714, 0.3402243, -0.1925612]
  schedules_visits_per_year: [12, 12, 2465.438, 3271.996, -1592.055]
  schedules_sd: [12, 12, 73.48619, 129.5341, -44.16656]
  schedules_change: [12, 12, 0.5640408, 1.990932, -0.2340414]
  reduction_order: [1, 1, 15.0, 15.0, 8.104535]
  reduction_hinf_error: [1, 1, 0.03663341, 0.03663341, 0.01979312]
  reduction_lower_bound: [1, 1, 0.02205061, 0.02205061, 0.011914]
  reduction_upper_bound: [1, 1, 0.08161188, 0.08161188, 0.04409509]
  reduction_error_is_exact: [1, 1, 1.0, 1.0, 0.5403023]
  reduction_published_error: [1, 0]
  hankel_value: [22, 22, 0.6396434, 1.484529, -0.112645]
  hankel_index: [22, 22, 11.5, 13.13393, 0.3902056]
  frequency: [160, 160, 0.00104217, 0.001670034, 0.0006161965]
  frequency_gain: [320, 320, 3.994292, 4.890769, -1.348875]
  frequency_error: [320, 160, 0.01100858, 0.01251959, 0.0003058576]
  structure_states: [2, 2, 19.0, 19.41649, 3.092375]
  structure_stable: [2, 2, 0.0, 0.0, 0.0]
  structure_controllable: [2, 2, 0.5, 0.7071068, -0.2080734]
  structure_observable: [2, 2, 1.0, 1.0, 0.06207773]
  structure_positive: [2, 2, 0.0, 0.0, 0.0]
  structure_minimal_order: [2, 2, 18.5, 18.82817, 2.822224]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 23.0, 23.0, 12.42695]
