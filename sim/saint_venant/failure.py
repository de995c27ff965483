"""The error of a run that cannot go on. Importing it loads no compiler."""


class FlowError(ValueError):
    """The flow cannot be followed past a time in seconds and a place, which are its two arguments."""

    def __str__(self) -> str:
        time_s, place = self.args
        when = f"{time_s / 3600:.4g} h into the run" if time_s >= 0 else "before the start"
        return (
            f"The flow cannot be followed at {place}, {when}: the bed runs dry there, or the water changes "
            "too abruptly. Take less water out, check the sections and the ends near it for a slip of level "
            "or unit, or give a smaller time_step_s."
        )
