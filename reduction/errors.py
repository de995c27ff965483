"""The one kind of error that reduction raises."""


class ReductionError(ValueError):
    """An order that cannot be delivered, or a failed solve. `args[0]`, a Message, names the alternative."""
