"""What charts and sentences take from a result: estimates, readings, positions, times and names."""
