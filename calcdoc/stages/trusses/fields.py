"""What the inputs of both girders share."""


def as_list(raw: object) -> object:
    """For a key that takes one entry or several."""
    return raw if isinstance(raw, list) else [raw]
