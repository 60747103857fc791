"""The fields in YAML or TOML that may stand at the top of a Markdown file."""

import re

_END = r"(?:\r\n|[\r\n])"
_REST = rf"[^\r\n]*+{_END}"
_KEY = r"[\w\"'][\w \"'.-]*+\t*+[:=]"
_CLOSER = rf"(?:\1|\.\.\.)[ \t]*+(?:{_END}|\Z)"
# A field that has a value cannot have a list too.
_LINE = rf"(?!{_CLOSER})(?:{_KEY}(?![ \t]*+[^\s#]{_REST}- )|[-#\[\] \t]|(?=[\r\n])){_REST}"
# Text between two rules may start with a heading, but hardly goes on with a key in lower case.
_START = rf"\ufeff?(---|\+\+\+)[ \t]*+{_END}"
_FIRST = rf"(?=[\w-]++ ?[:=]|(?:#{_REST}|{_END})++[a-z_-]++ ?[:=])"

FRONT_MATTER = re.compile(rf"{_START}{_FIRST}(?:{_LINE})++{_CLOSER}")
OPEN_FRONT_MATTER = re.compile(rf"{_START}(?:{_LINE})*+[^\r\n]*+|\ufeff?(?:---|\+\+\+)?[ \t]*+")
"""Matches all of a text that may yet turn out to start with front matter."""
