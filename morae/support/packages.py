"""The packages that Morae depends on, and what to tell a user who lacks one."""

import re
import sys
from types import FrameType

from morae.errors import MoraeError

# The modules that are not named after the package that brings them.
_PACKAGE_OF = {
    "distributed": "dask",
    "markupsafe": "jinja2",
    "pyopenjtalk": "pyopenjtalk-plus",
    "pyworld": "pyworld-prebuilt",
    "werkzeug": "flask",
    "yaml": "pyyaml",
}
_IMPORT_SYSTEM = re.compile(r"importlib(\._bootstrap.*)?|_frozen_importlib.*")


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


def _normalised(name: str) -> str:
    return re.sub(r"[_.]", "-", name).lower()


class _LastResort:
    """Is asked for a module that no other finder has, and explains it if Morae wanted it.

    Morae imports most packages only where it uses them, so no one place could catch the error.
    Other code's imports fail as they always do.
    """

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if path is not None or name in sys.stdlib_module_names:
            return
        frame: FrameType | None = sys._getframe(1)
        while frame and _IMPORT_SYSTEM.fullmatch(frame.f_globals.get("__name__", "")):
            frame = frame.f_back
        if frame and frame.f_globals.get("__name__", "").startswith("morae."):
            later = sys.meta_path[sys.meta_path.index(self) + 1 :]
            if not any(finder.find_spec(name, None) for finder in later):
                raise missing_package(name)


def explain_missing_packages() -> None:
    """From now on, an import in Morae's own code that fails raises `MissingPackageError`."""
    sys.meta_path.append(_LastResort())
