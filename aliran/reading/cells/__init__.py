"""What the text of a cell means, wherever it stands: a number, a timestamp, a zone, a unit or a name."""
