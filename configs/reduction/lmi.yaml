# Reduction by linear matrix inequalities.
methods: [lmi]
