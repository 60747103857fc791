"""What the homograph model sees of a word's context, in training and in use."""

from collections.abc import Sequence

from morae.frontend.english.g2p.homographs.senses import Sense
from morae.frontend.english.tokens import EnglishToken
from morae.frontend.english.word_classes import class_of, guess_class
from morae.utterance import Boundary, WordKind

_REACH = 10
_PUNCTUATION = ("START", "END", "COMMA", "QUOTE", "DASH")
_AUXILIARIES = frozenset(["MD", "BE", "HAVE", "DO"])
_FINITE = _AUXILIARIES | {"VBD", "VBZ"}
_VERBS = _FINITE | {"VB", "VBG", "VBN", "TO"}


class Neighbourhood:
    """The words and punctuation on either side of one token, nearest first, and their classes."""

    def __init__(self, text: str, tokens: Sequence[EnglishToken], index: int) -> None:
        self._text, self._tokens = text, tokens
        token = tokens[index]
        self.word = token.spoken
        self.left, self.left_classes = self._side(index, -1)
        self.right, self.right_classes = self._side(index, 1)
        written = text[token.start : token.end]
        if written.islower() or written.isupper():
            self.case = "lower" if written.islower() else "upper"
        else:
            self.case = "opening" if self.left[0] in ("START", "QUOTE") else "capital"

    def _side(self, index: int, step: int) -> tuple[list[str], list[str]]:
        text, tokens = self._text, self._tokens
        items: list[tuple[str, str]] = []
        while len(items) < _REACH and 0 <= index + step < len(tokens):
            near, index = tokens[index], index + step
            token = tokens[index]
            first, second = (near, token)[::step]
            if first.start == second.start and items:
                continue  # "1862" counts as one word
            if mark := _mark(text[first.end : second.start], first.boundary, step):
                items.append((mark, mark))
            if mark in ("START", "END"):
                break
            if token.kind is WordKind.NUMBER or text[token.start : token.start + 1].isdigit():
                items.append(("NUMBER", "CD"))
                continue
            name = class_of(token.spoken)
            inside = index and tokens[index - 1].boundary is not Boundary.PAUSE
            if text[token.start : token.end].istitle() and token.kind is WordKind.CONTENT:
                name = "NNP" if name != "POS" and (inside or name == "NN") else name
            items.append((token.spoken, name))
        edge = "START" if step < 0 else "END"
        items += [(edge, edge)] * 3
        return [word for word, _ in items], [name for _, name in items]

    def _hints(self) -> list[str]:
        """The class before any adverbs, and the auxiliary that opens a question."""
        classes = [name for name in self.left_classes if name != "RB"]
        hints = [f"head={classes[0]}"]
        for index, name in enumerate(classes[1:-1][:3], 1):
            opens = name in _AUXILIARIES and classes[index + 1] in (*_PUNCTUATION, "WH")
            if opens and classes[0].startswith(("SUBJ", "IT", "NN")):
                hints.append(f"asks={name}")
        return hints

    def _grammar(self) -> list[str]:
        """Features that mean the same for every word."""
        (l1, l2, *_), (r1, r2, *_) = self.left, self.right
        (a1, a2, a3, *_), (b1, b2, *_) = self.left_classes, self.right_classes
        head = next(i for i, name in enumerate(self.left_classes) if name != "RB")
        h1, c1 = self.left[head], self.left_classes[head]
        earlier, later = _clause(self.left_classes[1:]), _clause(self.right_classes)
        verb = next((name for name in earlier if name in _VERBS), "")
        finite = f"{not _FINITE.isdisjoint(earlier):d}{not _FINITE.isdisjoint(later):d}"
        lead = next(
            (w for w, name in zip(self.left[1:], earlier, strict=False) if name in _VERBS), ""
        )
        return [
            *self._hints(),
            *(f"l={l1}", f"r={r1}", f"ll={l2}", f"rr={r2}", f"h={h1}", f"a={a1}", f"b={b1}"),
            *(f"aa={a2},{a1}", f"aaa={a3},{a2},{a1}", f"bb={b1},{b2}", f"cb={c1},{b1}"),
            *(f"lb={l1},{b1}", f"ar={a1},{r1}", f"al={a2},{l1}", f"la={l2},{a1}", f"rb={r1},{b2}"),
            *(f"lll={l2},{l1}", f"cv={c1},{verb}", f"cf={c1},{finite}", f"bf={b1},{finite}"),
            *(f"cw={c1},{lead}", f"case={self.case}", f"caseb={self.case},{b1}"),
        ]

    def features(self, first: Sense, sense: Sense) -> list[str]:
        """Everything that weighs for `sense` against the word's `first`."""
        near = {*self.left, *self.right}.difference(_PUNCTUATION)
        own = [
            *("bias", f"form={self.word}", f"l={self.left[0]}", f"r={self.right[0]}"),
            *(f"a={self.left_classes[0]}", f"b={self.right_classes[0]}", f"case={self.case}"),
            *(f"lll={self.left[1]},{self.left[0]}", f"rrr={self.right[0]},{self.right[1]}"),
            *self._hints(),
            *(f"near={word}" for word in sorted(near)),
        ]
        features = [f"{sense.name}:{feature}" for feature in own]
        for side, cues in (("for", sense.cues.split()), ("against", first.cues.split())):
            features += [f"cue:{side}"] * min(len(near.intersection(cues)), 2)
            if self.right[0] in cues:
                features.append(f"cue:{side},next")
        return features + self.shared(sense.role)

    def shared(self, role: str) -> list[str]:
        """The features that all senses with one role have in common."""
        if role == "name":
            return [f"name:case={self.case}", f"name:caseb={self.case},{self.right_classes[0]}"]
        if role == "other":
            return []
        form = "s" if guess_class(self.word) == "NNS" else "base"
        groups = {"verb": ("verbal", form), "past": ("verbal", "past"), "tense": ("tense",)}[role]
        grammar = ["bias", *self._grammar()]
        features = [f"{group}:{name}" for group in groups for name in grammar]
        if role == "tense":
            classes = {*self.left_classes, *self.right_classes} & _VERBS
            features += [f"tense:near={name}" for name in sorted(classes)]
        return features


def _mark(gap: str, boundary: Boundary, step: int) -> str | None:
    if boundary is Boundary.JOINED and gap:
        return "DASH"
    if not gap.strip():
        return None
    if any(mark in gap for mark in ".!?;:"):
        return "START" if step < 0 else "END"
    if gap[-1] in "\"“‘'":
        return "QUOTE"
    return "COMMA" if boundary is Boundary.PAUSE else "POS" if gap[0] in "'’" else None


def _clause(classes: list[str]) -> list[str]:
    """The classes up to the nearest word that opens a clause."""
    return classes[: next((i for i, name in enumerate(classes) if name == "WH"), len(classes))]
