import os
import shlex
import shutil

import pytest

from morae.server.speechd import installation

OTHER = 'AddModule "espeak-ng" "sd_espeak-ng" "espeak-ng.conf"\n'
PROGRAM = ".local/libexec/speech-dispatcher-modules/sd_morae"
SETTINGS = ".config/speech-dispatcher/speechd.conf"


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(installation, "_SYSTEM_CONFIGURATION", tmp_path / "system.conf")
    (tmp_path / "system.conf").write_text(f"# {OTHER}")
    return tmp_path


def test_where_modules_are_found_unasked_no_settings_are_written(tts, home, english):
    folder = shutil.copytree(english.folder, home / "my voice")
    assert tts("speechd", "install", "--voice", "my voice")[0] == 0
    assert os.access(home / PROGRAM, os.X_OK) and not (home / SETTINGS).exists()
    assert shlex.split((home / PROGRAM).read_text())[-1] == f"--voice={folder}"


def test_a_users_own_list_is_added_to_once_and_restored(tts, home):
    (home / SETTINGS).parent.mkdir(parents=True)
    (home / SETTINGS).write_bytes(own := b"# caf\xe9\n" + OTHER.encode())
    tts("speechd", "install")
    tts("speechd", "install", "--default")
    written = (home / SETTINGS).read_bytes()
    assert written.startswith(own) and b"Include" not in written
    assert written.count(b'AddModule "morae"') == written.count(b"DefaultModule morae") == 1
    tts("speechd", "uninstall")
    assert (home / SETTINGS).read_bytes() == own and not (home / PROGRAM).exists()


def test_the_systems_settings_stay_in_force(tts, home):
    tts("speechd", "install", "--default")
    written = (home / SETTINGS).read_text()
    assert f'Include "{home / "system.conf"}"' in written and "AddModule" not in written
    tts("speechd", "uninstall")
    assert not (home / SETTINGS).exists()


def test_a_wrong_voice_installs_nothing(tts, home):
    assert tts("speechd", "install", "--voice", "nobody")[0] == 1
    assert not (home / PROGRAM).exists()
