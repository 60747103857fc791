"""Utterances made from a short notation, for tests that need no analyzer."""

from morae.utterance import Boundary, Phone, PhoneClass, Unit, Utterance, Word

_BOUNDARIES = {"+": Boundary.JOINED, "|": Boundary.PHRASE, ",": Boundary.PAUSE}


def units_of(spelling):
    """`ka.'tan`: dots part the units, a quote stresses one, and a digit is its tone."""
    return tuple(
        Unit(
            tuple(
                Phone(c, c, PhoneClass.SHORT_VOWEL if c in "aeiou" else PhoneClass.CONSONANT)
                for c in part
                if c.isalpha()
            ),
            stress=int("'" in part),
            tone=int(part[-1]) if part[-1].isdigit() else 0,
        )
        for part in spelling.split(".")
    )


def sketch(text, **fields):
    """Words as for `units_of`, with alternatives after `/`, ending in `+`, `|`, `,` or nothing."""
    words = []
    for place, token in enumerate(text.split()):
        first, *others = token.rstrip("+|,").split("/")
        words.append(
            Word(
                first,
                place,
                place + 1,
                first,
                first,
                units_of(first),
                boundary=_BOUNDARIES.get(token[-1], Boundary.WORD),
                punctuated=token.endswith(","),
                alternatives=tuple(map(units_of, others)),
            )
        )
    return Utterance("en", tuple(words), **fields)
