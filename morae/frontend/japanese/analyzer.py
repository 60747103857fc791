"""The Japanese analyzer."""

import re
from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.japanese import kana
from morae.frontend.japanese.ipa import reading_from_ipa
from morae.frontend.japanese.phrases import utterance_of
from morae.frontend.japanese.reading import read
from morae.frontend.japanese.transcript import is_kana, with_reading
from morae.utterance import Utterance


class JapaneseAnalyzer(Analyzer):
    lang = "ja"
    phones = kana.PHONES

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        return utterance_of(text, read(text, overrides))

    def check_reading(self, reading: str) -> None:
        if stray := re.search(r"[^ぁ-ゖァ-ヺー・\s]", reading):
            raise MoraeError(f"'{stray[0]}' is not kana; write the reading in katakana, as カメラ")
        if kana.moras_of(reading)[:1] in ([], [kana.LONG]):
            raise MoraeError(f"'{reading}' does not begin with a sound; write it as カメラ is")

    def reading_from_ipa(self, ipa: str) -> str:
        return reading_from_ipa(ipa)

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        if reading and is_kana(reading):
            return utterance_of(text, with_reading(read(text), reading))
        return self.analyze(reading or text)
