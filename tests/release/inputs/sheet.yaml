title: An invented river
timezone: Asia/Jakarta
assumptions: [The river and its samples are invented.]
observations: {path: samples.csv}
stations:
  - {name: Source, position_km: 0}
  - {name: Mill, position_km: 6}
  - {name: Market, position_km: 12}
  - {name: Intake, position_km: 19}
  - {name: Ferry, position_km: 15}
model:
  kind: river
  cell_length_m: 2000
  discharge_m3_per_s: {file: flow.csv}
  temperature_c: 27
  reaches: [{start_km: 0, end_km: 20, depth_m: 1.6, width_m: 24}]
  inflows:
    - {name: Drain, position_km: 8, discharge_m3_per_s: 0.5, concentrations_mg_per_l: {bod: 50, dissolved_oxygen: 1}}
  substances:
    bod:
      upstream_mg_per_l: {station: Source}
      decay_per_day: 0.3
      unknown_load: {upstream_sd_mg_per_l: 0.4, sd_kg_per_km_per_day: 40, memory_days: 6, zones: 2}
    dissolved_oxygen:
      upstream_mg_per_l: 7
      unknown_load: {upstream_sd_mg_per_l: 0.4, memory_days: 6}
measurement_error:
  bod: {sd_mg_per_l: 0.2, relative: 0.05}
standard: {indonesian_class: II}
spills: [{name: Tanker, substance: bod, mass_kg: 2000, position_km: 4, duration_h: 1}]
reduction: {methods: [bt, spa], orders: [8, 500]}
estimation: {forecast_days: 2}
calibration:
  enabled: true
  parameters: [{key: model.substances.bod.decay_per_day, low: 0.05, high: 1.5}]
output: {step_s: 86400, spacing_m: 2000}
