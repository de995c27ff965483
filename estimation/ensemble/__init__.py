"""The ensemble filter, which asks nothing of a process but its protocol."""
