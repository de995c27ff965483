"""Whether an estimate can be trusted: scores, hidden readings, innovations and misfits."""
