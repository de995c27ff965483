methods: [bt, bt-15, bt-18, bt-24, bt-27, bt-6, bt-9, full, open_loop, smoother, spa, spa-15, spa-18, spa-24, spa-27,
  spa-6, spa-9]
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
  attribute title: Shallow water, as published
  attribute description: The published shallow-water matrices, reduced by BT and SPA
  attribute source: '...'
  attribute timezone: UTC
  attribute versions: '...'
  attribute scenario: '...'
  attribute main_estimator: smoother
  attribute model_kind: shallow_water
  attribute reduction_subject: From the boundary at 0 m to State 15.
  attribute published_source: Arif and others (2019), on singular perturbation for unstable and non-minimal systems.
    Only its figures at order 27, and SPA's at 15, can be reproduced; at 18 and 24 they lie below the floor.
  estimator: [open_loop, full, smoother, bt-6, bt-9, bt-15, bt-18, bt-24, bt-27, spa-6, spa-9, spa-15, spa-18, spa-24,
    spa-27]
  station: [Mouth, State 15, Head]
  innovations_variable: [water_level]
  innovations_station: [all, Mouth, State 15, Head]
  metrics_estimator: [open_loop, full, smoother, bt-6, bt-9, bt-15, bt-18, bt-24, bt-27, spa-6, spa-9, spa-15, spa-18,
    spa-24, spa-27]
  metrics_variable: [water_level, velocity, discharge]
  metrics_station: [all, Mouth, State 15, Head]
  metrics_scored_on: [synthetic truth]
  new_stations_variable: [water_level, velocity, discharge]
  new_stations_unit: [m, m/s, m3/s]
  station_worth_variable: [water_level, velocity, discharge]
  station_worth_station: [Mouth, State 15, Head]
  station_worth_unit: [m, m/s, m3/s]
  schedules_variable: [water_level, velocity, discharge]
  schedules_schedule: [as now, no samples, every 60 minutes, every 15 minutes]
  schedules_unit: [m, m/s, m3/s]
  reduction_method: [bt, spa]
  reduction_steps:
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 6 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 9 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 15 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 18 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 24 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 27 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 6 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 9 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 15 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 18 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 24 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 29 to 27 states by singular perturbation approximation. Checked that the reduced part is stable.
  system: [full, bt-6, bt-9, bt-15, bt-18, bt-24, bt-27, spa-6, spa-9, spa-15, spa-18, spa-24, spa-27]
  structure_system: [full, bt-6, bt-9, bt-15, bt-18, bt-24, bt-27, spa-6, spa-9, spa-15, spa-18, spa-24, spa-27]
notes:
- 'assumption: The paper has no width, tide, noise or gauges. Those of the twin are assumed, and do not enter its
  reduction table.'
- 'model: Levels are computed at 15 points, 4,286 m apart, in steps of 360 s. A wave crosses up to 0.83 cells a
  step; the implicit scheme (theta 0.5) is stable at any step.'
