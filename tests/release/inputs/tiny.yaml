# The quickest run, for tests that only ask how a scenario is understood.
extends: plain.yaml
seed: 1
model: {cell_length_m: 4000}
stations: [{name: Mill, position_km: 6}, {name: Market, position_km: 12}]
measurement_error: {bod: {sd_mg_per_l: 0.3, patchiness: 0.1}}
twin: {duration_days: 1}
reduction: {methods: []}
design: {enabled: false}
alarms: {enabled: false}
