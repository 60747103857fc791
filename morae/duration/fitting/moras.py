"""How the eight states of a mora or syllable lie over its phones.

A unit has up to three parts: the consonants before its vowel, the vowel, and the consonants after
it. A unit without a vowel is all one part. Each part has its own states, and its phones share them
evenly.
"""

from typing import NamedTuple

import torch
from torch import Tensor

from morae.timing import STATES
from morae.utterance import PhoneClass

MORA_STATES = 8
PARTS = 3
# Where each part's states begin, then 8: with neither onset nor coda, a coda, an onset, both.
_BORDERS = ((0, 0, 8, 8), (0, 0, 5, 8), (0, 3, 8, 8), (0, 2, 6, 8))


class Moras(NamedTuple):
    """The moras or syllables of one sentence."""

    unit: Tensor
    """The number of each segment's unit, as int64, counted from 0 without gaps."""
    members: Tensor
    """[units, 3, segments]: 1 where the segment is in that part."""
    borders: Tensor
    """[units, 4]: the first state of each part, then 8."""

    def describe(self, features: Tensor) -> Tensor:
        """[units, 3 · features]: the mean of each part's phones, side by side."""
        return (self.members @ features / self.members.sum(2, keepdim=True).clamp(min=1)).flatten(1)

    def parts(self) -> tuple[Tensor, Tensor]:
        """The part that each segment and each state lies in, numbered through the sentence."""
        states = torch.arange(float(MORA_STATES), device=self.borders.device)
        within = (states[:, None] >= self.borders[:, None, 1:PARTS]).long().sum(dim=2)
        first = PARTS * (torch.ones_like(within).cumsum(0) - 1)
        return self.members.flatten(0, 1).argmax(dim=0), (first + within).flatten()

    def overlaps(self) -> Tensor:
        """[segments, 5, 8]: how much of each of its unit's states each state of a phone takes."""
        members = self.members
        width = (self.borders[:, 1:] - self.borders[:, :-1]) / members.sum(2).clamp(min=1)
        first = self.borders[:, :-1, None] + width[..., None] * (members.cumsum(2) - 1)
        first, width = ((x * members).sum(dim=(0, 1)) for x in (first, width[..., None]))
        steps = torch.arange(STATES + 1.0, device=members.device) / STATES
        cuts = (first[:, None] + width[:, None] * steps)[..., None]
        covered = (cuts - torch.arange(float(MORA_STATES), device=members.device)).clamp(0, 1)
        return covered[:, 1:] - covered[:, :-1]


def moras_of(kinds: Tensor, units: Tensor) -> Moras:
    unit = (units != torch.cat([units[:1], units[:-1]])).long().cumsum(0)
    position = torch.ones_like(unit).cumsum(0) - 1
    inside = (position[: unit[-1] + 1, None] == unit).float()
    vowel = (kinds == int(PhoneClass.SHORT_VOWEL)) | (kinds == int(PhoneClass.LONG_VOWEL))
    vowels = inside * vowel.float()
    so_far, in_all = vowels.cumsum(1), vowels.sum(1, keepdim=True)
    consonants = (inside - vowels) * (in_all > 0).float()
    onset, coda = consonants * (so_far == 0).float(), consonants * (so_far == in_all).float()
    layout = 2 * (onset.sum(1) > 0).long() + (coda.sum(1) > 0).long()
    members = torch.stack([onset, inside - onset - coda, coda], dim=1)
    return Moras(unit, members, members.new_tensor(_BORDERS)[layout])
