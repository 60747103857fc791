"""What the server's page and protocols need to know of each language, from languages.yaml."""

from dataclasses import dataclass
from functools import cache
from importlib import resources

import yaml

from morae.frontend.registry import closest_language
from morae.support.settings import from_mapping


@dataclass(frozen=True)
class Facts:
    sample: str = "1, 2, 3."
    regions: tuple[str, ...] = ()
    kokoro: tuple[str, ...] = ()


def facts_of(lang: str) -> Facts:
    return _known().get(closest_language(lang, _known()) or "", Facts())


def kokoro_language(letter: str) -> str | None:
    return next((lang for lang, facts in _known().items() if letter in facts.kokoro), None)


@cache
def _known() -> dict[str, Facts]:
    listed = yaml.safe_load(resources.files(__package__).joinpath("languages.yaml").read_bytes())
    return {lang: from_mapping(Facts, facts) for lang, facts in listed.items()}
