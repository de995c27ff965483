"""Advection and dispersion on any network, under a flow that may run either way."""
