"""How the Japanese analyzer's phones and accents compare with those annotated in JSUT.

    python benchmarks/japanese_readings.py DATA

DATA/ja_jsut_timings holds metadata.csv and labels/. The test split is its last 500 sentences.
Devoicing is not annotated, and ei and ee, like ou and oo, count alike.
"""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for

TEST_SENTENCES = 500
LABEL = re.compile(r"-(\w+)\+.*?/A:(-?\d+)\+(\d+)")
LENGTHENING = {("e", "i"), ("o", "u")}


def annotated(path: Path) -> tuple[list[str], list[bool]]:
    """The phones, and whether each is in a high mora."""
    labels = [match.groups() for match in LABEL.finditer(path.read_text())]
    highs = [int(past) == 0 or (int(past) < 0 and place != "1") for _, past, place in labels]
    return [phone for phone, _, _ in labels], highs


def merged(phones: Sequence[str]) -> list[str]:
    result: list[str] = []
    for phone in phones:
        phone = phone if phone == "N" else phone.lower()
        result.append(result[-1] if result and (result[-1], phone) in LENGTHENING else phone)
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    corpus = parser.parse_args().data / "ja_jsut_timings"
    lines = sorted((corpus / "metadata.csv").read_text("utf-8").splitlines())[-TEST_SENTENCES:]

    errors = phones = exact = moras = pitch_errors = 0
    for line in lines:
        name, text, *_ = line.split("|")
        expected, highs = annotated(corpus / "labels" / f"{name}.lab")
        units = [u for word in analyzer_for("ja").analyze(clean(text)).words for u in word.units]
        found = [phone.symbol for unit in units for phone in unit.phones]
        distance = Levenshtein.distance(merged(expected), merged(found))
        errors, phones, exact = errors + distance, phones + len(expected), exact + (not distance)
        if not distance:
            place = 0
            for unit in units:
                pitch_errors += (unit.tone == 2) != highs[place]
                place, moras = place + len(unit.phones), moras + 1
    print(f"phone error: {errors / phones:.2%} of {phones}")
    print(f"sentences with every phone right: {exact} of {len(lines)}")
    print(f"in those, moras rightly high or low: {1 - pitch_errors / moras:.1%} of {moras}")


if __name__ == "__main__":
    main()