- 'model: Velocity and discharge are positive towards the sea.'
numbers:
  time: [481, 481, 2.5, 2.888254, -0.397985]
  x: [64, 64, 31486.61, 36494.16, 1244.797]
  km: [64, 64, 31.48661, 36.49416, 1.244797]
  station_x: [3, 3, 30000.0, 38729.83, -19099.86]
  station_km: [3, 3, 30.0, 38.72983, -19.09986]
  water_level: [461760, 461760, -0.03347152, 0.8826713, -0.01627404]
  water_level_sd: [461760, 461760, 0.05254219, 0.07514921, 0.000185603]
  water_level_station: [21645, 21645, -0.03482125, 0.8732764, 0.01323427]
  water_level_station_sd: [21645, 21645, 0.05774013, 0.07860681, 0.0004651113]
  velocity: [461760, 461760, 0.01460311, 0.4408606, 0.006369102]
  velocity_sd: [461760, 461760, 0.03805301, 0.04200003, 0.0001084118]
  velocity_station: [21645, 21645, 0.0146054, 0.4834611, 0.0002067688]
  velocity_station_sd: [21645, 21645, 0.03879254, 0.04680561, -6.586611e-05]
  discharge: [461760, 461760, 146.0311, 4408.606, 63.69102]
  discharge_sd: [461760, 461760, 380.5301, 420.0003, 1.084118]
  discharge_station: [21645, 21645, 146.054, 4834.611, 2.067688]
  discharge_station_sd: [21645, 21645, 387.9254, 468.0561, -0.6586611]
  innovations_n: [4, 4, 328.0, 378.7453, -24.89346]
  innovations_mean: [4, 4, -0.006339719, 0.04303275, -0.001337758]
  innovations_sd: [4, 4, 0.9727195, 0.9727656, -0.3742036]
  innovations_lag1_correlation: [4, 4, -0.001094978, 0.00693871, 0.0006979429]
  innovations_within_95: [4, 4, 0.9496713, 0.949678, -0.365382]
  water_level_observed: [1443, 656, -0.03217561, 0.8786197, 0.1330295]
  water_level_flag: [1443, 1443, 0.0, 0.0, 0.0]
  water_level_surprising: [1443, 1443, 0.0, 0.0, 0.0]
  velocity_observed: [1443, 0]
  velocity_flag: [1443, 1443, 0.0, 0.0, 0.0]
  velocity_surprising: [1443, 1443, 0.0, 0.0, 0.0]
  discharge_observed: [1443, 0]
  discharge_flag: [1443, 1443, 0.0, 0.0, 0.0]
  discharge_surprising: [1443, 1443, 0.0, 0.0, 0.0]
  water_level_true: [30784, 30784, -0.03822498, 0.8836312, -0.002082035]
  water_level_station_true: [1443, 1443, -0.04012725, 0.873724, 0.1263936]
  velocity_true: [30784, 30784, 0.01454609, 0.4434025, -0.0110267]
  velocity_station_true: [1443, 1443, 0.01511677, 0.4864161, -0.01294826]
  discharge_true: [30784, 30784, 145.4609, 4434.025, -110.267]
  discharge_station_true: [1443, 1443, 151.1677, 4864.161, -129.4826]
  metrics_rmse: [180, 180, 134.3999, 259.5558, 11.8907]
  metrics_mae: [180, 180, 105.656, 204.1377, 9.287484]
  metrics_bias: [180, 180, -1.229307, 7.572333, -0.1759975]
  metrics_coverage_95: [180, 180, 0.9227335, 0.9248975, 0.1251266]
  metrics_n: [180, 180, 8056.75, 15397.64, 1218.609]
  new_stations_km: [36, 36, 31.08333, 35.83411, 8.478611]
  new_stations_sd: [36, 36, 90.66586, 157.012, 85.29759]
  new_stations_change: [36, 36, -0.06341965, 0.06421055, -0.01181723]
  new_stations_rank: [36, 36, 6.5, 7.359801, 1.386115]
  station_worth_km: [9, 9, 30.0, 38.72983, -24.37718]
  station_worth_readings: [9, 9, 218.6667, 218.6748, -148.6631]
  station_worth_sd: [9, 9, 107.4178, 186.1124, -92.92]
  station_worth_change: [9, 9, 0.1243684, 0.130719, -0.08425656]
  station_worth_rank: [9, 9, 2.0, 2.160247, -1.33617]
  schedules_interval_days: [12, 9, 0.02501808, 0.02812046, -0.01593281]
  schedules_visits_per_year: [12, 12, 44797.91, 59229.19, -28828.21]
  schedules_sd: [12, 12, 140.7299, 277.4925, -85.81919]
  schedules_change: [12, 12, 0.9233097, 2.253373, -0.5105953]
  reduction_order: [12, 12, 16.5, 18.12457, -11.56469]
  reduction_hinf_error: [12, 12, 0.40021, 0.5557114, -0.2297135]
  reduction_lower_bound: [12, 12, 0.2055149, 0.280618, -0.1009281]
  reduction_upper_bound: [12, 12, 2.817255, 4.22142, -1.259912]
  reduction_error_is_exact: [12, 12, 1.0, 1.0, -0.6407793]
  reduction_published_error: [12, 12, 0.3933777, 0.5943193, -0.1742146]
  hankel_value: [30, 30, 0.300465, 0.422289, -0.1300675]
  hankel_index: [30, 30, 15.5, 17.75293, 7.009628]
  frequency: [160, 160, 0.001328395, 0.002434099, 0.0008870146]
  frequency_gain: [2080, 2080, 0.8048233, 0.8879139, 0.02727504]
  frequency_error: [2080, 1920, 0.143385, 0.255873, 0.006117527]
  structure_states: [13, 13, 17.53846, 19.29926, -9.348284]
  structure_stable: [13, 13, 1.0, 1.0, -0.6103919]
  structure_controllable: [13, 13, 0.9230769, 0.9607689, -0.6519537]
  structure_observable: [13, 13, 0.9230769, 0.9607689, -0.6519537]
  structure_positive: [13, 13, 0.0, 0.0, 0.0]
  structure_minimal_order: [13, 13, 17.46154, 19.18132, -9.389846]
  attribute synthetic: [1, 1, 1.0, 1.0, 0.5403023]
  attribute states: [1, 1, 38.0, 38.0, 20.53149]
