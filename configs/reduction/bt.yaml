# Balanced truncation.
methods: [bt]
