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
  # Corrected in 0.2: a relative error favoured low readings, which moved the figures of these sentences.
  - Cutting the BOD loads along the river by 69% (about 2,900 kg a day; range 56% to more than all of them) would
    keep BOD within its limit for 90% of the time at every place.
  - Cutting the BOD loads along the river and from upstream by 49% (about 3,100 kg a day; range 40% to 60%) would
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
# Corrected in 0.2: a relative error favoured low readings, which moved the deepest dip.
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
  models can give negative ones: bt-8, spa-8. The deepest dip, of bt-8, is 0.054 times the full model''s peak. That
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
# Corrected in 0.2: a relative error favoured low readings, which moved the figures of these sentences.
- 'BOD breaks its limit: on average over the river, it is above 3 mg/L for 66% of the time (62% to 69%). At an average
  moment that is 13.2 km (12.5 to 13.9) of the river''s 20 km. It is worst at km 8: >99% of the time. In the forecast
  it is in breach for 62% of the time (40% to 85%).'
- 'Dissolved oxygen keeps its limit: nowhere is it expected below 4 mg/L for even 1% of the time. In the forecast
  it is in breach for <1% of the time (0% to <1%).'
- Of the BOD at Market, 42% (41% to 44%) is from Drain and 35% (28% to 42%) is from upstream.
- Cutting the BOD loads along the river by 69% (about 2,900 kg a day; range 56% to more than all of them) would
  keep BOD within its limit for 90% of the time at every place.
- 'One alarm was raised: a sudden change in the load of BOD, by 5,200 kg a day (3,400 to 10,000), around 18 Mar
  2024, 17:00. The likely zone is “km 0 to 10” (95%). A wrong reading, or a flaw in the model, can raise an alarm
  too.'
- If 2,000 kg of BOD were released at km 4, it would reach Mill after 0.93 h (0.62 to 1.3) and peak there at 26
  mg/L (13 to 38). It would reach Intake after 8.7 h (6.3 to 11).
