import os
from pathlib import Path

import pytest

from morae import MoraeError
from morae.files import check_outputs, replacing, write_whole

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs links and modes")


@pytest.fixture
def text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := Path("a.txt")).write_text("precious")
    return path


def test_an_input_is_known_under_any_name(text):
    Path("soft").symlink_to(text)
    Path("hard").hardlink_to(text)
    Path("here").symlink_to(".")
    for name in ("a.txt", text.absolute(), "soft", "hard", "here/a.txt", "new/../a.txt"):
        with pytest.raises(MoraeError, match=r"would replace an input, a\.txt"):
            check_outputs([None, "b.wav", name], [None, text])
    with text.open() as file, pytest.raises(MoraeError, match="would replace"):
        check_outputs([text], [file.fileno()])
    check_outputs(["b.wav", os.devnull, os.devnull], [text, os.devnull])


def test_two_outputs_that_do_not_exist_yet_cannot_be_one_file(text):
    Path("link.json").symlink_to("b.wav")
    with pytest.raises(MoraeError, match="are one file"):
        check_outputs(["b.wav", "link.json"])


def test_a_replaced_file_keeps_its_mode_and_its_links(text):
    text.chmod(0o600)
    (link := Path("link.txt")).symlink_to(text)
    with replacing(link) as draft:
        assert draft.stat().st_mode & 0o777 == 0o600
        draft.write_text("new")
    assert (link.is_symlink(), text.read_text()) == (True, "new")
    assert text.stat().st_mode & 0o777 == 0o600


def test_a_pipe_is_not_replaced(text):
    os.mkfifo(pipe := Path("a.json"))
    with pytest.raises(MoraeError, match="a pipe or a device"):
        write_whole(pipe, "{}")
    assert pipe.is_fifo()
