"""The one exception that is meant for people."""


class CannotRunError(Exception):
    """The command could not run: a missing folder, a wrong option, a licence. Exit status 2."""
