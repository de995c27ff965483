aliran.InputError: {}
aliran.open_result:
  positional_or_keyword: [path]
aliran.plots: {}
aliran.read:
  positional_or_keyword: [paths]
  keyword_only: [timezone=None]
  var_keyword: [options]
aliran.run:
  positional_or_keyword: [scenario='kali_surabaya']
  var_positional: [overrides]
  keyword_only: [output_dir=None, overwrite=False, progress=...]
aliran.tables:
  positional_or_keyword: [result]
aliran.plots.accuracy:
  positional_or_keyword: [result, variable=None]
aliran.plots.compliance:
  positional_or_keyword: [result, variable=None]
aliran.plots.field:
  positional_or_keyword: [result, variable=None, estimator=None]
aliran.plots.frequency_response:
  positional_or_keyword: [result]
aliran.plots.hankel_values:
  positional_or_keyword: [result]
aliran.plots.loads:
  positional_or_keyword: [result, variable=None]
aliran.plots.monitoring:
  positional_or_keyword: [result, variable=None]
aliran.plots.profile:
  positional_or_keyword: [result, variable=None, estimator=None]
aliran.plots.reduction_error:
  positional_or_keyword: [result]
aliran.plots.sources:
  positional_or_keyword: [result, variable=None]
aliran.plots.spill:
  positional_or_keyword: [result, name=None]
aliran.plots.stations:
  positional_or_keyword: [result, variable=None, names=None, estimators=None]
aliran.plots.validation:
  positional_or_keyword: [result, variable=None]
sim.Model:
  keyword_only: [dt, steps, length_m, variables, regimes, periods=..., inputs, forcing, x0, spin_up_steps, 'loads=[]',
    nonnegative=..., 'facts=[]', 'warnings=[]']
sim.Model.locate:
  positional_or_keyword: [times_s]
sim.Model.regime_at:
  positional_or_keyword: [steps]
sim.Series:
  positional_or_keyword: [times_s, values]
sim.Series.at:
  positional_or_keyword: [times_s]
sim.Series.average:
  positional_or_keyword: [starts_s, ends_s]
sim.Series.combine:
  positional_or_keyword: [function]
  var_positional: [quantities]
sim.Series.held:
  positional_or_keyword: [times_s, values]
sim.Series.of:
  positional_or_keyword: [quantity]
sim.StateSpace:
  positional_or_keyword: [A, B, C, D=None, dt=1.0, E=None]
  keyword_only: [input_names=None, output_names=None, state_names=None]
sim.StateSpace.dual: {}
sim.StateSpace.explicit: {}
sim.StateSpace.frequency_response:
  positional_or_keyword: [omega]
sim.StateSpace.from_system:
  positional_or_keyword: [system]
sim.StateSpace.load:
  positional_or_keyword: [path, dt=...]
sim.StateSpace.simulate:
  positional_or_keyword: [u, x0=None]
sim.StateSpace.steady_gain: {}
sim.StateSpace.steady_state:
  positional_or_keyword: [u]
sim.StateSpace.to_continuous:
  positional_or_keyword: [method='zoh']
sim.StateSpace.to_control: {}
sim.StateSpace.to_discrete:
  positional_or_keyword: [dt, method='zoh']
sim.StateSpace.to_scipy: {}
sim.StateSpace.transform:
  positional_or_keyword: [P]
sim.mass_balance:
  positional_or_keyword: [model]
sim.simulate:
  positional_or_keyword: [model, times_s, outputs]
  keyword_only: [rng=None]
sim.simulate_time_varying:
  positional_or_keyword: [systems, u, x0=None]
sim.river.Ammonium:
  keyword_only: [upstream_mg_per_l, upstream_before_mg_per_l=None, unknown_load=None, nitrification_per_day=0.2,
    temperature_factor=1.083]
sim.river.Ammonium.reactions:
  positional_or_keyword: [name, water]
sim.river.Ammonium.signals:
  positional_or_keyword: [river]
sim.river.Bod:
  keyword_only: [upstream_mg_per_l, upstream_before_mg_per_l=None, unknown_load=None, decay_per_day=0.23, settling_m_per_day=0.0,
    temperature_factor=1.047, measure='five_day', bottle_rate_per_day=0.23]
sim.river.Bod.reactions:
  positional_or_keyword: [name, water]
sim.river.Bod.signals:
  positional_or_keyword: [river]
sim.river.DiffuseInflow:
  keyword_only: [name, discharge_m3_per_s=0.0, concentrations_mg_per_l=..., loads_kg_per_day=..., start_m, end_m]
sim.river.Inflow:
  keyword_only: [name, discharge_m3_per_s=0.0, concentrations_mg_per_l=..., loads_kg_per_day=..., position_m]
sim.river.Oxygen:
  keyword_only: [upstream_mg_per_l, upstream_before_mg_per_l=None, unknown_load=None, reaeration_per_day='covar',
    temperature_factor=1.024, saturation_mg_per_l=None, bed_demand_g_per_m2_per_day=0.0, bed_temperature_factor=1.065,
    photosynthesis_g_per_m2_per_day=0.0, respiration_g_per_m2_per_day=0.0, plant_temperature_factor=1.066, daylight_h=12.0,
    solar_noon_h=12.0]
sim.river.Oxygen.reactions:
  positional_or_keyword: [name, water]
