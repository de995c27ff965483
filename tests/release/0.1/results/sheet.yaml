methods: [bt, bt-8, full, interpolation, open_loop, persistence, smoother, spa, spa-8, station_median]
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
  alarms: [rank, variable, zone, zone_probability, runner_up, runner_up_probability, time, earliest, latest, kg_per_day,
    kg_per_day_low, kg_per_day_high, z, station]
  new_stations: [variable, km, sd, unit, change, rank]
  station_worth: [variable, station, km, readings, sd, unit, change, rank]
  schedules: [variable, schedule, interval_days, visits_per_year, sd, unit, change]
  mass_balance: [variable, upstream_kg, inflows_kg, outflow_kg, decay_kg, reaeration_kg, volume_change_kg, storage_change_kg,
    closure_error]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: An invented river
  attribute description: ''
  attribute source: '...'
  attribute timezone: Asia/Jakarta
  attribute versions: '...'
  attribute scenario: '...'
  attribute calibrated: '...'
  attribute main_estimator: smoother
  attribute model_kind: river
  attribute forecast_start: '2024-03-28T02:00:00Z'
  attribute standard: Indonesian class II
  attribute reduction_subject: From the unknown disturbances to the whole river, each variable scaled by its own
    spread.
  calibration_key: [model.substances.bod.decay_per_day]
  estimator: [open_loop, full, smoother, bt-8, spa-8]
  station: [Source, Mill, Market, Intake, Ferry]
  load_zone: [upstream, km 0 to 10, km 10 to 20]
  load_variable: [bod, dissolved_oxygen]
  landmarks_name: [Drain]
  landmarks_kind: [outfall]
  innovations_variable: [bod, dissolved_oxygen]
  innovations_station: [all, Mill, Market, Intake, Source]
  metrics_estimator: [open_loop, full, smoother, bt-8, spa-8]
  metrics_variable: [bod, dissolved_oxygen]
  metrics_station: [all, Source, Mill, Market, Intake, Ferry]
  metrics_scored_on: [hidden visits]
  validation_estimator: [open_loop, full, smoother, bt-8, spa-8, interpolation, persistence, station_median]
  validation_variable: [bod, dissolved_oxygen]
  validation_station: [all, Mill, Market, Intake, Source]
  validation_scored_on: [hidden visits]
  compliance_variable: [bod, dissolved_oxygen]
  compliance_period: [record, forecast]
  compliance_station: [all, Source, Mill, Market, Intake, Ferry]
  compliance_unit: [mg/L]
  load_history_variable: [bod, dissolved_oxygen]
  load_history_zone: [upstream, km 0 to 10, km 10 to 20]
  loads_variable: [bod, dissolved_oxygen]
  loads_zone: [upstream, km 0 to 10, km 10 to 20]
  loads_group: ['']
  sources_variable: [bod, dissolved_oxygen]
  sources_station: [Source, Mill, Market, Intake, Ferry]
  sources_source: [upstream, km 0 to 10, Drain, km 10 to 20, reaeration]
  sources_kind: [upstream, unknown, known, process]
  load_cuts_variable: [bod, dissolved_oxygen]
  load_cuts_scope: [along the river, with upstream]
  load_cuts_substances: [BOD]
  load_cuts_finding:
  - Cutting the BOD loads along the river by 68% (about 2,900 kg a day; range 55% to more than all of them) would
    keep BOD within its limit for 90% of the time at every place.
  - Cutting the BOD loads along the river and from upstream by 49% (about 3,100 kg a day; range 39% to 60%) would
    keep BOD within its limit for 90% of the time at every place.
  - No cut in load is needed to keep dissolved oxygen within its limit for 90% of the time at every place.
  spills_spill: [Tanker]
  spills_variable: [bod, dissolved_oxygen]
  spills_station: [Mill, Market, Intake, Ferry]
  spills_substance: [bod]
  spill_curves_spill: [Tanker]
  spill_curves_variable: [bod, dissolved_oxygen]
  spill_curves_station: [Mill, Market, Intake, Ferry]
  alarms_variable: [bod]
  alarms_zone: [km 0 to 10]
  alarms_runner_up: [km 10 to 20]
  alarms_station: [Market]
  new_stations_variable: [bod, dissolved_oxygen]
  new_stations_unit: [mg/L]
  station_worth_variable: [bod, dissolved_oxygen]
  station_worth_station: [Source, Mill, Market, Intake]
  station_worth_unit: [mg/L]
  schedules_variable: [bod, dissolved_oxygen]
  schedules_schedule: [as now, no samples, monthly, weekly]
  schedules_unit: [mg/L]
  mass_balance_variable: [bod, dissolved_oxygen]
  reduction_method: [bt, spa]
  reduction_steps:
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 24 to 8 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Found no uncontrollable or unobservable state to remove. Reduced the stable
    part from 24 to 8 states by singular perturbation approximation. Checked that the reduced part is stable.
  system: [full, bt-8, spa-8]
  structure_system: [full, bt-8, spa-8]
