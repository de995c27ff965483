"""The second stage: a sheet to its blocks, the role of each column, and an entry for each value."""
