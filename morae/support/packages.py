"""The packages that Morae depends on, and what to tell a user who lacks one."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from morae.errors import MoraeError

# The modules that are not named after the package that brings them.
_PACKAGE_OF = {
    "distributed": "dask",
    "markupsafe": "jinja2",
    "pyworld": "pyworld-prebuilt",
    "yaml": "pyyaml",
}


class MissingPackageError(MoraeError, ModuleNotFoundError):
    """A package that the work needs is not installed. The message says how to install it."""


def requirements() -> dict[str, list[str]]:
    """The names of the packages that Morae declares, by extra. A plain install is the extra ""."""
    from importlib import metadata

    try:
        lines = metadata.requires("morae") or []
    except metadata.PackageNotFoundError:
        return {}
    by_extra: dict[str, list[str]] = {"": []}
    for line in lines:
        extra = re.search(r"""extra == ['"](.+?)['"]""", line)
        name = _normalised(re.split(r"[^\w.-]", line)[0])
        by_extra.setdefault(extra[1] if extra else "", []).append(name)
    by_extra.pop("dev", None)
    return by_extra


def missing_package(module: str) -> MissingPackageError:
    """The error to raise when `module` cannot be found."""
    top = module.partition(".")[0]
    package = _PACKAGE_OF.get(top, _normalised(top))
    extra = next((extra for extra, names in requirements().items() if package in names), "")
    target = f"'morae[{extra}]'" if extra else package
    return MissingPackageError(
        f"this needs {top}, which is not installed; run: pip install {target}", name=module
    )


@contextmanager
def naming_missing_packages() -> Iterator[None]:
    """Around the import of what an extra brings: a failure then says which extra to install."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise missing_package(error.name or "") from error


def _normalised(name: str) -> str:
    return re.sub(r"[_.]", "-", name).lower()
