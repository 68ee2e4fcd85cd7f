"""The errors that a user is meant to see."""


class NormalformError(Exception):
    """The job could not be done. The message names the cause and, where there is one, the way out."""


class LimitError(NormalformError):
    """Input or a result is larger than a limit allows."""


class OutOfBudgetError(NormalformError):
    """A search used all the work that it was given."""


class CancelledError(Exception):
    """Nobody wants the result any more."""
