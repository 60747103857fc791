"""The Japanese analyzer."""

import re
from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.japanese.g2p.ipa import reading_from_ipa
from morae.frontend.japanese.g2p.pronunciation import read
from morae.frontend.japanese.g2p.transcript import is_kana, with_reading
from morae.frontend.japanese.language import LANGUAGE
from morae.frontend.japanese.phones import LONG, PHONES, moras_of
from morae.frontend.japanese.phrasing import utterance_of
from morae.utterance import Utterance


class JapaneseAnalyzer(Analyzer):
    lang = "ja"
    language = LANGUAGE
    phones = PHONES

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        return utterance_of(text, read(text, overrides))

    def check_reading(self, reading: str) -> None:
        if stray := re.search(r"[^ぁ-ゖァ-ヺー・\s]", reading):
            raise MoraeError(f"'{stray[0]}' is not kana; write the reading in katakana, as カメラ")
        if moras_of(reading)[:1] in ([], [LONG]):
            raise MoraeError(f"'{reading}' does not begin with a sound; write it as カメラ is")

    def reading_from_ipa(self, ipa: str) -> str:
        return reading_from_ipa(ipa)

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        if reading and is_kana(reading):
            return utterance_of(text, with_reading(read(text), reading), recorded=True)
        return utterance_of(reading or text, read(reading or text), recorded=True)
