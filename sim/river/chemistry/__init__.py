"""The nonlinear reactions: their settings, and the table of their rate laws. Nothing here knows of a grid."""
