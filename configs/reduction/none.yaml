# No reduced filter.
methods: []