notes:
- 'data: samples.csv: skipped the columns of no known variable: ''Colour''; observations.columns.VARIABLE (--column
  VARIABLE=...) names one.'
- 'data: samples.csv: skipped 2 values without a station (row 50).'
- 'data: samples.csv: skipped 2 values at stations that the scenario does not have: ''Harbour'' (row 19).'
- 'data: samples.csv: skipped 1 value that could not be read as a number: ''broken'' (row 20).'
- 'data: samples.csv: skipped 1 row with an impossible date or time: ''2024-02-30'' (row 18).'
- 'data: samples.csv: took 45 times without a zone to be in Asia/Jakarta; timezone (--timezone) sets this (rows
  3-17, 20-49).'
- 'data: samples.csv: skipped 1 value of dissolved_oxygen as impossible (the range is 0 to 25 mg/L): ''68'' (row
  20).'
- 'data: samples.csv: skipped 2 duplicates of a value that is already there (row 10).'
- 'warning: samples.csv: found 2 duplicates of bod in conflict, such as 4.9 and 4.2 at ''Market'' on 2024-03-10
  02:00:00 UTC; each set became one value, the mean of its numbers or else its closest limit (rows 17, 24).'
- 'warning: samples.csv: found 2 duplicates of dissolved_oxygen in conflict, such as 6.1 and 6.5 at ''Market'' on
  2024-03-10 02:00:00 UTC; each set became one value, the mean of its numbers or else its closest limit (rows 17,
  24).'
- 'assumption: The river and its samples are invented.'
- 'assumption: Readings of dissolved_oxygen are taken to have an error of 0.1 mg/L and 5%. Set measurement_error.dissolved_oxygen
  to the laboratory''s or the gauge''s own.'
- 'warning: model.discharge_m3_per_s is known from 2024-03-01 00:00 to 2024-03-26 00:00, but the run is from 2024-03-01
  09:00 to 2024-03-30 09:00. Beyond its ends, the nearest value is held.'
- 'warning: model.substances.bod.upstream_mg_per_l is known from 2024-03-01 09:00 to 2024-03-28 09:00, but the run
  is from 2024-03-01 09:00 to 2024-03-30 09:00. Beyond its ends, the nearest value is held.'
- 'model: The river has 10 cells of 2,000 m, and implicit second-order steps of 3600 s (Courant number 0.492 to
  0.679). Water takes 14.9 to 19.8 h to pass.'
- 'model: The scheme adds no numerical dispersion, but may ripple at a sharp front; the river is given none of its
  own.'
- 'model: Flow and temperature change: they are held in 4 regimes, within 4.9% of the given values, with 3 switches
  between them.'
- 'model: BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand,
  is taken as 1.46 times that.'
- 'model: Oxygen saturates at 7.97 mg/L.'
- 'model: model.discharge_m3_per_s: flow.csv: took 4 dates without a time of day to mean 00:00 (rows 2-5).'
- 'model: model.discharge_m3_per_s: flow.csv: took 4 times without a zone to be in Asia/Jakarta; timezone (--timezone)
  sets this (rows 2-5).'
- 'model: model.substances.bod.upstream_mg_per_l: 2 of its values are below a limit, and taken as half of it.'
- 'left_out: The filter bt-500 was left out. Order 500 is above the system''s minimal order to within rounding,
  which is 24: further states change the response too little to be computed. Ask for order 24.'
