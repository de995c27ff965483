"""What the readings of a case say of its tide: the forecast, the usual level, and warnings."""