- A new station would cut the uncertainty in BOD most, by 6%, at km 0, beside Source.
# Corrected in 0.2: a test whose band is too narrow claims no skill. It said "beat every baseline, by 35% or more".
- On hidden readings of BOD, the model failed the test. The 95% band held 77% of the readings, so it is too narrow.
# Corrected in 0.2: the calibration had seen the hidden readings. It said "beat every baseline, by 2% or more".
- On hidden readings of dissolved oxygen, the model did not beat the baselines. The 95% band held 100% of the readings.
- Calibrating 1 parameter raised the log-likelihood by 10.7, from −105.1 to −94.3, which is more than chance would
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
  calibration_fitted: [1, 1, 0.4573344, 0.4573344, 0.2470988]  # Corrected in 0.2: a relative error favoured low readings.
  calibration_standard_error: [1, 1, 0.02984405, 0.02984405, 0.01612481]  # Corrected in 0.2: a relative error favoured low readings.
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
  bod: [1650, 1650, 3.350341, 3.504805, -0.07881624]  # Corrected in 0.2: a relative error favoured low readings.
  bod_sd: [1650, 1650, 0.2875064, 0.3009957, -0.008527765]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station: [750, 750, 3.261379, 3.420931, -0.04819422]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station_sd: [750, 750, 0.2899567, 0.3036316, -0.0005738285]  # Corrected in 0.2: a relative error favoured low readings.
  dissolved_oxygen: [1650, 1650, 6.482122, 6.494486, -0.2377133]  # Corrected in 0.2: a relative error favoured low readings.
  dissolved_oxygen_sd: [1650, 1650, 0.1943375, 0.2064711, -0.004665015]  # Corrected in 0.2: a relative error favoured low readings.
  dissolved_oxygen_station: [750, 750, 6.461971, 6.475817, -0.06916866]  # Corrected in 0.2: a relative error favoured low readings.
  dissolved_oxygen_station_sd: [750, 750, 0.1945804, 0.2082328, -0.0002622413]  # Corrected in 0.2: a relative error favoured low readings.
  unknown_load: [600, 600, 317.394, 665.7201, 22.06486]  # Corrected in 0.2: a relative error favoured low readings.
  unknown_load_sd: [600, 600, 331.3385, 337.079, 2.475389]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_n: [9, 9, 14.88889, 18.29997, -9.178604]
  innovations_mean: [9, 9, 0.2725672, 0.4519454, -0.1231461]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_sd: [9, 9, 1.112785, 1.421045, -0.5998178]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_lag1_correlation: [9, 9, 0.1696243, 0.331357, -0.1138434]  # Corrected in 0.2: a relative error favoured low readings.
  innovations_within_95: [9, 9, 0.9230769, 0.9298965, -0.6451935]
  bod_observed: [150, 42, 3.332143, 3.564917, 0.219769]
  bod_flag: [150, 150, -0.04666667, 0.2160247, 0.006532118]
  bod_surprising: [150, 150, 0.02666667, 0.1632993, -6.548584e-05]
  dissolved_oxygen_observed: [150, 41, 6.521951, 6.537509, 0.5006054]
  dissolved_oxygen_flag: [150, 150, 0.0, 0.0, 0.0]
  dissolved_oxygen_surprising: [150, 150, 0.0, 0.0, 0.0]
  metrics_rmse: [60, 45, 0.4557583, 0.6179511, 0.022209]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_mae: [60, 45, 0.3163444, 0.4129364, 0.01352809]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_bias: [60, 45, -0.127146, 0.3228339, 0.01861229]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_coverage_95: [60, 45, 0.9292308, 0.9359108, 0.1228873]  # Corrected in 0.2: a relative error favoured low readings.
  metrics_n: [60, 60, 11.16667, 15.84824, 1.68215]
  validation_rmse: [72, 72, 0.5450715, 0.7291819, -0.06237478]  # Corrected in 0.2: a relative error favoured low readings.
  validation_mae: [72, 72, 0.4022107, 0.5454259, -0.04982072]  # Corrected in 0.2: a relative error favoured low readings.
  validation_bias: [72, 72, -0.1214738, 0.4067318, 0.0239327]  # Corrected in 0.2: a relative error favoured low readings.
  validation_coverage_95: [72, 45, 0.9292308, 0.9359108, 0.2704333]  # Corrected in 0.2: a relative error favoured low readings.
  validation_n: [72, 72, 14.88889, 18.29997, -0.5004459]
  validation_baseline: [72, 72, 0.375, 0.6123724, -0.2223467]
  bod_below_zero: [1650, 1650, 0.0, 0.0, 0.0]
  dissolved_oxygen_below_zero: [1650, 1650, 0.0, 0.0, 0.0]
  bod_breach_probability: [330, 330, 0.6414702, 0.7950411, 0.02097227]  # Corrected in 0.2: a relative error favoured low readings.
  bod_station_breach_probability: [150, 150, 0.609321, 0.7724451, 0.06219371]  # Corrected in 0.2: a relative error favoured low readings.
  bod_breach_share: [11, 11, 0.644466, 0.7977378, -0.5283163]  # Corrected in 0.2: a relative error favoured low readings.
  dissolved_oxygen_breach_probability: [330, 330, 1.132228e-22, 2.056517e-21, 1.132159e-22]
  dissolved_oxygen_station_breach_probability: [150, 150, 2.490595e-22, 3.05033e-21, 2.214614e-22]
  dissolved_oxygen_breach_share: [11, 11, 5.165264e-36, 1.713123e-35, 2.7908e-36]
  compliance_minimum: [24, 12, 4.0, 4.0, 1.598011]
  compliance_maximum: [24, 12, 3.0, 3.0, -1.922338]
  compliance_share: [24, 24, 0.2997438, 0.5215611, -0.1944648]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_share_low: [24, 24, 0.2389747, 0.4349796, -0.1598452]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_share_high: [24, 24, 0.3279506, 0.5496418, -0.2128652]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_length_km: [24, 4, 6.402053, 9.057391, -1.187655]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_length_km_low: [24, 4, 5.106786, 7.394761, -0.2149523]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_length_km_high: [24, 4, 7.69732, 10.93946, -2.160358]  # Corrected in 0.2: a relative error favoured low readings.
  compliance_readings: [24, 24, 6.916667, 13.39776, -0.6482614]
  compliance_readings_in_breach: [24, 24, 1.833333, 5.354126, -0.3341084]
  load_history_start: [112, 112, 73.22173, 73.66352, -10.4791]
  load_history_end: [112, 112, 74.18601, 74.62054, -10.6363]
  load_history_kg_per_day: [112, 112, 462.4329, 844.4051, -187.3709]  # Corrected in 0.2: a relative error favoured low readings.
  load_history_kg_per_day_low: [112, 112, -90.00877, 680.7188, -118.4921]  # Corrected in 0.2: a relative error favoured low readings.
  load_history_kg_per_day_high: [112, 112, 1014.875, 1258.896, -256.2498]  # Corrected in 0.2: a relative error favoured low readings.
  loads_start_km: [4, 4, 2.5, 5.0, -1.867299]
  loads_end_km: [4, 4, 7.5, 11.18034, -4.774965]
  loads_kg_per_day: [4, 4, 475.0972, 727.6756, -317.8468]  # Corrected in 0.2: a relative error favoured low readings.
  loads_kg_per_day_low: [4, 4, 122.8717, 521.7889, -220.8777]  # Corrected in 0.2: a relative error favoured low readings.
  loads_kg_per_day_high: [4, 4, 827.3228, 1031.862, -414.816]  # Corrected in 0.2: a relative error favoured low readings.
  loads_seen: [4, 4, 1.0, 1.0, -0.3850169]
  loads_group_kg_per_day: [4, 0]
  loads_group_kg_per_day_low: [4, 0]
  loads_group_kg_per_day_high: [4, 0]
  sources_mg_per_l: [34, 34, 1.456694, 2.263944, 0.3157396]  # Corrected in 0.2: a relative error favoured low readings.
  sources_mg_per_l_low: [34, 34, 1.325531, 2.184884, 0.3392093]  # Corrected in 0.2: a relative error favoured low readings.
  sources_mg_per_l_high: [34, 34, 1.587856, 2.355294, 0.2922698]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share: [34, 34, 0.2941176, 0.42409, 0.03509755]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share_low: [34, 34, 0.264893, 0.4050046, 0.04572273]  # Corrected in 0.2: a relative error favoured low readings.
  sources_share_high: [34, 34, 0.3233423, 0.4469745, 0.02447236]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_enough: [3, 3, 1.0, 1.0, -0.2075881]
  load_cuts_cut: [3, 3, 0.3921712, 0.4868018, 0.05528492]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_cut_low: [3, 3, 0.3208822, 0.39819, 0.04494392]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_cut_high: [3, 2, 0.3013916, 0.4262321, -0.1254232]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_cut_kg_per_day: [3, 3, 2002.688, 2454.869, 84.8073]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_load_kg_per_day: [3, 3, 4924.398, 5029.068, -1172.772]  # Corrected in 0.2: a relative error favoured low readings.
  load_cuts_critical_km: [3, 3, 13.33333, 16.32993, 0.8277031]
  load_cuts_breach_share_left: [3, 3, 0.06661361, 0.08158468, 0.004138813]  # Corrected in 0.2: a relative error favoured low readings.
  spills_released: [8, 8, 87.08333, 87.08333, -58.28221]
  spills_mass_kg: [8, 8, 2000.0, 2000.0, -1338.539]
  spills_release_km: [8, 8, 4.0, 4.0, -2.677077]
  spills_km: [8, 8, 13.0, 13.83835, -9.853702]
  spills_limit_mg_per_l: [8, 8, 3.5, 3.535534, -2.484569]
  spills_background_mg_per_l: [8, 8, 4.759997, 5.087965, -3.861189]  # Corrected in 0.2: a relative error favoured low readings.
  spills_background_in_breach: [8, 8, 0.375, 0.6123724, -0.2600462]
  spills_arrival_h: [8, 8, 5.103276, 5.834496, -4.112169]
  spills_arrival_h_low: [8, 8, 3.604318, 4.153344, -2.913339]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_arrival_h_high: [8, 8, 6.771673, 7.700586, -5.443369]
  spills_peak_h: [8, 8, 7.206447, 7.995029, -5.69048]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_peak_h_low: [8, 8, 6.338021, 7.014203, -4.993839]  # Corrected in 0.2: dispersion at the drain was mixed wrongly.
  spills_peak_h_high: [8, 8, 8.384796, 9.324514, -6.634502]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_added_mg_per_l: [8, 8, 5.408142, 10.44165, 0.3191822]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_added_mg_per_l_low: [8, 8, 1.097833, 5.824591, 1.574444]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_added_mg_per_l_high: [8, 8, 10.49975, 16.68716, -1.495935]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_peak_mg_per_l: [8, 8, 10.16814, 12.48015, -3.542007]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_peak_mg_per_l_low: [8, 8, 5.532574, 6.794996, -2.085986]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_peak_mg_per_l_high: [8, 8, 15.57838, 19.23853, -5.554252]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_breach_h: [8, 8, 2.895987, 3.761175, -1.622451]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_breach_h_low: [8, 8, 1.377864, 1.985962, -0.6706937]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spills_breach_h_high: [8, 8, 7.042641, 9.359708, -4.11652]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spill_curves_after_h: [800, 800, 11.01291, 12.89396, -0.6740302]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spill_curves_mg_per_l: [800, 800, 5.823726, 6.680568, 0.1767594]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spill_curves_mg_per_l_low: [800, 800, 4.091842, 4.535434, -0.2382294]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  spill_curves_mg_per_l_high: [800, 800, 8.083022, 9.748447, 0.6623377]  # Corrected in 0.2: dispersion at the drain was mixed wrongly, and a relative error favoured low readings.
  alarms_rank: [1, 1, 1.0, 1.0, 0.5403023]
  alarms_zone_probability: [1, 1, 0.9501498, 0.9501498, 0.5133681]  # Corrected in 0.2: a relative error favoured low readings.
  alarms_runner_up_probability: [1, 1, 0.04985017, 0.04985017, 0.02693416]  # Corrected in 0.2: a relative error favoured low readings.
  alarms_time: [1, 1, 77.41667, 77.41667, 41.8284]
  alarms_earliest: [1, 1, 75.0, 75.0, 40.52267]
  alarms_latest: [1, 1, 77.625, 77.625, 41.94097]
  alarms_kg_per_day: [1, 1, 5230.181, 5230.181, 2825.879]  # Corrected in 0.2: a relative error favoured low readings.
  alarms_kg_per_day_low: [1, 1, 3372.011, 3372.011, 1821.905]  # Corrected in 0.2: a relative error favoured low readings.
  alarms_kg_per_day_high: [1, 1, 10212.1, 10212.1, 5517.62]  # Corrected in 0.2: a relative error favoured low readings.
  alarms_z: [1, 1, 8.577581, 8.577581, 4.634487]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_km: [22, 22, 10.0, 11.83216, -1.496201]
  new_stations_sd: [22, 22, 0.1773117, 0.1801421, -0.05143017]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_change: [22, 22, -0.03727794, 0.04037851, 0.007350264]  # Corrected in 0.2: a relative error favoured low readings.
  new_stations_rank: [22, 22, 6.0, 6.78233, -1.153531]  # Corrected in 0.2: a relative error favoured low readings.
  station_worth_km: [8, 8, 9.25, 11.6297, -7.866705]
  station_worth_readings: [8, 8, 18.0, 18.60108, -13.1762]
  station_worth_sd: [8, 8, 0.1982486, 0.2017164, -0.1250714]  # Corrected in 0.2: a relative error favoured low readings.
  station_worth_change: [8, 8, 0.07606101, 0.09173341, -0.06100995]  # Corrected in 0.2: a relative error favoured low readings.
  station_worth_rank: [8, 8, 2.5, 2.738613, -1.459078]
  schedules_interval_days: [8, 6, 13.30256, 17.86481, -10.80909]
  schedules_visits_per_year: [8, 8, 189.9687, 273.1299, -85.36711]
  schedules_sd: [8, 8, 0.2786338, 0.2925419, -0.1851053]  # Corrected in 0.2: a relative error favoured low readings.
  schedules_change: [8, 8, 0.5090179, 0.6316707, -0.3972325]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_upstream_kg: [2, 2, 140964.5, 158691.1, -26103.49]
  mass_balance_inflows_kg: [2, 2, 31946.4, 44302.03, 16661.59]
  mass_balance_outflow_kg: [2, 2, -144577.9, 153922.4, 16281.98]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_decay_kg: [2, 2, -48832.54, 49688.9, 1361.217]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_reaeration_kg: [2, 2, 20308.24, 28720.18, -8451.209]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_volume_change_kg: [2, 2, 0.0, 0.0, 0.0]
  mass_balance_storage_change_kg: [2, 2, -191.2146, 533.2134, -249.9057]  # Corrected in 0.2: a relative error favoured low readings.
  mass_balance_closure_error: [2, 2, 1.470023e-15, 1.527187e-15, -1.066922e-16]
  reduction_order: [2, 2, 8.0, 8.0, 0.4966219]
  reduction_hinf_error: [2, 2, 0.3872124, 0.392283, -0.006028306]  # Corrected in 0.2: a relative error favoured low readings.
  reduction_lower_bound: [2, 2, 0.2194852, 0.2194852, 0.01362514]  # Corrected in 0.2: a relative error favoured low readings.
  reduction_upper_bound: [2, 2, 1.27893, 1.27893, 0.07939307]  # Corrected in 0.2: a relative error favoured low readings.
  reduction_error_is_exact: [2, 2, 1.0, 1.0, 0.06207773]
  reduction_published_error: [2, 0]
  hankel_value: [24, 24, 1.418582, 3.682366, -0.2036449]  # Corrected in 0.2: a relative error favoured low readings.
  hankel_index: [24, 24, 12.5, 14.28869, 2.036102]
  frequency: [160, 160, 0.0001054325, 0.000217335, 7.511457e-05]
  frequency_gain: [480, 480, 9.457078, 13.91102, 0.4398126]  # Corrected in 0.2: a relative error favoured low readings.
  frequency_error: [480, 320, 0.1800394, 0.2273047, -0.09531611]  # Corrected in 0.2: a relative error favoured low readings.
  structure_states: [3, 3, 13.33333, 15.31883, 1.220908]
  structure_stable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_controllable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_observable: [3, 3, 1.0, 1.0, -0.2075881]
  structure_positive: [3, 3, 0.0, 0.0, 0.0]
  structure_minimal_order: [3, 3, 13.33333, 15.31883, 1.220908]
  attribute synthetic: [1, 1, 0.0, 0.0, 0.0]
  attribute states: [1, 1, 24.0, 24.0, 12.96726]
  attribute log_likelihood_start: [1, 1, -105.0696, 105.0696, -56.76936]  # Corrected in 0.2: a relative error favoured low readings.
  attribute log_likelihood_fitted: [1, 1, -94.33431, 94.33431, -50.96905]  # Corrected in 0.2: a relative error favoured low readings.
  attribute alarm_count: [1, 1, 1.0, 1.0, 0.5403023]
  attribute alarm_threshold: [1, 1, 3.315066, 3.315066, 1.791138]  # Corrected in 0.2: a relative error favoured low readings.
  attribute false_alarm_probability: [1, 1, 0.05, 0.05, 0.02701512]
