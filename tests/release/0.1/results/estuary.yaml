methods: [bt, bt-10, bt-20, bt-30, full, open_loop, smoother, spa, spa-10, spa-20, spa-30]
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
  estimator: [open_loop, full, smoother, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
  station: [Mouth, Quay]
  innovations_variable: [water_level]
  innovations_station: [all, Mouth, Quay]
  metrics_estimator: [open_loop, full, smoother, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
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
  reduction_method: [bt, spa]
  reduction_steps:
  - Split off 1 unstable state, to be kept exactly. Removed 3 states as uncontrollable or unobservable within rounding.
    Reduced the stable part from 106 to 9 states by balanced truncation. Checked that the reduced part is stable,
    and added the unstable part for a model of order 10.
  - Split off 1 unstable state, to be kept exactly. Removed 3 states as uncontrollable or unobservable within rounding.
    Reduced the stable part from 106 to 19 states by balanced truncation. Checked that the reduced part is stable,
    and added the unstable part for a model of order 20.
  - Split off 1 unstable state, to be kept exactly. Removed 3 states as uncontrollable or unobservable within rounding.
    Reduced the stable part from 106 to 29 states by balanced truncation. Checked that the reduced part is stable,
    and added the unstable part for a model of order 30.
  - Split off 1 unstable state, to be kept exactly. Removed 3 states as uncontrollable or unobservable within rounding.
    Reduced the stable part from 106 to 9 states by singular perturbation approximation. Checked that the reduced
    part is stable, and added the unstable part for a model of order 10.
  - Split off 1 unstable state, to be kept exactly. Removed 3 states as uncontrollable or unobservable within rounding.
    Reduced the stable part from 106 to 19 states by singular perturbation approximation. Checked that the reduced
    part is stable, and added the unstable part for a model of order 20.
  - Split off 1 unstable state, to be kept exactly. Removed 3 states as uncontrollable or unobservable within rounding.
    Reduced the stable part from 106 to 29 states by singular perturbation approximation. Checked that the reduced
    part is stable, and added the unstable part for a model of order 30.
  system: [full, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
  structure_system: [full, bt-10, bt-20, bt-30, spa-10, spa-20, spa-30]
notes:
- 'assumption: Readings of water_level are taken to have an error of 0.02 m. Set measurement_error.water_level to
  the laboratory''s or the gauge''s own.'
- 'model: Levels are computed at 51 points, 792 m apart, in steps of 600 s. A wave crosses up to 7.1 cells a step;
  the implicit scheme (theta 0.55) is stable at any step.'
- 'model: Velocity and discharge are positive towards the sea.'
numbers:
  time: [289, 289, 1.0, 1.155702, -0.1484357]
  x: [81, 81, 20000.0, 23166.07, -6738.09]
  km: [81, 81, 20.0, 23.16607, -6.73809]
  station_x: [2, 2, 12500.0, 17677.67, -5201.835]
  station_km: [2, 2, 12.5, 17.67767, -5.201835]
  water_level: [210681, 210681, 0.07947324, 0.7903799, 0.02384589]
  water_level_sd: [210681, 210681, 0.1276009, 0.1691421, 0.0009121425]
  water_level_station: [5202, 5202, 0.07903362, 0.762581, 0.005949288]
  water_level_station_sd: [5202, 5202, 0.1254606, 0.1678651, -0.004484743]
  velocity: [210681, 210681, 0.008946165, 0.3177566, -0.01174111]
  velocity_sd: [210681, 210681, 0.05240334, 0.05475624, 0.0002626834]
  velocity_station: [5202, 5202, 0.01177954, 0.4071286, -0.000849645]
  velocity_station_sd: [5202, 5202, 0.06615216, 0.06641583, -0.001561422]
  discharge: [210681, 210681, 56.60382, 2115.078, -74.40981]
  discharge_sd: [210681, 210681, 320.512, 343.867, 1.617595]
  discharge_station: [5202, 5202, 73.23688, 2708.773, -4.595622]
  discharge_station_sd: [5202, 5202, 402.0456, 416.3092, -9.48248]
  innovations_n: [3, 3, 10.66667, 11.31371, -0.2198983]
  innovations_mean: [3, 3, 0.4552808, 0.465459, -0.1075833]
  innovations_sd: [3, 3, 0.7084345, 0.7381729, -0.1675954]
  innovations_lag1_correlation: [3, 3, -0.08445685, 0.2474852, 0.01887054]
  innovations_within_95: [3, 3, 1.0, 1.0, -0.2075881]
  water_level_observed: [578, 16, 0.3352333, 0.9511093, 0.3992555]
  water_level_flag: [578, 578, 0.0, 0.0, 0.0]
  water_level_surprising: [578, 578, 0.0, 0.0, 0.0]
  velocity_observed: [578, 0]
  velocity_flag: [578, 578, 0.0, 0.0, 0.0]
  velocity_surprising: [578, 578, 0.0, 0.0, 0.0]
  discharge_observed: [578, 0]
  discharge_flag: [578, 578, 0.0, 0.0, 0.0]
  discharge_surprising: [578, 578, 0.0, 0.0, 0.0]
  water_level_true: [23409, 23409, 0.1216232, 0.7904794, -0.006883092]
  water_level_station_true: [578, 578, 0.1201286, 0.7641595, 0.1457704]
  velocity_true: [23409, 23409, 0.0007243001, 0.3216043, -0.00182354]
  velocity_station_true: [578, 578, 0.0006587927, 0.4119442, -0.02511789]
  discharge_true: [23409, 23409, 4.064879, 2138.242, -11.03295]
  discharge_station_true: [578, 578, 3.119878, 2738.728, -153.0985]
  metrics_rmse: [81, 81, 114.4461, 202.4761, -20.81947]
  metrics_mae: [81, 81, 90.15364, 159.9958, -16.33218]
  metrics_bias: [81, 81, 21.40878, 42.72376, -6.468816]
  metrics_coverage_95: [81, 81, 0.9817824, 0.9818566, -0.14126]
  metrics_n: [81, 81, 7995.667, 13517.25, -936.6127]
  new_stations_km: [36, 36, 20.0, 23.0904, 5.447118]
  new_stations_sd: [36, 36, 102.2523, 177.0476, 96.19042]
  new_stations_change: [36, 36, -0.01095651, 0.01303162, -0.003528301]
  new_stations_rank: [36, 36, 6.5, 7.359801, 1.017163]
  station_worth_km: [6, 6, 12.5, 17.67767, -9.704128]
  station_worth_readings: [6, 6, 8.0, 8.0, -4.700801]
  station_worth_sd: [6, 6, 111.1299, 192.4173, -110.3003]
  station_worth_change: [6, 6, 0.09415174, 0.1020626, -0.035116]
  station_worth_rank: [6, 6, 1.5, 1.581139, -0.9464433]
  schedules_interval_days: [12, 9, 0.3035714, 0.3402243, -0.1925612]
  schedules_visits_per_year: [12, 12, 2465.438, 3271.996, -1592.055]
  schedules_sd: [12, 12, 104.1844, 181.4607, -61.82648]
  schedules_change: [12, 12, 0.4771425, 1.656431, -0.1987936]
  reduction_order: [6, 6, 20.0, 21.60247, -14.02777]
  reduction_hinf_error: [6, 6, 0.2419342, 0.3614598, -0.0906576]
  reduction_lower_bound: [6, 6, 0.1398456, 0.2068335, -0.03823689]
  reduction_upper_bound: [6, 6, 1.481405, 2.13792, -0.4246349]
  reduction_error_is_exact: [6, 6, 1.0, 1.0, -0.5876001]
  reduction_published_error: [6, 0]
  hankel_value: [109, 109, 0.1582044, 0.6612458, -0.044752]
  hankel_index: [109, 109, 55.0, 63.36403, -15.60248]
  frequency: [160, 160, 0.001048231, 0.001674966, 0.0006178329]
  frequency_gain: [1120, 1120, 3.605333, 4.270339, -0.1345325]
  frequency_error: [1120, 960, 0.09472419, 0.1816886, -0.02709892]
  structure_states: [7, 7, 32.85714, 46.13644, -6.512233]
  structure_stable: [7, 7, 0.0, 0.0, 0.0]
  structure_controllable: [7, 7, 0.8571429, 0.9258201, -0.7169823]
  structure_observable: [7, 7, 1.0, 1.0, -0.6397962]
  structure_positive: [7, 7, 0.0, 0.0, 0.0]
  structure_minimal_order: [7, 7, 32.71429, 45.79613, -6.589419]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 110.0, 110.0, 59.43325]
