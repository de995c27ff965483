"""The last stage: entries to usable values in the tidy table's units, each of them once."""
