model: {kind: file, path: system.npz, time_step_s: 1}
reduction: {methods: [bt, spa, hankel, lmi], orders: [2]}
