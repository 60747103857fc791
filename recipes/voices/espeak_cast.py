"""Make the built-in voices of eSpeak NG's languages, as `espeak_cast.yaml` describes them.

    python recipes/voices/espeak_cast.py DATA OUT

Their phones are all IPA, so one acoustic network learns all the languages, starting from the
built-in English one. DATA holds the corpora. The same command goes on after a stop.
"""

import argparse
import warnings
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from many_speakers import Schedule
from members import TEACHER_CREDIT, Graphs, Member, described, write_member
from networks import Acoustic, Speaker, own_phones, taught_acoustic, taught_vocoders
from speakers import (
    SAMPLE_RATE,
    Corpus,
    at_full_rate,
    clips_of,
    examples_by_corpus,
    transcripts_of,
)

from morae.cli.bars import progress_bars
from morae.duration.backend import Example, Job
from morae.errors import MoraeWarning
from morae.support.settings import from_mapping, read_yaml
from morae.support.store import Store
from morae.training import manifests
from morae.training.aligning import Workspace
from morae.training.config import TrainingConfig
from morae.training.fitting import backends_named, data_fingerprint, fitted_backend
from morae.training.preparation import narrowed
from morae.training.publishing import backend_graphs
from morae.training.selection import split
from morae.voices import folder as folders
from morae.voices.graphs import read_graphs

RECIPE = Path(__file__).with_suffix(".yaml")
_START = "en-sarah"
# Every language has as many phones, so that its graph can be stored as a difference.
_PHONES = 58
_UNUSED_FEATURES = "tone:"
_TIMING = TrainingConfig(backends=("tree", "pmt"), durations={"pmt": {"start_from": "en"}})


@dataclass(frozen=True)
class Recipe:
    corpora: Mapping[str, Corpus]
    recorded: Mapping[str, str]
    """The credit of each corpus that is a person's speech."""
    credit: str
    licence: str
    acoustic: Schedule
    vocoder: Schedule
    voices: Mapping[str, Member]

    @classmethod
    def read(cls) -> "Recipe":
        return from_mapping(cls, read_yaml(RECIPE))


class Maker:
    def __init__(self, recipe: Recipe, data: Path, workspace: Workspace) -> None:
        self.recipe, self.data, self.workspace = recipe, data, workspace
        self.examples, self.voice = cache(self._examples), cache(self._voice)
        self.start = folders.read_manifest(folders.find_voice(_START))
        self.start_graphs = read_graphs(folders.find_voice(_START), self.start)

    @cached_property
    def phones(self) -> dict[str, tuple[str, ...]]:
        """Each language's commonest phones, and then the others', for foreign words."""
        counts: dict[str, Counter[str]] = {}
        for name, corpus in self.recipe.corpora.items():
            for item in transcripts_of(self.data / name, corpus, self.workspace):
                bases = (phone.base for word in item.utterance.words for phone in word.phones)
                counts.setdefault(corpus.language, Counter()).update(bases)
        everywhere = sum(counts.values(), Counter()).most_common()
        return {
            language: tuple(sorted([*dict(own.most_common() + everywhere)][:_PHONES]))
            for language, own in counts.items()
        }

    def _examples(self, language: str) -> dict[str, list[Example]]:
        corpora = {n: each for n, each in self.recipe.corpora.items() if each.language == language}
        return examples_by_corpus(self.data, corpora, self.phones[language], self.workspace)

    def features(self, language: str) -> tuple[str, ...]:
        names = next(iter(self.examples(language).values()))[0].context.names
        return tuple(name for name in names if not name.startswith(_UNUSED_FEATURES))

    @cached_property
    def speakers(self) -> dict[str, Speaker]:
        corpora = self.recipe.corpora
        speakers = {n: Speaker.of(n, c, self.examples(c.language)[n]) for n, c in corpora.items()}
        wide = [speakers[n].speech for n, c in corpora.items() if c.sample_rate == SAMPLE_RATE]
        for name, corpus in corpora.items():
            if corpus.sample_rate != SAMPLE_RATE:
                examples = at_full_rate(list(speakers[name].examples), corpus, wide)
                speakers[name] = Speaker.of(name, corpus, examples)
        return speakers

    @cached_property
    def acoustic(self) -> Acoustic:
        corpora, graph = self.recipe.corpora, self.start_graphs[folders.ACOUSTIC_GRAPH]
        features = [name for language in self.phones for name in self.features(language)]
        for language, phones in self.phones.items():
            features += own_phones(phones, language)
        return taught_acoustic(
            Acoustic.first(graph, self.start.features, len(corpora)),
            tuple(features),
            list(self.speakers.values()),
            {name: each.share for name, each in corpora.items()},
            list(corpora),
            self.recipe.acoustic,
            self.workspace,
        )

    @cached_property
    def vocoders(self) -> Graphs:
        corpora = {n: each for n, each in self.recipe.corpora.items() if each.teaches_vocoder}
        return taught_vocoders(
            self.start_graphs[folders.VOCODER_GRAPH],
            {n: clips_of(self.data / n, each, self.workspace) for n, each in corpora.items()},
            {name: each.share for name, each in corpora.items()},
            self.recipe.vocoder,
            self.workspace,
        )

    def backends(self, language: str, examples: list[Example]) -> Graphs:
        train, dev, test = split([narrowed(each, self.features(language)) for each in examples])
        job, data = Job(train + test, dev), data_fingerprint(train)
        return backend_graphs(
            {
                name: fitted_backend(name, backend, job, data, self.workspace)
                for name, backend in backends_named(_TIMING.backends, _TIMING).items()
            }
        )

    def _voice(self, name: str) -> tuple[folders.Manifest, Graphs]:
        recipe, member = self.recipe, self.recipe.voices[name]
        language, features = member.language, self.features(member.language)
        natives = self.examples(language)
        timer = self.speakers[member.speaker if member.speaker in natives else next(iter(natives))]
        graphs = self.backends(language, list(timer.examples)) | {
            folders.ACOUSTIC_GRAPH: self.acoustic.graph_of(member.speaker, language, features),
            folders.VOCODER_GRAPH: self.vocoders[member.vocoder or member.speaker],
        }
        teacher = TEACHER_CREDIT.format(member.teacher or member.speaker)
        manifest = replace(
            manifests.blank(_TIMING, name, language, SAMPLE_RATE, self.phones[language]),
            features=features,
            learned_vocoder=True,
            synthetic=member.speaker not in recipe.recorded,
            credit=recipe.recorded.get(member.speaker, teacher).strip() + f" {recipe.credit}",
            licence=recipe.licence,
        )
        speaker = self.speakers[member.speaker]
        return described(manifest, graphs, member, speaker, timer.examples), graphs

    def write(self, name: str, output: Path) -> None:
        member = self.recipe.voices[name]
        theirs = self.voice(member.differs_from)[1] if member.differs_from else {}
        write_member(output, member, *self.voice(name), theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("data", "output"):
        parser.add_argument(name, type=Path)
    options, recipe = parser.parse_args(), Recipe.read()
    warnings.simplefilter("ignore", MoraeWarning)
    with progress_bars() as progress:
        workspace = Workspace(Store(Path(f"{options.output}.work").absolute()), None, progress)
        maker = Maker(recipe, options.data, workspace)
        for name in recipe.voices:
            maker.write(name, options.output)


if __name__ == "__main__":
    main()