- 'left_out: The filter spa-500 was left out. Order 500 is above the system''s minimal order to within rounding,
  which is 24: further states change the response too little to be computed. Ask for order 24.'
- 'assumption: Where the scenario gives no dispersion, spills spread by the formula of Seo and Cheong (1998). Set
  model.dispersion_m2_per_s if a tracer test has measured it.'
- 'assumption: The spill ''Tanker'' is forecast on a fine grid of its own. Its ranges allow for water 15% faster
  or slower, and a dispersion 3 times larger or smaller. Past the end of the run, the flow and the background stay
  as they were.'
- 'reduction: The full model answers a positive pulse with concentrations that never go negative. These reduced
  models can give negative ones: bt-8, spa-8. The deepest dip, of bt-8, is 0.055 times the full model''s peak. That
  is for the models alone: an estimate that does go below zero gets its own warning.'
files: [alarms.csv, calibrated.yaml, calibration.csv, compliance.csv, innovations.csv, landmarks.csv, load_cuts.csv,
  load_history.csv, loads.csv, mass_balance.csv, metrics.csv, new_stations.csv, notes.csv, plots/accuracy-bod.png,
  plots/accuracy-bod.svg, plots/accuracy-dissolved_oxygen.png, plots/accuracy-dissolved_oxygen.svg, plots/compliance-bod.png,
  plots/compliance-bod.svg, plots/field-bod.png, plots/field-bod.svg, plots/field-dissolved_oxygen.png, plots/field-dissolved_oxygen.svg,
  plots/frequency-response.png, plots/frequency-response.svg, plots/hankel-values.png, plots/hankel-values.svg,
  plots/loads.png, plots/loads.svg, plots/monitoring-bod.png, plots/monitoring-bod.svg, plots/monitoring-dissolved_oxygen.png,
  plots/monitoring-dissolved_oxygen.svg, plots/profile.png, plots/profile.svg, plots/reduction-error.png, plots/reduction-error.svg,
  plots/sources-bod.png, plots/sources-bod.svg, plots/sources-dissolved_oxygen.png, plots/sources-dissolved_oxygen.svg,
  plots/spill-tanker.png, plots/spill-tanker.svg, plots/stations-bod.png, plots/stations-bod.svg, plots/stations-dissolved_oxygen.png,
  plots/stations-dissolved_oxygen.svg, plots/validation-bod.png, plots/validation-bod.svg, plots/validation-dissolved_oxygen.png,
  plots/validation-dissolved_oxygen.svg, reduction.csv, report.html, result.nc, scenario.yaml, schedules.csv, sources.csv,
  spill_curves.csv, spills.csv, station_worth.csv, structure.csv, validation.csv]
findings:
- 'BOD breaks its limit: on average over the river, it is above 3 mg/L for 66% of the time (62% to 69%). At an average
  moment that is 13.2 km (12.5 to 13.8) of the river''s 20 km. It is worst at km 14: >99% of the time. In the forecast
  it is in breach for 62% of the time (41% to 83%).'
- 'Dissolved oxygen keeps its limit: nowhere is it expected below 4 mg/L for even 1% of the time. In the forecast
  it is in breach for <1% of the time (0% to <1%).'
- Of the BOD at Market, 43% (41% to 44%) is from Drain and 35% (28% to 42%) is from upstream.
- Cutting the BOD loads along the river by 68% (about 2,900 kg a day; range 55% to more than all of them) would
  keep BOD within its limit for 90% of the time at every place.
- 'One alarm was raised: a sudden change in the load of BOD, by 5,100 kg a day (3,300 to 10,000), around 18 Mar
  2024, 17:00. The likely zone is “km 0 to 10” (94%). A wrong reading, or a flaw in the model, can raise an alarm
  too.'
- If 2,000 kg of BOD were released at km 4, it would reach Mill after 0.93 h (0.62 to 1.3) and peak there at 26
  mg/L (13 to 38). It would reach Intake after 8.7 h (6.3 to 11).
