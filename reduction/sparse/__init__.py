"""Large sparse systems, which are projected onto a small dense one before they are balanced."""
