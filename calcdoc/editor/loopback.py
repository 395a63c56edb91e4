"""Where the local servers listen."""

from collections.abc import Callable
from typing import TypeVar

from calcdoc.chain.errors import InputError

T = TypeVar("T")

LOOPBACK = "127.0.0.1"


def listen(port: int | None, usual: int, bind: Callable[[tuple[str, int]], T]) -> T:
    """Without a `port`, on the `usual` one or, if that is taken, on any that is free."""
    try:
        return bind((LOOPBACK, usual if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0, usual, bind)
        raise InputError(
            f"port {port} cannot be used: {error.strerror}", "Name another with --port."
        ) from None