- A new station would cut the uncertainty in BOD most, by 5%, at km 0, beside Source.
# Corrected in 0.2: a test whose band is too narrow claims no skill. It said "beat every baseline, by 35% or more".
- On hidden readings of BOD, the model failed the test. The 95% band held 81% of the readings, so it is too narrow.
# Corrected in 0.2: the calibration had seen the hidden readings. It said "beat every baseline, by 2% or more".
- On hidden readings of dissolved oxygen, the model did not beat the baselines. The 95% band held 100% of the readings.
- Calibrating 1 parameter raised the log-likelihood by 11.2, from −103.7 to −92.5, which is more than chance would
  give.
- 'The river is held to Indonesian class II. Brackets hold 95% ranges, which take the model to be right. A spill''s
  ranges rest on assumed errors in velocity and dispersion. Some data were skipped, or read under an assumption:
  see “Data and model”.'
- model.discharge_m3_per_s is known from 2024-03-01 00:00 to 2024-03-26 00:00, but the run is from 2024-03-01 09:00
  to 2024-03-30 09:00. Beyond its ends, the nearest value is held.
- model.substances.bod.upstream_mg_per_l is known from 2024-03-01 09:00 to 2024-03-28 09:00, but the run is from
  2024-03-01 09:00 to 2024-03-30 09:00. Beyond its ends, the nearest value is held.
- 'samples.csv: found 2 duplicates of bod in conflict, such as 4.9 and 4.2 at ''Market'' on 2024-03-10 02:00:00
  UTC; each set became one value, the mean of its numbers or else its closest limit. “Data and model” has the rows,
  and 1 more warning like this.'
