"""Different values for one station, time and variable: what tells them apart, before any are averaged."""