sim.river.Oxygen.saturation:
  positional_or_keyword: [river]
sim.river.Oxygen.signals:
  positional_or_keyword: [river]
sim.river.Reach:
  keyword_only: [name='', length_m, depth_m=None, velocity_m_per_s=None, width_m=None, area_m2=None, rated_discharge_m3_per_s=None,
    velocity_exponent=0.4, depth_exponent=0.6, manning_n=None, slope=None, side_slope=0.0, dispersion_m2_per_s=None,
    storage_area_m2=0.0, exchange_per_s=0.0]
sim.river.Reach.dispersion:
  positional_or_keyword: [default, velocity, depth, width]
sim.river.Reach.section:
  positional_or_keyword: [discharge]
sim.river.River:
  keyword_only: [reaches, discharge_m3_per_s, substances, 'inflows=[]', 'diffuse_inflows=[]', 'withdrawals=[]',
    'weirs=[]', temperature_c=20.0, altitude_m=0.0, dispersion_m2_per_s=0.0, start_hour=0.0, scheme='second_order',
    cell_length_m=None, time_step_s=None, regime_tolerance=0.05, max_regimes=12]
sim.river.River.discretize:
  positional_or_keyword: [duration_s, refinement=1]
sim.river.River.reach_name:
  positional_or_keyword: [position_m]
sim.river.Substance:
  keyword_only: [upstream_mg_per_l, upstream_before_mg_per_l=None, unknown_load=None, decay_per_day=0.0, settling_m_per_day=0.0,
    temperature_factor=1.047]
sim.river.Substance.reactions:
  positional_or_keyword: [name, water]
sim.river.Substance.signals:
  positional_or_keyword: [river]
sim.river.UncertainLoad:
  keyword_only: [upstream_sd_mg_per_l=0.0, sd_kg_per_km_per_day=0.0, memory_days=2.0, 'zones=[]']
sim.river.Weir:
  keyword_only: [name, position_m, height_m, water_quality_factor=1.0, shape_factor=0.8]
sim.river.Weir.deficit_ratio:
  positional_or_keyword: [temperature_c]
sim.river.Withdrawal:
  keyword_only: [name, position_m, discharge_m3_per_s]
sim.river.Zone:
  positional_or_keyword: [name, start_m, end_m]
sim.shallow_water.Boundary:
  positional_or_keyword: [variable, value=0.0, 'tide=[]', drift_per_sqrt_s=0.0, memory_s=None]
sim.shallow_water.Boundary.error_step:
  positional_or_keyword: [dt]
sim.shallow_water.Boundary.known:
  positional_or_keyword: [times_s, dt]
sim.shallow_water.Boundary.without_tide:
  positional_or_keyword: [times_s, dt]
sim.shallow_water.Constituent:
  positional_or_keyword: [amplitude, period_s, phase_rad=0.0]
sim.shallow_water.Constituent.phasor:
  positional_or_keyword: [times_s]
sim.shallow_water.Estuary:
  keyword_only: [length_m, depth_m, width_m, friction_per_s, cell_length_m, time_step_s, theta=0.55, gravity_m_per_s2=9.81,
    sea=..., head=..., velocity_drift_m_per_s_per_sqrt_s=0.0, velocity_correlation_m=None]
sim.shallow_water.Estuary.boundary_system:
  positional_or_keyword: [positions_m]
sim.shallow_water.Estuary.discretize:
  positional_or_keyword: [duration_s, refinement=1]
sim.shallow_water.Profile:
  positional_or_keyword: [positions_m, values, narrowing_m=None]
sim.shallow_water.Profile.at:
  positional_or_keyword: [positions_m]
sim.shallow_water.Profile.by_reach:
  positional_or_keyword: [ends_m, values]
sim.shallow_water.Profile.of:
  positional_or_keyword: [quantity]
sim.shallow_water.paper_system: {}
reduction.Balancing:
  positional_or_keyword: [system]
reduction.Balancing.reduce:
  positional_or_keyword: [order=None, method='bt']
  keyword_only: [tolerance=None]
reduction.Reduction:
  keyword_only: [system, method, order, lower_bound, upper_bound, error_is_exact, steps]
reduction.ReductionError: {}
reduction.analyze:
  positional_or_keyword: [system]
reduction.balance:
  positional_or_keyword: [system]
reduction.gramian_factors:
  positional_or_keyword: [system]
reduction.hankel_singular_values:
  positional_or_keyword: [system]
reduction.hinf_norm:
  positional_or_keyword: [system]
reduction.jordan_form:
  positional_or_keyword: [A]
reduction.jordan_modes:
  positional_or_keyword: [system]
reduction.minimal_realization:
  positional_or_keyword: [system]
reduction.monomial_transform:
  positional_or_keyword: [system, P]
reduction.realize:
  positional_or_keyword: [num, den, form='controllable', dt=1.0]
reduction.reduce:
  positional_or_keyword: [system, order=None, method='bt']
  keyword_only: [tolerance=None]
reduction.shifted_polynomial:
  positional_or_keyword: [system]
reduction.transfer_function:
  positional_or_keyword: [system]
estimation.kalman_filter:
  positional_or_keyword: [system, y, u=None]
  keyword_only: [Q, R, x0, P0, smooth=False]
