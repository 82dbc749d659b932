"""The exception for bad input. `Stopped` is beside the `Result` that it holds."""


class InputError(ValueError):
    """Bad input or an impossible request. The message names the place, cause and remedy."""
