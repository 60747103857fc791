"""How often an emphasised word holds its sentence's highest pitch, and what that costs.

    emphasis.py SENTENCES [--voice NAME] [--level strong] [--nisqa WEIGHTS]

Each word of the first 30 lines is emphasised in turn, and Praat tracks the pitch of the sound. With
NISQA's weights, one take of each line is also scored as in naturalness.py, beside the plain one.

Praat finds false peaks in some hisses and bursts, so vowels are also counted alone.

Needs: praat-parselmouth
"""

import argparse
import html
import tempfile
from pathlib import Path

import numpy as np
import parselmouth

import morae

SENTENCES = 30


def peaks(speech: morae.Speech, usual_hz: float) -> np.ndarray:
    """[2, words]: the highest pitch in hertz in each word's vowels, and anywhere in the word."""
    sound = parselmouth.Sound(speech.samples.astype(np.float64), speech.sample_rate)
    track = sound.to_pitch(0.005, usual_hz / 2.2, usual_hz * 2.5)
    times, hertz = track.xs(), track.selected_array["frequency"]
    rows = np.searchsorted([phone.end for phone in speech.phones], times)
    in_vowel = np.array([phone.is_vowel for phone in speech.timeline.articulation])[rows]
    inside = np.array([(times >= word.start) & (times < word.end) for word in speech.words])
    return np.array([(hertz * inside * where).max(axis=1) for where in (in_vowel, True)])


def emphasised(text: str, span: tuple[int, int], level: str) -> str:
    before, word, after = map(html.escape, (text[: span[0]], text[slice(*span)], text[span[1] :]))
    tags = ("<i>", "</i>") if level == "italics" else (f'<emphasis level="{level}">', "</emphasis>")
    return f"{before}{tags[0]}{word}{tags[1]}{after}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("--voice")
    parser.add_argument("--level", choices=("strong", "moderate", "italics"), default="strong")
    parser.add_argument("--nisqa", type=Path)
    options = parser.parse_args()
    voice = morae.Voice.load(options.voice)
    markup = "html" if options.level == "italics" else "ssml"
    lines = options.sentences.read_text("utf-8").splitlines()[:SENTENCES]
    margins = []
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, name) for name in ("plain", "emphasised")]
        for number, text in enumerate(lines):
            plain = voice.speak(text)
            plain.save(folders[0] / f"{number:02}.wav")
            for index, word in enumerate(plain.words):
                speech = voice.speak(
                    emphasised(text, word.span, options.level), input_format=markup
                )
                found = peaks(speech, voice.manifest.pitch_hz).clip(1)
                others = np.delete(found, index, axis=1).max(axis=1, initial=1)
                margins.append(12 * np.log2(found[:, index] / others))
                if index == number % len(plain.words):
                    speech.save(folders[1] / f"{number:02}.wav")
        for name, each in zip(("vowels", "all sounds"), np.transpose(margins), strict=True):
            print(
                f"in {name}: highest in {np.mean(each > 0):.1%} of {len(each)} words, "
                f"by a median of {np.median(each):.1f} semitones"
            )
        if options.nisqa:
            from naturalness import scores

            for folder in folders:
                print(folder.name, *(f"{each:.2f}" for each in scores(folder, options.nisqa)))


if __name__ == "__main__":
    main()
