"""Make the built-in voices that share networks, as `cast.yaml` describes them.

    python recipes/voices/cast.py DATA FIRST OUT

DATA holds the corpora, and FIRST the voices that the recipes in `first/` made. The same command
goes on after a stop.
"""

import argparse
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from many_speakers import Schedule
from members import TEACHER_CREDIT, Member, described, write_member
from networks import Acoustic, Speaker, taught_acoustic, taught_vocoders
from speakers import SAMPLE_RATE, Corpus, at_full_rate, clips_of, examples_by_corpus

from morae.cli.bars import progress_bars
from morae.duration.backend import Job
from morae.duration.registry import create_backend
from morae.errors import MoraeWarning
from morae.support.settings import from_mapping, read_yaml
from morae.support.store import Store
from morae.training.aligning import Workspace
from morae.training.endings import teaches_endings
from morae.training.fitting import data_fingerprint, fitted_backend
from morae.training.personalising import state_outputs_for
from morae.training.preparation import narrowed
from morae.training.publishing import backend_graphs
from morae.training.selection import split
from morae.voices import folder as folders
from morae.voices.graphs import read_graphs

RECIPE = Path(__file__).with_suffix(".yaml")
_BASE_LANGUAGE, _HSMM = "en", "mdn-hsmm"


@dataclass(frozen=True)
class Language:
    first: str
    """The voice in FIRST that gives its features and duration backends."""
    credit: str
    licence: str
    schedule: Schedule | None = None
    """Of its many-speaker network, if any voice needs one."""
    english_share: float = 0.0
    """The share of its training that is on the English speakers. With any, it starts from their
    network, and otherwise from the first voice's."""


@dataclass(frozen=True)
class Recipe:
    corpora: Mapping[str, Corpus]
    languages: Mapping[str, Language]
    vocoder: Schedule
    voices: Mapping[str, Member]

    @classmethod
    def read(cls) -> "Recipe":
        return from_mapping(cls, read_yaml(RECIPE))


