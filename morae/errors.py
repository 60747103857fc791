"""What Morae raises and warns with."""


class MoraeError(Exception):
    """Something the user can put right. The message is one line: the cause, then the remedy."""


class MoraeWarning(UserWarning):
    """Something was skipped or changed, and the work went on."""
