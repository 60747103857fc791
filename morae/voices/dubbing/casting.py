"""Choosing a voice for each speaker of a film."""

import math
import warnings
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from morae.errors import MoraeWarning
from morae.subtitles.names import key_of, sex_of
from morae.subtitles.speakers import Turn
from morae.voices.folder import (
    BUILT_IN,
    Manifest,
    best_voice,
    find_voice,
    installed_voices,
    read_manifest,
)

EVERYONE_ELSE = "*"
_SHIFTS = (0, -3, 3, -5, 5)  # semitones
_CLEARLY_APART = 4  # semitones


@dataclass(frozen=True)
class Role:
    """A voice, and a shift of its pitch that makes another speaker of it."""

    folder: Path
    shift: int
    voice: str | None = field(compare=False)
    """Its name in the cast or among the built-in voices, or None for the main voice."""
    manifest: Manifest = field(compare=False)

    @property
    def semitones(self) -> float:
        return 12 * math.log2(self.manifest.pitch_hz) + self.shift


def roles_for(turns: Sequence[Turn], main: Path, cast: Mapping[str, str | Path]) -> dict[str, Role]:
    """A role for each speaker. `cast` decides first; then those who say most choose first."""
    said: Counter[str] = Counter()
    partners: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for turn in turns:
        said[turn.speaker] += len(turn.text)
    for one, two in pairwise(turn.speaker for turn in turns):
        partners[one][two] += 1
        partners[two][one] += 1

    given = {key_of(name): _role(find_voice(voice), name) for name, voice in cast.items()}
    known = {EVERYONE_ELSE, *map(key_of, said)}
    if unknown := [name for name in cast if key_of(name) not in known]:
        speakers = ", ".join(name for name, _ in said.most_common(30))
        message = f"no speaker is called '{unknown[0]}'; the speakers are {speakers}"
        warnings.warn(message, MoraeWarning, stacklevel=2)
    roles = {
        name: role for name in said if (role := given.get(key_of(name), given.get(EVERYONE_ELSE)))
    }
    lead = _role(main, None)
    if len(said) == 1:
        return dict.fromkeys(said, lead) | roles

    lang = lead.manifest.language
    voices = {lead.folder: lead} | {
        role.folder: role
        for name, manifest in installed_voices().items()
        if manifest.language == lang and name not in cast
        if (role := Role((BUILT_IN / name).resolve(), 0, name, manifest)) != lead
    }
    offered = [Role(r.folder, by, r.voice, r.manifest) for by in _SHIFTS for r in voices.values()]
    uses = Counter(roles.values())
    uncast = [name for name, _ in said.most_common() if name not in roles]
    for name in uncast:
        met = Counter(roles[each] for each in partners[name].elements() if each in roles)
        roles[name] = min(offered, key=lambda role: _faults(role, name, met, uses))
        uses[roles[name]] += 1
    if uncast and lead not in uses and lead.folder.name != best_voice(lang):
        roles[uncast[0]] = lead  # it suits nobody, but it was asked for
    return roles


def _role(folder: Path, name: str | None) -> Role:
    return Role(folder.resolve(), 0, name, read_manifest(folder))


def _faults(role: Role, speaker: str, met: Counter[Role], uses: Counter[Role]) -> tuple[float, ...]:
    """What speaks against a role, worst first. `met` counts the exchanges with each other role."""
    manifest, sex = role.manifest, sex_of(speaker)
    is_wrong_sex = sex is not None and (sex == "male") != manifest.is_male
    is_wrong_way = is_wrong_sex and (role.shift > 0 if sex == "male" else role.shift < 0)
    # A voice named after its language is the oldest, and the weakest unless it is the default.
    is_weak = role.voice == manifest.language != best_voice(manifest.language)
    alike = [each for each in uses if each.manifest.is_male == manifest.is_male]
    apart = min([_CLEARLY_APART, *(abs(role.semitones - each.semitones) for each in alike)])
    return (
        is_wrong_sex,
        met[role],
        uses[role],
        is_wrong_way,
        abs(role.shift),
        role.voice is not None,
        is_weak,
        -apart,
        len(alike),
    )
