import json
import re

import numpy as np
import pyloudnorm
import pytest
import soundfile
from listening.scripted import BACKENDS, RATE, beep, request, submission, write_beeps

from morae import listening
from morae.errors import MoraeError, MoraeWarning
from morae.listening.clips import matched, wav_files
from morae.listening.key import read_key


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_nothing_in_the_page_folder_tells_the_backends_apart(tmp_path):
    key = write_beeps(tmp_path, 40, checks=2)
    for path, content in contents(tmp_path / "page").items():
        for secret in (*BACKENDS, str(key.design.seed), "scrambled", "intact"):
            assert secret.encode() not in bytes(path) + content
    clips = tmp_path / "page/clips"
    assert len({path.stat().st_mtime_ns for path in clips.iterdir()}) == 1
    for pair in key.pairs:
        assert len({(clips / clip).stat().st_size for clip in pair.clips}) == 1

    source = (tmp_path / "page/index.html").read_text("utf-8")
    (listed,) = json.loads(re.search(r'id="test">(.*?)</script>', source)[1])["subsets"]
    assert {tuple(entry) for entry in listed} == {("text", "clips")}
    names = [entry["clips"] for entry in listed]
    assert names == sorted(map(sorted, names))
    assert 10 < sum(pair.clips[0] < pair.clips[1] for pair in key.pairs) < 32


def test_working_a_name_out_again_does_not_tell_which_backend_came_first():
    sounds = [beep(300), beep(400)]
    files = wav_files(sounds, RATE, taken=())
    assert wav_files(sounds[::-1], RATE, taken=()) == files
    assert len(files | wav_files(sounds, RATE, taken=files)) == 4


def test_each_subset_has_its_share_of_each_comparison_and_its_own_check(tmp_path):
    key = write_beeps(tmp_path, 4, backends=("x", "y", "z"), per_listener=7, checks=1)
    assert len(key.pair_of) == 2 * (12 + 2)
    for pairs in key.subsets.values():
        kinds = sorted("".join(pair.backends) for pair in pairs)
        assert kinds == ["", "xy", "xy", "xz", "xz", "yz", "yz"]


def test_subsets_that_lack_a_comparison_get_a_warning(tmp_path):
    with pytest.warns(MoraeWarning, match=r"3 subsets .* give --per-listener 3 or more"):
        write_beeps(tmp_path, 2, backends=("x", "y", "z"), per_listener=2)


def test_files_of_one_size_hold_clips_of_their_own_lengths(tmp_path):
    pair = write_beeps(tmp_path, 1, backends=tuple("vwxyz")).pairs[3]
    paths = [tmp_path / "page/clips" / clip for clip in pair.clips]
    assert [soundfile.info(path).duration for path in paths] == [0.5, 0.9]
    assert paths[0].stat().st_size == paths[1].stat().st_size


def test_clips_are_equally_loud(tmp_path):
    for clip in write_beeps(tmp_path, 2, checks=1).pair_of:
        sound, rate = soundfile.read(tmp_path / "page/clips" / clip)
        assert pyloudnorm.Meter(rate).integrated_loudness(sound) == pytest.approx(-23, abs=0.1)


def test_a_peak_turns_both_clips_down_instead_of_clipping():
    spiked = beep(300, 1, 0.01)
    spiked[100] = 0.5
    sounds = matched([spiked, beep(300, 1)], RATE)
    one, other = map(pyloudnorm.Meter(RATE).integrated_loudness, sounds)
    assert one == pytest.approx(other, abs=0.05)
    assert np.abs(sounds[0]).max() < 1


def test_a_test_is_replaced_only_by_force(tmp_path):
    old = write_beeps(tmp_path, 1)
    with pytest.raises(MoraeError, match="--force"):
        write_beeps(tmp_path, ["Other."])
    assert read_key(tmp_path) == old
    new = write_beeps(tmp_path, 2, force=True)
    assert read_key(tmp_path) == new != old
    assert len(contents(tmp_path)) == 2 + 5


@pytest.mark.parametrize("place", ["server", "returned.json", "page/clips/returned.json"])
def test_not_even_force_replaces_a_test_with_answers(tmp_path, place):
    key = write_beeps(tmp_path, 1)
    if place == "server":
        with listening.serve(tmp_path, port=0) as server:
            request(server.url, "/answers", submission(key, "one"))
    else:
        (tmp_path / place).write_text(json.dumps(submission(key, "one")))
    before = contents(tmp_path)
    with pytest.raises(MoraeError, match=r"answers.* another folder"):
        write_beeps(tmp_path, 2, force=True)
    assert contents(tmp_path) == before


def test_other_files_are_left_alone(tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    with pytest.raises(MoraeError, match="not empty"):
        write_beeps(tmp_path, force=True)
    with pytest.raises(MoraeError, match="is a file"):
        write_beeps(tmp_path / "thesis.txt", force=True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 2', '"format": 3', "format 3 .* upgrade Morae"),
        ('"pairs": [', '"pairs": ', "damaged"),
        ('.wav",\n    "', '.wav",\n    "../', "damaged"),
    ],
)
def test_a_newer_or_damaged_key_is_refused(tmp_path, old, new, message):
    write_beeps(tmp_path, 1)
    path = tmp_path / "key.json"
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(MoraeError, match=message):
        listening.report(tmp_path)
