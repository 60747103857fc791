"""Context features from HTS full-context labels, whose fields differ by language."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from morae.context import Context
from morae.frontend.features.hts import english, japanese
from morae.frontend.features.hts.fields import field_count
from morae.labels import Interval


class LabelForm(NamedTuple):
    """One language's layout of fields."""

    name: str
    """What reports call it."""
    context: Callable[[Sequence[Interval]], Context]
    """Gives the features of a sentence's labels, which have a silence at each end."""
    marks_words: bool
    """Whether the fields show where each word ends."""


_FORMS = {
    sum(english.SECTIONS.values()): LabelForm("HTS English labels", english.english_context, True),
    sum(japanese.SECTIONS.values()): LabelForm(
        "HTS Japanese labels", japanese.japanese_context, False
    ),
}


def form_of(label: Interval) -> LabelForm | None:
    """The form that has as many fields as this label, if there is one."""
    return _FORMS.get(field_count(label.context))
