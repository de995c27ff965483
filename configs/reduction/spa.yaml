# Singular perturbation approximation.
methods: [spa]