numbers:
  calibration_start: [1, 1, 0.3, 0.3, 0.1620907]
  calibration_fitted: [1, 1, 0.4619057, 0.4619057, 0.2495687]
  calibration_standard_error: [1, 1, 0.03039146, 0.03039146, 0.01642058]
  calibration_low: [1, 1, 0.05, 0.05, 0.02701512]
  calibration_high: [1, 1, 1.5, 1.5, 0.8104535]
  time: [30, 30, 74.58333, 75.08389, 12.85105]
  x: [11, 11, 10000.0, 11832.16, -7771.481]
  km: [11, 11, 10.0, 11.83216, -7.771481]
  station_x: [5, 5, 10400.0, 12377.4, -8747.714]
  station_km: [5, 5, 10.4, 12.3774, -8.747714]
  load_start: [4, 4, 2500.0, 5000.0, -1867.299]
  load_end: [4, 4, 7500.0, 11180.34, -4774.965]
  landmarks_x_m: [1, 1, 8000.0, 8000.0, 4322.418]
  landmarks_km: [1, 1, 8.0, 8.0, 4.322418]
  bod: [1650, 1650, 3.343081, 3.496368, -0.07724879]
  bod_sd: [1650, 1650, 0.2874086, 0.3007618, -0.008526796]
  bod_station: [750, 750, 3.253429, 3.411417, -0.04721525]
  bod_station_sd: [750, 750, 0.2898263, 0.3033858, -0.0007662485]
  dissolved_oxygen: [1650, 1650, 6.47606, 6.488691, -0.2377401]
  dissolved_oxygen_sd: [1650, 1650, 0.1946322, 0.206725, -0.004739269]
  dissolved_oxygen_station: [750, 750, 6.455581, 6.469728, -0.06928704]
  dissolved_oxygen_station_sd: [750, 750, 0.1949006, 0.2085069, -0.0002104614]
  unknown_load: [600, 600, 315.7505, 659.2817, 21.74159]
  unknown_load_sd: [600, 600, 331.5652, 337.2984, 2.480256]
  innovations_n: [9, 9, 14.88889, 18.29997, -9.178604]
  innovations_mean: [9, 9, 0.2762729, 0.4531665, -0.1245025]
  innovations_sd: [9, 9, 1.115034, 1.423289, -0.5999055]
  innovations_lag1_correlation: [9, 9, 0.174234, 0.3406261, -0.1169667]
  innovations_within_95: [9, 9, 0.9230769, 0.9298965, -0.6451935]
  bod_observed: [150, 42, 3.332143, 3.564917, 0.219769]
  bod_flag: [150, 150, -0.04666667, 0.2160247, 0.006532118]
  bod_surprising: [150, 150, 0.02666667, 0.1632993, -6.548584e-05]
  dissolved_oxygen_observed: [150, 41, 6.521951, 6.537509, 0.5006054]
  dissolved_oxygen_flag: [150, 150, 0.0, 0.0, 0.0]
  dissolved_oxygen_surprising: [150, 150, 0.0, 0.0, 0.0]
  metrics_rmse: [60, 45, 0.4570066, 0.6250642, 0.02296158]
  metrics_mae: [60, 45, 0.3158036, 0.415411, 0.01389915]
  metrics_bias: [60, 45, -0.1325392, 0.3241775, 0.0166784]
  metrics_coverage_95: [60, 45, 0.9384615, 0.9434183, 0.1233151]
  metrics_n: [60, 60, 11.16667, 15.84824, 1.68215]
  validation_rmse: [72, 72, 0.5458517, 0.7329613, -0.06192898]
  validation_mae: [72, 72, 0.4018728, 0.5465991, -0.05011999]
  validation_bias: [72, 72, -0.1248445, 0.4073991, 0.02249926]
  validation_coverage_95: [72, 45, 0.9384615, 0.9434183, 0.2727349]
  validation_n: [72, 72, 14.88889, 18.29997, -0.5004459]
  validation_baseline: [72, 72, 0.375, 0.6123724, -0.2223467]
  bod_below_zero: [1650, 1650, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero: [1650, 1650, 0.0, 0.0, 0.0]
  bod_breach_probability: [330, 330, 0.6414287, 0.7950717, 0.02168352]
  bod_station_breach_probability: [150, 150, 0.6086482, 0.7723007, 0.06378685]
  bod_breach_share: [11, 11, 0.6442787, 0.7976979, -0.5274132]
  dissolved_oxygen_breach_probability: [330, 330, 1.132228e-22, 2.056517e-21, 1.132159e-22]
  dissolved_oxygen_station_breach_probability: [150, 150, 2.490595e-22, 3.05033e-21, 2.214614e-22]
  dissolved_oxygen_breach_share: [11, 11, 5.165264e-36, 1.713123e-35, 2.7908e-36]
  compliance_minimum: [24, 12, 4.0, 4.0, 1.598011]
  compliance_maximum: [24, 12, 3.0, 3.0, -1.922338]
  compliance_share: [24, 24, 0.2994524, 0.5214694, -0.1942277]
  compliance_share_low: [24, 24, 0.241725, 0.4385504, -0.1615448]
  compliance_share_high: [24, 24, 0.3270732, 0.5486028, -0.2120317]
  compliance_length_km: [24, 4, 6.4012, 9.056055, -1.189962]
  compliance_length_km_low: [24, 4, 5.1709, 7.464736, -0.2757376]
  compliance_length_km_high: [24, 4, 7.631501, 10.83908, -2.104186]
  compliance_readings: [24, 24, 6.916667, 13.39776, -0.6482614]
  compliance_readings_in_breach: [24, 24, 1.833333, 5.354126, -0.3341084]
  load_history_start: [112, 112, 73.22173, 73.66352, -10.4791]
  load_history_end: [112, 112, 74.18601, 74.62054, -10.6363]
  load_history_kg_per_day: [112, 112, 458.0005, 834.2649, -182.6761]
  load_history_kg_per_day_low: [112, 112, -96.84861, 671.7825, -113.9673]
  load_history_kg_per_day_high: [112, 112, 1012.85, 1252.561, -251.3848]
  loads_start_km: [4, 4, 2.5, 5.0, -1.867299]
  loads_end_km: [4, 4, 7.5, 11.18034, -4.774965]
  loads_kg_per_day: [4, 4, 470.1675, 721.2093, -314.5711]
  loads_kg_per_day_low: [4, 4, 113.2293, 515.1667, -216.9459]
  loads_kg_per_day_high: [4, 4, 827.1057, 1029.931, -412.1963]
  loads_seen: [4, 4, 1.0, 1.0, -0.3850169]
  loads_group_kg_per_day: [4, 0]
  loads_group_kg_per_day_low: [4, 0]
  loads_group_kg_per_day_high: [4, 0]
  sources_mg_per_l: [34, 34, 1.45392, 2.262329, 0.316032]
  sources_mg_per_l_low: [34, 34, 1.320944, 2.18263, 0.339647]
  sources_mg_per_l_high: [34, 34, 1.586895, 2.354685, 0.2924169]
  sources_share: [34, 34, 0.2941176, 0.424322, 0.03508473]
  sources_share_low: [34, 34, 0.2643975, 0.4049837, 0.04587099]
  sources_share_high: [34, 34, 0.3238378, 0.4475864, 0.02429846]
  load_cuts_enough: [3, 3, 1.0, 1.0, -0.2075881]
  load_cuts_cut: [3, 3, 0.3896484, 0.4837698, 0.05516723]
  load_cuts_cut_low: [3, 3, 0.3139648, 0.3896844, 0.04416425]
  load_cuts_cut_high: [3, 2, 0.300415, 0.424851, -0.1250168]
  load_cuts_cut_kg_per_day: [3, 3, 1981.941, 2429.383, 84.44279]
  load_cuts_load_kg_per_day: [3, 3, 4905.592, 5010.661, -1168.873]
  load_cuts_critical_km: [3, 3, 13.33333, 16.32993, 0.8277031]
  load_cuts_breach_share_left: [3, 3, 0.06658201, 0.08154598, 0.004132222]
  spills_released: [8, 8, 87.08333, 87.08333, -58.28221]
  spills_mass_kg: [8, 8, 2000.0, 2000.0, -1338.539]
  spills_release_km: [8, 8, 4.0, 4.0, -2.677077]
  spills_km: [8, 8, 13.0, 13.83835, -9.853702]
  spills_limit_mg_per_l: [8, 8, 3.5, 3.535534, -2.484569]
  spills_background_mg_per_l: [8, 8, 4.771242, 5.087786, -3.861329]
  spills_background_in_breach: [8, 8, 0.375, 0.6123724, -0.2600462]
  spills_arrival_h: [8, 8, 5.103276, 5.834496, -4.112169]
  spills_arrival_h_low: [8, 8, 3.604318, 4.153344, -2.913339]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_arrival_h_high: [8, 8, 6.771673, 7.700586, -5.443369]
  spills_peak_h: [8, 8, 7.206269, 7.994887, -5.690406]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_peak_h_low: [8, 8, 6.338021, 7.014203, -4.993839]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_peak_h_high: [8, 8, 8.384286, 9.324169, -6.633866]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_added_mg_per_l: [8, 8, 5.38939, 10.43464, 0.3334139]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_added_mg_per_l_low: [8, 8, 1.075365, 5.834896, 1.594157]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_added_mg_per_l_high: [8, 8, 10.47884, 16.6688, -1.482393]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_peak_mg_per_l: [8, 8, 10.16063, 12.49095, -3.527915]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_peak_mg_per_l_low: [8, 8, 5.5188, 6.815386, -2.062247]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_peak_mg_per_l_high: [8, 8, 15.57286, 19.2419, -5.546048]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_breach_h: [8, 8, 2.929168, 3.774601, -1.649666]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_breach_h_low: [8, 8, 1.378306, 1.986312, -0.6702286]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_breach_h_high: [8, 8, 6.687085, 8.803283, -3.881005]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spill_curves_after_h: [800, 800, 11.01178, 12.89269, -0.6739563]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spill_curves_mg_per_l: [800, 800, 5.828863, 6.684805, 0.1803196]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spill_curves_mg_per_l_low: [800, 800, 4.093, 4.532047, -0.2335211]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spill_curves_mg_per_l_high: [800, 800, 8.089389, 9.755933, 0.664777]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  alarms_rank: [1, 1, 1.0, 1.0, 0.5403023]
  alarms_zone_probability: [1, 1, 0.9412963, 0.9412963, 0.5085845]
  alarms_runner_up_probability: [1, 1, 0.05870366, 0.05870366, 0.03171773]
  alarms_time: [1, 1, 77.41667, 77.41667, 41.8284]
  alarms_earliest: [1, 1, 75.0, 75.0, 40.52267]
  alarms_latest: [1, 1, 77.625, 77.625, 41.94097]
  alarms_kg_per_day: [1, 1, 5146.528, 5146.528, 2780.681]
  alarms_kg_per_day_low: [1, 1, 3330.493, 3330.493, 1799.473]
  alarms_kg_per_day_high: [1, 1, 10045.48, 10045.48, 5427.596]
  alarms_z: [1, 1, 8.30372, 8.30372, 4.486519]
  new_stations_km: [22, 22, 10.0, 11.83216, -1.496201]
  new_stations_sd: [22, 22, 0.1774802, 0.1802968, -0.0514351]
  new_stations_change: [22, 22, -0.03700486, 0.04014662, 0.007099462]
  new_stations_rank: [22, 22, 6.0, 6.78233, -1.167198]
  station_worth_km: [8, 8, 9.25, 11.6297, -7.866705]
  station_worth_readings: [8, 8, 18.0, 18.60108, -13.1762]
  station_worth_sd: [8, 8, 0.1983576, 0.2017897, -0.1251694]
  station_worth_change: [8, 8, 0.07603559, 0.09165388, -0.06089157]
  station_worth_rank: [8, 8, 2.5, 2.738613, -1.459078]
  schedules_interval_days: [8, 6, 13.30256, 17.86481, -10.80909]
  schedules_visits_per_year: [8, 8, 189.9687, 273.1299, -85.36711]
  schedules_sd: [8, 8, 0.2785605, 0.2923606, -0.1851162]
  schedules_change: [8, 8, 0.5078865, 0.6302787, -0.3964424]
  mass_balance_upstream_kg: [2, 2, 140964.5, 158691.1, -26103.49]
  mass_balance_inflows_kg: [2, 2, 31946.4, 44302.03, 16661.59]
  mass_balance_outflow_kg: [2, 2, -144259.0, 153625.3, 16305.12]
  mass_balance_decay_kg: [2, 2, -49230.86, 50094.2, 1372.321]
  mass_balance_reaeration_kg: [2, 2, 20390.18, 28836.07, -8485.31]
  mass_balance_volume_change_kg: [2, 2, 0.0, 0.0, 0.0]
  mass_balance_storage_change_kg: [2, 2, -188.7614, 532.3574, -249.763]
  mass_balance_closure_error: [2, 2, 1.470023e-15, 1.527187e-15, -1.066922e-16]
  reduction_order: [2, 2, 8.0, 8.0, 0.4966219]
  reduction_hinf_error: [2, 2, 0.3865599, 0.3916, -0.005952358]
  reduction_lower_bound: [2, 2, 0.2192466, 0.2192466, 0.01361033]
  reduction_upper_bound: [2, 2, 1.277666, 1.277666, 0.07931463]
  reduction_error_is_exact: [2, 2, 1.0, 1.0, 0.06207773]
  reduction_published_error: [2, 0]
  hankel_value: [24, 24, 1.418716, 3.682425, -0.2034538]
  hankel_index: [24, 24, 12.5, 14.28869, 2.036102]
  frequency: [160, 160, 0.0001054325, 0.000217335, 7.511457e-05]
  frequency_gain: [480, 480, 9.464213, 13.92154, 0.4399971]
  frequency_error: [480, 320, 0.1801615, 0.2273749, -0.09540997]
  structure_states: [3, 3, 13.33333, 15.31883, 1.220908]
  structure_stable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_controllable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_observable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_positive: [3, 3, 0.0, 0.0, 0.0]
  structure_minimal_order: [3, 3, 13.33333, 15.31883, 1.220908]
  attribute synthetic: [1, 1, 0.0, 0.0, 0.0]
  attribute states: [1, 1, 24.0, 24.0, 12.96726]
  attribute log_likelihood_start: [1, 1, -103.7068, 103.7068, -56.03302]
  attribute log_likelihood_fitted: [1, 1, -92.49695, 92.49695, -49.97632]
  attribute alarm_count: [1, 1, 1.0, 1.0, 0.5403023]
  attribute alarm_threshold: [1, 1, 3.31741, 3.31741, 1.792404]
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
