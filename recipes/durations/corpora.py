"""Download the public corpora behind docs/benchmarks.md, and lay each out in a folder of DATA.

    python recipes/durations/corpora.py DATA [CORPUS ...]

Archives are kept in DATA/downloads. One that is there already, as from a mirror, is not fetched.
"""

import argparse
import ast
import re
import shutil
import sys
import tarfile
import urllib.request
from collections.abc import Callable, Iterator
from pathlib import Path

import yaml


def _github(repository: str, commit: str) -> str:
    return f"https://github.com/{repository}/archive/{commit}.tar.gz"


ARCHIVES = {
    "arctic-slt.tar.bz2": (
        "http://festvox.org/cmu_arctic/cmu_arctic/packed/cmu_us_slt_arctic-0.95-release.tar.bz2"
    ),
    # A copy of the labels of Merlin's demonstration, whose own address is a bare IP number.
    "merlin-labels.tar.gz": _github("mimbres/FFTNet", "3a6bfb4731bab2e0a59fc3a1ddb55f19f84aeba2"),
    "jsut-label.tar.gz": _github(
        "sarulab-speech/jsut-label", "1978271ca6212e1ea742da8f149160f5679e8971"
    ),
    "ljspeech-textgrids.tar.gz": _github(
        "SitholeDavid/masters-final", "019b99b6114efbb2764ce295da464a3a8be2e0e0"
    ),
    "aishell3.tgz": "https://www.openslr.org/resources/93/data_aishell3.tgz",
    "ammi.tar.gz": _github(
        "AhmedMnsour/Arabic-Speech-Recognition-Dataset", "8d4e7131448fe067de62d90fac3e374b19266ad8"
    ),
}


class Draft:
    """A corpus's folder while it is being filled."""

    def __init__(self, folder: Path, downloads: Path) -> None:
        self.folder, self._downloads = folder, downloads

    def unpack(self, archive: str, part: str, files: str, texts: str = "") -> dict[str, str]:
        """Copy the members that match `files` into `part`, and read those that match `texts`."""
        (self.folder / part).mkdir(parents=True, exist_ok=True)
        read: dict[str, str] = {}
        with tarfile.open(self._fetched(archive), "r|*") as members:
            for member in members:
                name = Path(member.name).name
                if not (member.isfile() and (content := members.extractfile(member))):
                    continue
                if re.search(files, member.name):
                    (self.folder / part / name).write_bytes(content.read())
                elif texts and re.search(texts, member.name):
                    read[name] = read.get(name, "") + content.read().decode() + "\n"
        return read

    def _fetched(self, archive: str) -> Path:
        if not (path := self._downloads / archive).is_file():
            print(f"downloading {ARCHIVES[archive]}", file=sys.stderr)
            self._downloads.mkdir(parents=True, exist_ok=True)
            try:
                urllib.request.urlretrieve(ARCHIVES[archive], partial := path.with_suffix(".part"))
            except OSError as error:
                sys.exit(f"cannot download {ARCHIVES[archive]}: {error}; save it as {path}")
            partial.rename(path)
        return path


Rows = Iterator[tuple[str, ...]]


def en_slt(draft: Draft) -> Rows:
    draft.unpack("merlin-labels.tar.gz", "labels", r"/label_state_align/.*\.lab$")
    texts = draft.unpack("arctic-slt.tar.bz2", "wavs", r"/wav/.*\.wav$", r"/txt\.done\.data$")
    yield from re.findall(r'\( *(\w+) +"(.*)" *\)', texts["txt.done.data"])


def ja_jsut_timings(draft: Draft) -> Rows:
    texts = draft.unpack("jsut-label.tar.gz", "labels", r"\.lab$", r"text_kana/basic5000\.yaml$")
    for name, levels in yaml.safe_load(texts["basic5000.yaml"]).items():
        yield name, levels["text_level2"], levels["kana_level3"]


def en_ljspeech_timings(draft: Draft) -> Rows:
    texts = draft.unpack(
        "ljspeech-textgrids.tar.gz", "labels", r"/LJ[\d-]+\.TextGrid$", r"/LJSpeech/metadata\.csv$"
    )
    yield from (tuple(line.split("|")) for line in texts["metadata.csv"].splitlines() if line)


def zh_aishell3(draft: Draft) -> Rows:
    texts = draft.unpack("aishell3.tgz", "wavs", r"/SSB0139\d+\.wav$", r"/content\.txt$")
    for name, said in re.findall(r"(SSB0139\d+)\.wav\s+(.*)", texts["content.txt"]):
        yield name, "".join(said.split()[::2]), " ".join(said.split()[1::2])


def ar_ammi(draft: Draft) -> Rows:
    texts = draft.unpack("ammi.tar.gz", "wavs", r"\.wav$", r"/chars\.txt$|/charset\.json$")
    letters = {str(code): each for each, code in ast.literal_eval(texts["charset.json"]).items()}
    lines = [line.split() for line in texts["chars.txt"].splitlines() if line.strip()]
    for number, (recording, *codes) in enumerate(lines, 1):
        name, wavs = f"ar_{number:04}", draft.folder / "wavs"
        (wavs / f"{recording}.wav").rename(wavs / f"{name}.wav")
        yield name, " ".join("".join(letters[code] for code in codes).split())


CORPORA: dict[str, Callable[[Draft], Rows]] = {
    each.__name__: each
    for each in (en_slt, ja_jsut_timings, en_ljspeech_timings, zh_aishell3, ar_ammi)
}


def assemble(name: str, data: Path) -> None:
    draft = Draft(data / f"{name}.draft", data / "downloads")
    shutil.rmtree(draft.folder, ignore_errors=True)
    rows = sorted(CORPORA[name](draft))
    (draft.folder / "metadata.csv").write_text("".join("|".join(r) + "\n" for r in rows), "utf-8")
    draft.folder.rename(data / name)
    print(f"{name}: {len(rows)} utterances")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder for the corpora")
    parser.add_argument("corpora", nargs="*", help=f"some of {', '.join(CORPORA)}; by default all")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.corpora if name not in CORPORA]:
        parser.error(f"there is no corpus '{unknown[0]}'; choose from {', '.join(CORPORA)}")
    for name in arguments.corpora or CORPORA:
        if not (arguments.data / name).is_dir():
            assemble(name, arguments.data)


if __name__ == "__main__":
    main()
