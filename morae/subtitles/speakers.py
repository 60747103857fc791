"""Who says what: names, labels and the dashes of an exchange."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from morae.errors import MoraeWarning
from morae.frontend.normalization.mapped import Mapped
from morae.subtitles.cues import Line, Subtitle
from morae.subtitles.descriptions import descriptions_in, without
from morae.subtitles.names import is_heading, is_person, key_of

UNNAMED = ("1", "2")
"""What the two sides of a dialogue are called when nothing names them."""

_DASH = r"[-–—‐－](?![-–—\d])"
_MARK = re.compile(rf"(?:{_DASH}|>>+|＞＞) ?")
_LATER_MARK = re.compile(r"(?<= )>>+ ")
# After a first dash, the answer may follow on the same line.
_LATER_DASH = re.compile(rf"(?<= )>>+ |(?:(?<=[.!?…\])。！？؟] )|(?<=[\u3000-\u9fff] )){_DASH}")
_NAME = r"[^\W\d_][\w\u0900-\u0963 .'’#·・-]{0,29}"
_NOTE = r"(?:[\[(（][^\[\]()（）]{1,60}[\])）] ?)?"
_LABEL = re.compile(
    rf"{_NOTE}(?P<name>{_NAME}){_NOTE}(?:：|:(?![\d/\\:])) ?"
    rf"|[\[(（【] ?(?P<bracketed>{_NAME})[\])）】] ?(?P<colon>[:：] ?)?"
)
_EVENT = re.compile(r"(?:\w{3}(?:ing|s|ly|ed)|music|applause|laughter|[音声])$", re.IGNORECASE)
_MOST_NAME_WORDS = 3
_HABIT, _ENOUGH_LABELS = 0.2, 10  # a share of the cues, or a count


@dataclass
class Turn:
    """What one speaker says in one cue."""

    cue: Subtitle
    speaker: str
    """The name as it was first written."""
    text: Mapped


def turns_of(
    cues: Sequence[Subtitle], cast: Iterable[str] = (), descriptions: bool = False
) -> list[Turn]:
    """The cues' words by speaker. The names in `cast` are known to be those of speakers."""
    labels = _Labels(cues, cast)
    names = {name: name for name in UNNAMED}
    speaker, other = UNNAMED
    turns: list[tuple[Subtitle, str, list[Mapped]]] = []
    for cue in cues:
        for is_marked, (text, name) in _pieces(cue):
            if label := labels.at_start_of(text.text):
                name, text = name or _name(label), text[label.end() :]
            if name:
                name = names.setdefault(key_of(name), name)
            elif is_marked and turns and not _goes_on(turns[-1][2][-1].text, text.text):
                name = other
            if name and name != speaker:
                speaker, other = name, speaker
            if not turns or turns[-1][0] is not cue or turns[-1][1] != speaker:
                turns.append((cue, speaker, []))
            turns[-1][2].append(text)

    has_lower_case = any(line.text.text != line.text.text.upper() for c in cues for line in c.lines)
    spoken, left_out = [], []
    for cue, speaker, lines in turns:
        text = joined(lines, "\n")
        found = [] if descriptions else descriptions_in(text.text, has_lower_case)
        left_out += [each[0] for each in found]
        if text := without(text, found):
            spoken.append(Turn(cue, speaker, text))
    if left_out:
        count = f"{len(left_out)} description{'s' * (len(left_out) > 1)}"
        warnings.warn(
            f"left out {count} of sounds or music, as in {' '.join(left_out[0].split())[:40]}; "
            "--descriptions speaks them",
            MoraeWarning,
            stacklevel=2,
        )
    return spoken


def joined(texts: Iterable[Mapped], separator: str = "") -> Mapped:
    """The texts as one."""
    parts: list[Mapped] = []
    for text in filter(None, texts):
        parts += [Mapped.inserted(separator, parts[-1].ends[-1]), text] if parts else [text]
    return Mapped(
        "".join(part.text for part in parts),
        (start for part in parts for start in part.starts),
        (end for part in parts for end in part.ends),
    )


def _pieces(cue: Subtitle) -> Iterator[tuple[bool, Line]]:
    """The lines, cut at each mark of a new speaker, and whether each began with one."""
    for text, name in cue.lines:
        later = _LATER_DASH if _MARK.match(text.text) else _LATER_MARK
        cuts = [0, *(mark.start() for mark in later.finditer(text.text)), len(text)]
        for start, end in pairwise(cuts):
            mark = _MARK.match(text.text, start)
            yield bool(mark), Line(text[mark.end() if mark else start : end].strip(), name)
            name = ""


def _goes_on(before: str, text: str) -> bool:
    """Whether an exchange opens with the rest of the last speaker's sentence."""
    return text.lstrip(".… ")[:1].islower() and before[-1:] not in ".?!"


def _name(label: re.Match[str]) -> str:
    return (label["name"] or label["bracketed"]).strip()


class _Labels:
    """Tells ANNA: and [Anna] from Warning: and [Sighs], partly by the habits of the whole file."""

    def __init__(self, cues: Sequence[Subtitle], cast: Iterable[str]) -> None:
        uses: Counter[str] = Counter()
        alone = set()  # as a whole cue, which a description or a title is
        for cue in cues:
            for _, (text, _) in _pieces(cue):
                label = _LABEL.match(text.text)
                if label and (is_person(_name(label)) or self._may_name(label)):
                    uses[key := key_of(_name(label))] += 1
                    if label.end() == len(text) and len(cue.lines) == 1:
                        alone.add(key)
        uses = Counter({key: count for key, count in uses.items() if key not in alone})
        is_habit = uses.total() >= min(max(2, _HABIT * len(cues)), _ENOUGH_LABELS)
        self._known = set(map(key_of, cast))
        self._known |= {key for key, count in uses.items() if is_habit or count > 2}

    def at_start_of(self, text: str) -> re.Match[str] | None:
        """The label of a speaker, if the text begins with one."""
        if not (label := _LABEL.match(text)):
            return None
        name, rest = _name(label), text[label.end() :]
        if key_of(name) in self._known or is_person(name):
            return label
        stands_out = label["name"] and name.isupper() and not rest.isupper()
        return label if (label["colon"] or stands_out) and self._may_name(label) else None

    @staticmethod
    def _may_name(label: re.Match[str]) -> bool:
        words, following = _name(label).split(), label.string[label.end() :][:1]
        if len(words) > _MOST_NAME_WORDS or any(word[0].islower() for word in words):
            return False
        if label["bracketed"]:
            return bool(label["colon"]) or not _EVENT.search(words[-1])
        opens_sentence = words[0].isupper() or not (following.islower() or following.isdigit())
        return opens_sentence and not is_heading(_name(label))
