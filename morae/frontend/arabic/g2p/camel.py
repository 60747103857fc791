"""CAMeL Tools as the source of vowel marks and as a reader of Buckwalter's transliteration."""

import os
import sys
import threading
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.arabic.g2p.orthography import Hint
from morae.frontend.arabic.script import bare, parse

_REMEDY = "run: camel_data -i disambig-mle-calima-msa-r13"
_DECISIVE = 1000.0
_LOOSELY = str.maketrans("أإآٱى", "ااااي")


class Camel:
    """Its MLE disambiguator decides every word that it knows and whose marks the writer allows."""

    def __init__(self) -> None:
        if find_spec("camel_tools") is None:
            raise MoraeError(
                "the diacritiser 'camel' needs CAMeL Tools; "
                "in Morae's folder run: pip install '.[camel]'"
            )
        # Without its catalogue, importing the library would start a download.
        if not (_data_folder() / "catalogue.json").is_file():
            raise MoraeError(f"CAMeL Tools has no data in {_data_folder()}; {_REMEDY}")
        try:
            from camel_tools.disambig.mle import MLEDisambiguator
            from camel_tools.utils.charmap import CharMapper

            self._disambiguator = MLEDisambiguator.pretrained()
        except Exception as error:  # its loaders raise anything from OSError to KeyError
            raise MoraeError(
                f"CAMeL Tools cannot load its data in {_data_folder()} "
                f"({type(error).__name__}); {_REMEDY}"
            ) from error
        self.from_buckwalter = CharMapper.builtin_mapper("bw2ar")
        self._lock = threading.Lock()

    def __call__(self, words: Sequence[str]) -> list[list[Hint]]:
        with self._lock:
            found = self._disambiguator.disambiguate(list(words))
        return [
            [
                Hint(_DECISIVE, 0, spelling)
                for scored in result.analyses[:1]
                if scored.analysis.get("source") != "backoff"
                if bare(spelling := parse(scored.diac)).translate(_LOOSELY)
                == word.translate(_LOOSELY)
            ]
            for word, result in zip(words, found, strict=True)
        ]


def _data_folder() -> Path:
    default = "~/AppData/Roaming/camel_tools" if sys.platform == "win32" else "~/.camel_tools"
    return Path(os.environ.get("CAMELTOOLS_DATA", default)).expanduser()
