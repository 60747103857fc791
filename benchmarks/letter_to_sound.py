"""Measure the English letter-to-sound model beside eSpeak NG, which needs the `espeak` extra.

    python -m benchmarks.letter_to_sound [--part development]

No word that shares a stem with one of these words was trained on. Those words are also taken out
of the dictionary from which the model draws its analogies. Any listed reading counts as right.
"""

import argparse
import re
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from morae.frontend.english.g2p.dictionary import Dictionary, write_dictionary
from morae.frontend.english.g2p.espeak import espeak_reading
from morae.frontend.english.g2p.letter_to_sound import MODEL_FOLDER, LetterToSound
from recipes.english.held_out import SIZES, HeldOutWord, held_out, training_lines


def _stress_aside(reading: str) -> str:
    return re.sub(r"\d", "", reading)


def _with_stress(reading: str) -> str:
    """Only the primary stress counts. Where CMUdict marks two, it is the later."""
    return re.sub("[02]|1(?=.*1)", "", reading)


def _weak_vowels_alike(reading: str) -> str:
    """This forgives eSpeak NG for not sharing CMUdict's habits of notation."""
    return _stress_aside(re.sub("IH0", "AH0", reading).replace("AO", "AA").replace("ER0 R", "ER0"))


MEASURES = {
    "stress aside": _stress_aside,
    "with stress": _with_stress,
    "stress aside, IH0 as AH0 and AO as AA": _weak_vowels_alike,
}


def report(title: str, read: Callable[[str], str], words: Sequence[HeldOutWord]) -> None:
    read("warmup")
    start = time.process_time()
    guesses = [read(each.word) for each in words]
    print(f"{title}: {(time.process_time() - start) / len(words) * 1000:.2f} ms a word")
    for name, measure in MEASURES.items():
        right = [
            (each.source, measure(guess) in map(measure, each.readings))
            for each, guess in zip(words, guesses, strict=True)
        ]
        shares = []
        for source in ("all", "cmudict", "misaki"):
            own = [is_right for origin, is_right in right if source in ("all", origin)]
            shares.append(f"{source} {sum(own) / len(own):.1%} of {len(own)}")
        print(f"  {name}: {', '.join(shares)}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--part", choices=list(SIZES), default="test")
    words = held_out(parser.parse_args().part)
    with tempfile.TemporaryDirectory() as folder:
        write_dictionary(path := Path(folder, "dictionary.txt"), training_lines())
        report("The model", LetterToSound(MODEL_FOLDER, Dictionary(path)), words)
    report("eSpeak NG", espeak_reading, words)


if __name__ == "__main__":
    main()
