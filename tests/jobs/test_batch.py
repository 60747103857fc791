import os
import shutil
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

import morae
from morae import MoraeError, MoraeWarning

LINES = [f"This is line {number}, and it is short." for number in range(80)]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("[!.]*")}


@pytest.fixture(scope="module")
def local(english, tmp_path_factory):
    folder = tmp_path_factory.mktemp("local")
    assert morae.speak_lines(english, LINES, folder).spoken == len(LINES)
    return contents(folder)


def test_a_bad_line_is_reported_and_the_rest_go_on(tts, load, tmp_path):
    (tmp_path / "in.txt").write_text("One.\n\n???\nThree.\n")
    status, _, errors = tts("speak", "-f", "in.txt", "--lines", "-o", "out", "--timings", "x.json")
    assert status == 1
    assert "line 3 (0002.wav): not spoken" in errors
    assert "2 spoken, 0 already done, 1 failed" in errors
    written = contents(tmp_path / "out")
    assert sorted(written) == ["0001.json", "0001.wav", "0003.json", "0003.wav"]
    load(lang="en").speak("Three.").save("alone.wav")
    assert written["0003.wav"] == (tmp_path / "alone.wav").read_bytes()


def test_a_rerun_speaks_only_what_has_changed(english, load, tmp_path):
    def spoken(lines, voice=english, **options):
        return morae.speak_lines(voice, lines, tmp_path, **options).spoken

    lines = ["One.", "Two.", "Three.", "Four."]
    assert (spoken(lines), spoken(lines)) == (4, 0)
    lines[0] = "Zero."
    (tmp_path / "0002.wav").unlink()
    (tmp_path / "0003.wav").write_bytes(b"damaged")
    with (tmp_path / ".morae-done.jsonl").open("a") as record:
        record.write('{"format": 1, "file": "00')
    with pytest.warns(MoraeWarning, match="kept as 0003.wav.bak"):
        assert (spoken(lines), spoken(lines)) == (3, 0)
    assert (tmp_path / "0003.wav.bak").read_bytes() == b"damaged"
    assert spoken(lines, rate=2) == 4
    assert spoken(lines, load("en", duration="tree"), rate=2) == 4
    (lexicon := tmp_path / "words.yaml").write_text("two: twain\n")
    assert spoken(lines, morae.Voice.load("en", duration="tree", lexicon=lexicon), rate=2) == 1
    with pytest.warns(MoraeWarning, match="such as 0004.wav, are an earlier run's"):
        spoken(lines[:3])


@pytest.mark.parametrize("given_as", [list, iter])
def test_a_users_own_file_is_not_replaced(english, tmp_path, given_as):
    (own := tmp_path / "0002.wav").write_bytes(b"precious")
    with pytest.raises(MoraeError, match="no record of writing it"):
        morae.speak_lines(english, given_as(["One.", "Two."]), tmp_path)
    assert own.read_bytes() == b"precious"
    assert (tmp_path / "0001.wav").exists() == (given_as is iter)


def test_local_workers_give_the_same_files_and_samples(english, local, tmp_path):
    text = " ".join(LINES[:4])
    with morae.executor_for(2) as executor:
        morae.speak_lines(english, LINES, tmp_path, executor=executor)
        streamed = morae.Speech.join(english.stream(text, executor=executor))
    assert contents(tmp_path) == local
    assert np.array_equal(streamed.samples, english.speak(text).samples)


def test_a_worker_with_another_voice_is_refused(english, tmp_path):
    folder = shutil.copytree(english.folder, tmp_path / "voice")
    voice = morae.Voice.load(folder)
    morae.speak_lines(voice, ["One."], tmp_path / "first")
    with (folder / "voice.yaml").open("a") as manifest:
        manifest.write("# retrained\n")
    with morae.executor_for(2) as executor, pytest.raises(MoraeError, match="another version"):
        morae.speak_lines(voice, ["One."], tmp_path / "second", executor=executor)


def test_a_cluster_loses_nothing_when_a_worker_is_killed(english, local, tmp_path):
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with (
        distributed.LocalCluster(n_workers=0, **loopback) as cluster,
        distributed.Client(cluster, set_as_default=False) as watcher,
    ):
        address = cluster.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--nthreads", "1"]
        command += ["--host", "127.0.0.1", "--no-nanny", "--no-dashboard"]
        workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2)]

        def lines_then_a_kill():
            processes = watcher.run(os.getpid)
            yield from LINES
            for _ in range(500):
                if busy := [name for name, tasks in watcher.processing().items() if tasks]:
                    return os.kill(processes[busy[0]], signal.SIGKILL)
                time.sleep(0.01)
            pytest.fail("no worker was ever busy")

        try:
            watcher.wait_for_workers(2, timeout=120)
            with morae.executor_for(scheduler=address) as executor:
                report = morae.speak_lines(
                    english, lines_then_a_kill(), tmp_path, executor=executor
                )
            assert len(watcher.nthreads()) == 1
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert report.spoken == len(LINES)
    assert contents(tmp_path) == local
