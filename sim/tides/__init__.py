"""What a gauge's record says of the tide: its constituents, its surge, and the gauge's own faults.

Nothing here knows a model, so any hydraulics can use it.
"""
