"""One file for each family of charts."""
