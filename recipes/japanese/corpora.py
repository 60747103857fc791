"""Japanese sentences in which people, or a model, have given the readings of words in kanji."""

import re
import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from morae.frontend.japanese.g2p.pronunciation import read_by_dictionary
from morae.frontend.japanese.g2p.transcript import with_reading
from morae.frontend.japanese.phones import katakana, moras_of, phones_of
from morae.frontend.normalization.cleaning import clean
from morae.frontend.tables import read_rows

HERE = Path(__file__).resolve().parent
KANJI = "\u3400-\u9fff々"
STEM = re.compile(f"([{KANJI}]+)([ぁ-ゖ]*)")
INDEXED = re.compile(r"([^(\[{|~]+)(?:\|\d)?(?:\((.+?)\))?(?:\[\d+\])?(?:\{(.+?)\})?")
UNVOICED = {"g": "k", "z": "s", "j": "sh", "d": "t", "b": "h", "p": "h", "f": "h"}
JSUT_TRAINING, JSUT_DEVELOPMENT = 4000, 500


class Sentence(NamedTuple):
    text: str
    readings: dict[tuple[int, int], str]
    """The kana of runs of kanji, by their spans."""
    source: str
    part: str
    """`train`, `development` or `test`."""


@cache
def sound_of(kana: str) -> str:
    """The same for two spellings of one sound, and for ホン, ボン and ポン, or イチ and イッ.

    Some corpora give a word's reading as it is in isolation.
    """
    symbols: list[str] = []
    for mora in moras_of(kana.replace("’", "")):
        symbols += [phone.symbol for phone in phones_of(mora, symbols[-1] if symbols else None)]
    sound = re.sub("o[ou]+", "oo", re.sub("e[ei]+", "ee", "".join(symbols)))
    sound = re.sub("^[gzjdbpf]", lambda first: UNVOICED[first[0]], sound)
    return re.sub("(?<=.)(?:cl|tsu|chi|ku)$", "Q", sound)


def _stem_reading(word: str, kana: str) -> tuple[str, str] | None:
    """開く and ひらく give 開 and ヒラ."""
    if (parts := STEM.fullmatch(word)) and kana.endswith(parts[2]) and kana != parts[2]:
        return parts[1], katakana(kana.removesuffix(parts[2]))
    return None


def only_readings() -> dict[str, str]:
    """The words that JMdict reads in one way. Tatoeba's index gives a reading only for the rest."""
    import jamdict_data

    readings = defaultdict(set)
    query = "SELECT Kanji.text, Kana.text FROM Kanji JOIN Kana USING (idseq)"
    common = query + " WHERE Kana.ID IN (SELECT kid FROM KNP)"
    database = sqlite3.connect(jamdict_data.JAMDICT_DB_PATH)
    for word, kana in database.execute(common):
        readings[word].add(kana)
    usual = set(readings)
    for word, kana in database.execute(query):
        if word not in usual:
            readings[word].add(kana)
    return {word: kana.pop() for word, kana in readings.items() if len(kana) == 1}


def _bare(text: str) -> str:
    return re.sub(r"\W", "", clean(text))


def _jsut_rows(data: Path) -> list[list[str]]:
    lines = (data / "ja_jsut_timings/metadata.csv").read_text("utf-8").splitlines()
    return [line.split("|") for line in sorted(lines)]


def tatoeba(texts: Path, data: Path) -> Iterator[Sentence]:
    """Ids that end in 3 are the test, and 4 development. Those in 0, 1 and 2 are not used."""
    rows = (texts / "jpn_sentences.tsv").read_text("utf-8").splitlines()
    sentences = {name: text for name, _, text in (row.split("\t") for row in rows)}
    only, seen = only_readings(), {_bare(row[1]) for row in _jsut_rows(data)}
    corrected = {
        (name, word): kana
        for word, kana, names in read_rows(HERE / "corrections.tsv")
        for name in names.split()
    }
    for row in (texts / "jpn_indices.csv").read_text("utf-8").splitlines():
        name, _, index = row.split("\t")
        if name[-1] in "012" or name not in sentences or _bare(sentences[name]) in seen:
            continue
        text, readings, place = clean(sentences[name]), {}, 0
        seen.add(_bare(text))
        for entry in filter(None, map(INDEXED.match, index.split())):
            word, kana, written = entry[1], entry[2] or only.get(entry[1], ""), entry[3] or entry[1]
            if (start := text.find(written, place)) < 0:
                continue
            place = start + len(written)
            # 来る changes its reading as it is inflected.
            stem = _stem_reading(word, kana) if word != "来る" else None
            if stem and (found := STEM.match(written)) and found[1] == stem[0]:
                readings[start, start + len(stem[0])] = corrected.get((name, stem[0]), stem[1])
        part = {"3": "test", "4": "development"}.get(name[-1], "train")
        yield Sentence(text, readings, "tatoeba", part)


def wikipedia(texts: Path) -> Iterator[Sentence]:
    """Kyoto University's Wikipedia Annotated Corpus, split by article."""
    for path in sorted(texts.glob("knp/*/*.knp")):
        part = {0: "test", 1: "development"}.get(zlib.crc32(path.stem.encode()) % 10, "train")
        for block in path.read_text("utf-8").split("EOS\n")[:-1]:
            text, readings = "", {}
            for line in block.splitlines():
                if line[:2] not in ("# ", "* ", "+ "):
                    word, kana, *_ = line.split(" ")
                    if "/" not in kana and (stem := _stem_reading(word, kana)):
                        readings[len(text), len(text) + len(stem[0])] = stem[1]
                    text += clean(word)
            yield Sentence(text, readings, "wikipedia", part)


def jsut(data: Path) -> Iterator[Sentence]:
    """Its kana are for whole sentences, so they are shared out among the dictionary's words."""
    for number, (_, written, kana) in enumerate(_jsut_rows(data)):
        text, readings = clean(written), {}
        for one in with_reading(read_by_dictionary(text), kana):
            said = [mora.rstrip("’") for mora in one.moras]
            if parts := STEM.fullmatch(text[one.start : one.end]):
                stem = said[: len(said) - len(moras_of(parts[2]))]
                readings[one.start, one.start + len(parts[1])] = "".join(stem)
        later = "development" if number < JSUT_TRAINING + JSUT_DEVELOPMENT else "test"
        yield Sentence(text, readings, "jsut", "train" if number < JSUT_TRAINING else later)


def examples() -> Iterator[Sentence]:
    for word, kana, sentences in read_rows(HERE / "examples.tsv"):
        for text in map(clean, sentences.split()):
            readings = {found.span(): kana for found in re.finditer(word, text)}
            yield Sentence(text + "。" * (text[-1] != "?"), readings, "examples", "train")


def corpora(texts: Path, data: Path) -> list[Sentence]:
    return [*tatoeba(texts, data), *wikipedia(texts), *jsut(data), *examples()]
