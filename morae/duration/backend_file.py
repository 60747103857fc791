"""A fitted backend as one ONNX file, which any voice of its language can speak with."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from morae.duration.model import Prediction
from morae.errors import MoraeError
from morae.support.runtime import Graph
from morae.support.settings import from_mapping

SUFFIX = ".onnx"
_FORMAT = 1
_KEY = "morae"


@dataclass(frozen=True)
class Description:
    """What a graph needs beside it. A voice's manifest says the same for the backends in it."""

    language: str
    phones: tuple[str, ...]
    """The phones that its features were made for."""
    features: tuple[str, ...]
    """The names of the context features that it reads, in order."""


def described(graph: bytes, description: Description) -> bytes:
    """The graph, with the description in its metadata."""
    import onnx

    model = onnx.load_from_string(graph)
    model.metadata_props.add(key=_KEY, value=json.dumps({"format": _FORMAT} | asdict(description)))
    return model.SerializeToString()


def description_of(path: Path) -> Description:
    remedy = "give a file that 'tts fit' wrote"
    if not path.is_file():
        raise MoraeError(f"there is no file {path}; {remedy}")
    try:
        fields = json.loads(Graph(path).metadata[_KEY])
        if (version := fields.pop("format")) == _FORMAT:
            return from_mapping(Description, fields)
    except (MoraeError, ValueError, LookupError, AttributeError, TypeError) as error:
        raise MoraeError(f"{path} is damaged or is not a duration backend; {remedy}") from error
    raise MoraeError(
        f"{path} has format {version} and this Morae reads up to {_FORMAT}; upgrade Morae"
    )


def with_states_of(own: Prediction, other: Prediction) -> Prediction:
    """The phones' lengths and variances of `other`, shared among states as in `own`.

    An acoustic model knows the states of its own aligner, and many corpora have none at all.
    """
    means, variances = (
        mine * (theirs.sum(axis=1) / mine.sum(axis=1).clip(1e-6))[:, None]
        for mine, theirs in ((own.means, other.means), (own.variances, other.variances))
    )
    return Prediction(means, variances, other.distribution)
