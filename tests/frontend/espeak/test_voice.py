import shutil

import pytest
import yaml

import morae

BRIEF = {
    "start_from": "scratch",
    "backends": ["tree"],
    "acoustic": {"width": 16, "hidden": 8, "max_steps": 3, "batch_size": 4},
    "vocoder": {"steps": 0},
}


@pytest.mark.filterwarnings("ignore::morae.errors.MoraeWarning")
def test_a_voice_is_trained_and_says_phones_that_its_corpus_lacked(english_corpus, tmp_path):
    # Dutch rules make some sense of English text, which is enough to try the whole path.
    corpus = shutil.copytree(english_corpus, tmp_path / "corpus")
    lines = (corpus / "metadata.csv").read_text("utf-8").splitlines()
    (corpus / "metadata.csv").write_text("\n".join(lines[:8]), "utf-8")
    morae.train(corpus, "nl-BE", tmp_path / "voice", BRIEF)
    manifest = yaml.safe_load((tmp_path / "voice" / "voice.yaml").read_text("utf-8"))
    assert manifest["language"] == "nl" and "ə" in manifest["phones"]
    assert "ɲ" not in manifest["phones"]

    speech = morae.Voice.load(tmp_path / "voice").speak("Spanje heeft 21 ramen.", fit=3)
    assert "ɲ" in [phone.phone for phone in speech.words[0].phones]
    assert [word.text for word in speech.words] == ["Spanje", "heeft", "21", "ramen"]
    assert len(speech.samples) / speech.sample_rate == pytest.approx(3, abs=0.01)