class Maker:
    def __init__(self, recipe: Recipe, data: Path, first: Path, workspace: Workspace) -> None:
        self.recipe, self.data, self.first, self.workspace = recipe, data, first, workspace
        self.speakers, self.acoustic = cache(self._speakers), cache(self._acoustic)

    def first_voice(self, language: str) -> tuple[folders.Manifest, dict[str, bytes]]:
        folder = self.first / self.recipe.languages[language].first
        manifest = folders.read_manifest(folder)
        return manifest, read_graphs(folder, manifest)

    def _speakers(self, language: str) -> list[Speaker]:
        corpora = {n: each for n, each in self.recipe.corpora.items() if each.language == language}
        phones, speakers = self.first_voice(language)[0].phones, []
        for name, examples in examples_by_corpus(
            self.data, corpora, phones, self.workspace
        ).items():
            if corpora[name].sample_rate != SAMPLE_RATE:
                teachers = speakers if language == _BASE_LANGUAGE else self.speakers(_BASE_LANGUAGE)
                model = [each.speech for each in teachers if self._is_teacher(each.corpus)]
                examples = at_full_rate(examples, corpora[name], model)
            groups = [[each] for each in examples] if corpora[name].many_readers else [examples]
            speakers += [Speaker.of(name, corpora[name], group) for group in groups]
        return speakers

    def _is_teacher(self, corpus: str) -> bool:
        return self.recipe.corpora[corpus].sample_rate == SAMPLE_RATE

    def _acoustic(self, language: str) -> Acoustic:
        corpora, settings = self.recipe.corpora, self.recipe.languages[language]
        manifest, graphs = self.first_voice(language)
        speakers, shares = (
            self.speakers(language),
            self._shares(language, 1 - settings.english_share),
        )
        if not settings.english_share:
            start = Acoustic.first(graphs[folders.ACOUSTIC_GRAPH], manifest.features, len(corpora))
        else:
            start = self.acoustic(_BASE_LANGUAGE)
            speakers = [*speakers, *start.speakers]
            shares |= self._shares(_BASE_LANGUAGE, settings.english_share)
        return taught_acoustic(
            start,
            manifest.features,
            speakers,
            shares,
            list(corpora),
            settings.schedule,
            self.workspace,
        )

    def _shares(self, language: str, total: float) -> dict[str, float]:
        own = {n: c.share for n, c in self.recipe.corpora.items() if c.language == language}
        return {name: total * share / sum(own.values()) for name, share in own.items()}

    @cached_property
    def vocoders(self) -> dict[str, bytes]:
        corpora = {n: each for n, each in self.recipe.corpora.items() if each.teaches_vocoder}
        return taught_vocoders(
            self.first_voice(_BASE_LANGUAGE)[1][folders.VOCODER_GRAPH],
            {n: clips_of(self.data / n, each, self.workspace) for n, each in corpora.items()},
            {name: each.share for name, each in corpora.items()},
            self.recipe.vocoder,
            self.workspace,
        )

    def voice(self, name: str) -> tuple[folders.Manifest, dict[str, bytes]]:
        member, corpora = self.recipe.voices[name], self.recipe.corpora
        if member.first_acoustic:
            return self._first_with_vocoder(name)
        language, acoustic = self.recipe.languages[member.language], self.acoustic(member.language)
        manifest, graphs = self.first_voice(member.language)
        natives = [s for s in self.speakers(member.language) if not corpora[s.corpus].many_readers]
        speaker = next(each for each in acoustic.speakers if each.corpus == member.speaker)
        read = next((each for each in natives if each is speaker), natives[0]).examples
        if manifest.sample_rate != SAMPLE_RATE:
            graphs |= self._hsmm(natives[0], manifest.features)
        outputs = folders.state_output_graph(_HSMM)
        graphs |= {
            folders.ACOUSTIC_GRAPH: acoustic.graph_of(
                member.speaker, member.language, manifest.features
            ),
            folders.VOCODER_GRAPH: self.vocoders[member.vocoder or member.speaker],
            outputs: state_outputs_for(graphs[outputs], speaker.examples[:200]),
        }
        heard = [example for each in natives for example in each.examples]
        is_synthetic = self._is_teacher(member.speaker)
        teacher = TEACHER_CREDIT.format(member.teacher or member.speaker)
        manifest = replace(
            manifest,
            name=name,
            synthetic=is_synthetic,
            credit=teacher * is_synthetic + language.credit,
            licence=language.licence,
            learned_endings=member.learned_endings and teaches_endings(heard),
        )
        return described(manifest, graphs, member, speaker, read), graphs

    def _first_with_vocoder(self, name: str) -> tuple[folders.Manifest, dict[str, bytes]]:
        member = self.recipe.voices[name]
        manifest, graphs = self.first_voice(member.language)
        language = self.recipe.languages[member.language]
        manifest = replace(
            manifest,
            name=name,
            description=member.description,
            gender=member.gender,
            credit=TEACHER_CREDIT.format(member.teacher or member.speaker) + language.credit,
            licence=language.licence,
            postfilter=replace(manifest.postfilter, **vars(member.postfilter)),
        )
        return manifest, graphs | {folders.VOCODER_GRAPH: self.vocoders[member.speaker]}

    def _hsmm(self, speaker: Speaker, features: tuple[str, ...]) -> dict[str, bytes]:
        """That backend models the sound too, so it is fitted again for another sample rate."""
        train, dev, _ = split([narrowed(each, features) for each in speaker.examples])
        job, data = Job(train, dev), data_fingerprint(train)
        fitted = fitted_backend(_HSMM, create_backend(_HSMM), job, data, self.workspace)
        return backend_graphs({_HSMM: fitted})

    def write(self, name: str, output: Path) -> None:
        member, theirs = self.recipe.voices[name], {}
        if member.differs_from in self.recipe.voices:
            theirs = self.voice(member.differs_from)[1]
        elif member.differs_from:
            theirs = self.first_voice(member.language)[1]
        write_member(output, member, *self.voice(name), theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("data", "first", "output"):
        parser.add_argument(name, type=Path)
    options, recipe = parser.parse_args(), Recipe.read()
    warnings.simplefilter("ignore", MoraeWarning)
    with progress_bars() as progress:
        workspace = Workspace(Store(Path(f"{options.output}.work").absolute()), None, progress)
        maker = Maker(recipe, options.data, options.first, workspace)
        for name in recipe.voices:
            maker.write(name, options.output)


if __name__ == "__main__":
    main()
