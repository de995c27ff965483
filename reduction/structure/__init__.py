"""Controllability, observability and positivity; minimal, canonical and Jordan forms."""
