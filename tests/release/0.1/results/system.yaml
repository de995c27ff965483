methods: [bt, bt-2, full, hankel, hankel-2, lmi, lmi-2, spa, spa-2]
arrays:
  hankel_value: hankel_index
  hankel_index: hankel_index
  system: system
  frequency: frequency (rad s-1)
  frequency_gain: system frequency
  frequency_error: system frequency
tables:
  metrics: [estimator, variable, station, rmse, mae, bias, coverage_95, runtime_s, reduction_s, n, scored_on]
  reduction: [method, order, hinf_error, lower_bound, upper_bound, error_is_exact, published_error, reduction_s,
    steps]
  structure: [system, states, stable, controllable, observable, positive, minimal_order]
  notes: [kind, text]
texts:
  attribute Conventions: CF-1.11
  attribute title: system.npz
  attribute description: ''
  attribute source: '...'
  attribute timezone: UTC
  attribute versions: '...'
  attribute scenario: '...'
  attribute reduction_subject: From the system's inputs to its outputs.
  metrics_estimator: []
  metrics_variable: []
  metrics_station: []
  metrics_rmse: []
  metrics_mae: []
  metrics_bias: []
  metrics_coverage_95: []
  metrics_runtime_s: []
  metrics_reduction_s: []
  metrics_n: []
  metrics_scored_on: []
  reduction_method: [bt, spa, hankel, lmi]
  reduction_steps:
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 5 to 2 states by balanced truncation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 5 to 2 states by singular perturbation approximation. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 5 to 2 states by optimal Hankel-norm approximation. Kept C and D, since a refit did not lower
    the recomputed error of 0.478. Checked that the reduced part is stable.
  - Found no unstable part to keep. Removed 1 state as uncontrollable or unobservable within rounding. Reduced the
    stable part from 5 to 2 states by linear matrix inequalities. Refitted C and D, which lowered the recomputed
    error from 0.4815 to 0.4794. Checked that the reduced part is stable.
  system: [full, bt-2, spa-2, hankel-2, lmi-2]
  structure_system: [full, bt-2, spa-2, hankel-2, lmi-2]
notes: []
files: [metrics.csv, notes.csv, plots/frequency-response.png, plots/frequency-response.svg, plots/hankel-values.png,
  plots/hankel-values.svg, plots/reduction-error.png, plots/reduction-error.svg, reduction.csv, report.html, result.nc,
  scenario.yaml, structure.csv]
findings:
- At each order, the smallest H∞ error is 0.478 by hankel-2. For scale, the full model's gain reaches about 75.
numbers:
  reduction_order (lmi): [1, 1, 2.0, 2.0, 1.080605]
  reduction_order: [3, 3, 2.0, 2.0, -0.4151761]
  reduction_hinf_error (lmi): [1, 1, 0.4793747, 0.4793747, 0.2590072]
  reduction_hinf_error: [3, 3, 0.7158043, 0.7470379, -0.1359821]
  reduction_lower_bound (lmi): [1, 1, 0.4764877, 0.4764877, 0.2574474]
  reduction_lower_bound: [3, 3, 0.4764877, 0.4764877, -0.09891316]
  reduction_upper_bound (lmi): [1, 1, 0.4793751, 0.4793751, 0.2590075]
  reduction_upper_bound: [3, 3, 0.8235402, 0.8590244, -0.07777236]
  reduction_error_is_exact (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  reduction_error_is_exact: [3, 3, 1.0, 1.0, -0.2075881]
  reduction_published_error (lmi): [1, 0]
  reduction_published_error: [3, 0]
  hankel_value: [6, 6, 7.632537, 15.28994, 2.593322]
  hankel_index: [6, 6, 3.5, 3.89444, -2.854195]
  frequency: [160, 160, 0.5572717, 0.9454776, 0.3492039]
  frequency_gain (lmi): [160, 160, 46.11706, 51.20687, 0.7988245]
  frequency_gain: [640, 640, 46.12544, 51.22736, 1.139669]
  frequency_error (lmi): [160, 160, 0.478144, 0.4781511, 0.06611607]
  frequency_error: [640, 480, 0.4591946, 0.5083108, -0.0452205]
  structure_states (lmi): [1, 1, 2.0, 2.0, 1.080605]
  structure_states: [4, 4, 3.0, 3.464102, -0.2297315]
  structure_stable (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  structure_stable: [4, 4, 1.0, 1.0, -0.3850169]
  structure_controllable (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  structure_controllable: [4, 4, 0.75, 0.8660254, -0.5200925]
  structure_observable (lmi): [1, 1, 1.0, 1.0, 0.5403023]
  structure_observable: [4, 4, 1.0, 1.0, -0.3850169]
  structure_positive (lmi): [1, 1, 0.0, 0.0, 0.0]
  structure_positive: [4, 4, 0.0, 0.0, 0.0]
  structure_minimal_order (lmi): [1, 1, 2.0, 2.0, 1.080605]
  structure_minimal_order: [4, 4, 2.75, 3.041381, -0.364807]
  attribute synthetic: [1, 1, 0.0, 0.0, 0.0]
  attribute states: [1, 1, 6.0, 6.0, 3.241814]
