"""What the methods are built from: poles, the staircase, the stable part, Gramians and norms."""
