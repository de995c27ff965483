StateSpace:
  A: '...'
  B: '...'
  C: '...'
  D: '...'
  E: null
  dt: 1.0
  input_names: [u1]
  n_inputs: 1
  n_outputs: 1
  n_states: 2
  output_names: [y1]
  state_names: [x1, x2]
Series:
  is_constant: false
  times_s: '...'
  values: '...'
River:
  altitude_m: 0.0
  cell_length_m: null
  diffuse_inflows: []
  discharge_m3_per_s: 10
  dispersion_m2_per_s: 0.0
  inflows: []
  junctions: []
  length_m: 20000.0
  max_regimes: 12
  reach_edges_m: '...'
  reaches: '...'
  regime_tolerance: 0.05
  scheme: second_order
  sources: []
  start_hour: 0.0
  substances: '...'
  temperature_c: 20.0
  time_step_s: null
  weirs: []
  withdrawals: []
River.discretize():
  dt: 600.0
  facts:
  - The river has 100 cells of 200 m, and implicit second-order steps of 600 s (Courant number 1). Water takes 16.7
    h to pass.
  - The scheme adds no numerical dispersion, but may ripple at a sharp front; the river is given none of its own.
  - BOD is five-day BOD, in the readings and in the results. The ultimate BOD, which sets its oxygen demand, is
    taken as 1.46 times that.
  forcing: '...'
  inputs: '...'
  length_m: 20000.0
  loads: []
  n_states: 100
  nonnegative: '...'
  periods: '...'
  regimes: '...'
  spin_up_steps: 0
  steps: 144
  variables: '...'
  warnings: []
  x0: '...'
Reach:
  area_m2: null
  depth_exponent: 0.6
  depth_m: 2
  dispersion_m2_per_s: null
  exchange_per_s: 0.0
  length_m: 20000
  manning_n: null
  name: ''
  rated_discharge_m3_per_s: null
  side_slope: 0.0
  slope: null
  storage_area_m2: 0.0
  velocity_exponent: 0.4
  velocity_m_per_s: null
  width_m: 15
Bod:
  bottle_rate_per_day: 0.23
  decay_per_day: 0.23
  measure: five_day
  settling_m_per_day: 0.0
  temperature_factor: 1.047
  ultimate_ratio: 1.46335
  unknown_load: null
  upstream_before_mg_per_l: null
  upstream_mg_per_l: 6
Oxygen:
  bed_demand_g_per_m2_per_day: 0.0
  bed_temperature_factor: 1.065
  daylight_h: 12.0
  photosynthesis_g_per_m2_per_day: 0.0
  plant_temperature_factor: 1.066
  reaeration_per_day: covar
  respiration_g_per_m2_per_day: 0.0
  saturation_mg_per_l: null
  solar_noon_h: 12.0
  temperature_factor: 1.024
  unknown_load: null
  upstream_before_mg_per_l: null
  upstream_mg_per_l: 7
Ammonium:
  nitrification_per_day: 0.2
  temperature_factor: 1.083
  unknown_load: null
  upstream_before_mg_per_l: null
  upstream_mg_per_l: 1
Substance:
  decay_per_day: 0.0
  settling_m_per_day: 0.0
  temperature_factor: 1.047
  unknown_load: null
  upstream_before_mg_per_l: null
  upstream_mg_per_l: 1
Inflow:
  concentrations_mg_per_l: {}
  discharge_m3_per_s: 0.0
  loads_kg_per_day: {}
  name: Drain
  position_m: 100
DiffuseInflow:
  concentrations_mg_per_l: {}
  discharge_m3_per_s: 0.0
  end_m: 100
  loads_kg_per_day: {}
  name: Seepage
  start_m: 0
Withdrawal:
  discharge_m3_per_s: 1
  name: Canal
  position_m: 100
Weir:
  height_m: 1
  name: Dam
  position_m: 100
  shape_factor: 0.8
  water_quality_factor: 1.0
UncertainLoad:
  memory_days: 2.0
  sd_kg_per_km_per_day: 0.0
  upstream_sd_mg_per_l: 0.0
  zones: []
Zone:
  end_m: 100
  name: Fields
  start_m: 0
Estuary:
  cell_length_m: 4000
  depth_m: 8
  friction_per_s: 0.0002
  gravity_m_per_s2: 9.81
  head: '...'
  length_m: 40000
  sea: '...'
  theta: 0.55
  time_step_s: 600
  velocity_correlation_m: null
  velocity_drift_m_per_s_per_sqrt_s: 0.0
  width_m: 500
Estuary.sea:
  drift_per_sqrt_s: 0.0
  is_level: true
  memory_s: null
  tide: []
  value: 0.0
  variable: water_level
Estuary.head:
  drift_per_sqrt_s: 0.0
  is_level: false
  memory_s: null
  tide: []
  value: 0.0
  variable: discharge
Estuary.discretize():
  dt: 600.0
  facts:
  - Levels are computed at 11 points, 3,810 m apart, in steps of 600 s. A wave crosses up to 1.4 cells a step; the
    implicit scheme (theta 0.55) is stable at any step.
  - Velocity and discharge are positive towards the sea.
  inputs: '...'
  length_m: 40000
  loads: []
  n_states: 22
  nonnegative: '...'
  periods: '...'
  regimes: '...'
  spin_up_steps: 288
  steps: 144
  variables: '...'
  warnings: []
  x0: '...'
Constituent:
  amplitude: 1
  period_s: 44714
  phase_rad: 0.0
Profile:
  narrowing_m: null
  positions_m: '...'
  values: '...'
StateSpace.simulate():
  outputs: '...'
  states: '...'
  unpacks as: [outputs, states]
analyze():
  controllable: true
  minimal_order: 2
  observable: true
  positive: true
  stable: true
balance():
  hankel_values: '...'
  max_order: 2
  unstable_order: 0
reduce():
  error: 0.162484
  error_is_exact: true
  lower_bound: 0.142327
  method: bt
  order: 1
  properties: '...'
  steps:
  - Found no unstable part to keep.
  - Found no uncontrollable or unobservable state to remove.
  - Reduced the stable part from 2 to 1 state by balanced truncation.
  - Checked that the reduced part is stable.
  system: '...'
  upper_bound: 0.284654
jordan_form():
  J: '...'
  P: '...'
  chains: '...'
  unpacks as: [J, P]
jordan_form().chains[0]:
  eigenvalue: 0.2
  vectors: '...'
  unpacks as: [eigenvalue, vectors]
jordan_modes()[0]:
  block_sizes: '...'
  controllable: true
  eigenvalue: 0.2
  observable: true
  unpacks as: [eigenvalue, block_sizes, controllable, observable]
shifted_polynomial():
  coefficients: '...'
  stable: true
  unpacks as: [coefficients, stable]
transfer_function():
  den: '...'
  num: '...'
  unpacks as: [num, den]
