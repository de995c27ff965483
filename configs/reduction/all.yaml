# The three methods, side by side.
methods: [bt, spa, lmi]
