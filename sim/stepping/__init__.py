"""The loop that steps a linear model: a plain one that defines it, and a compiled one that is fast."""
