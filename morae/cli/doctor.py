"""`tts doctor`: what is installed on this machine, and whether it works."""

import os
import platform
import textwrap
from collections.abc import Callable, Iterator
from importlib import metadata

import click

from morae import __version__
from morae.errors import MoraeError
from morae.support.packages import requirements

_Findings = Iterator[str | MoraeError]
"""Lines to print. An error is a problem, and the other lines are facts."""

_GPU_STEPS = (
    "pip uninstall -y onnxruntime onnxruntime-gpu, then pip install 'onnxruntime-gpu[cuda,cudnn]'"
)
_SENTENCES_TIMED = 4
_SENTENCES_ON_GPU = 33  # the first goes alone, and then two full batches
_MOST_GRADIENT_ERROR = 0.05  # bfloat16 keeps under three digits


@click.command("doctor")
def command() -> None:
    """Check this machine: packages, voices, sound and GPU.

    Where there is a GPU, it checks that the GPU agrees with the CPU, and times both. The status is
    1 if there is a problem. Include the output when you report a fault.
    """
    system = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    click.echo(f"Morae {__version__}, Python {platform.python_version()}, {system}")
    checks = {
        "Packages": _packages,
        "Voices": _voices,
        "Sound": _sound,
        "Speaking on a GPU": _speaking_on_gpu,
        "Training": _training,
    }
    if problems := sum(_run(title, check) for title, check in checks.items()):
        raise MoraeError(f"found {problems} problem{'s' * (problems > 1)}; see above")
    click.echo("\nNo problems found.")


def _run(title: str, check: Callable[[], _Findings]) -> int:
    """Print a check's findings, and count its problems."""
    click.secho(f"\n{title}", bold=True)
    findings: list[str | Exception] = []
    try:
        findings.extend(check())
    except Exception as error:  # a broken install can raise anything, and the other checks go on
        findings.append(error)
    for finding in findings:
        if isinstance(finding, str):
            lines = textwrap.wrap(finding, 96, break_on_hyphens=False, subsequent_indent="  ")
            click.echo(textwrap.indent("\n".join(lines), "  "))
        else:
            kind = "" if isinstance(finding, MoraeError) else f"{type(finding).__name__}: "
            click.secho(f"  PROBLEM: {kind}{finding}", fg="red")
    return sum(not isinstance(finding, str) for finding in findings)


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def _packages() -> _Findings:
    for extra, names in requirements().items():
        if _version("onnxruntime-gpu"):
            names = ["onnxruntime-gpu" if name == "onnxruntime" else name for name in names]
        versions = {name: _version(name) for name in names}
        present = ", ".join(f"{name}=={version}" for name, version in versions.items() if version)
        missing = " ".join(name for name, version in versions.items() if not version)
        if not extra:
            yield present
            if missing:
                yield MoraeError(f"some are missing; run: pip install {missing}")
        elif missing:
            yield f"Extra '{extra}': not installed (pip install 'morae[{extra}]')"
        else:
            yield f"Extra '{extra}': {present}"


def _sample_text(lang: str, sentences: int) -> str:
    from morae.listening.candidates import built_in_sentences

    return " ".join(built_in_sentences(lang)[:sentences])


def _voices() -> _Findings:
    from morae import Voice, list_voices
    from morae.frontend.registry import lacks_extra
    from morae.voices.device_check import times_real_time

    for info in list_voices():
        if lacks_extra(info.lang):
            continue
        try:
            voice = Voice.load(info.name, device="cpu")
            speed = times_real_time(voice, _sample_text(info.lang, _SENTENCES_TIMED))
        except MoraeError as error:
            yield MoraeError(f"{info.name}: {error}")
        else:
            yield f"{info.name} speaks at {speed:.0f} times real time on the CPU"


def _sound() -> _Findings:
    from morae.output.playback import player_name

    name = player_name()
    yield f"Plays through {name}" if name else "No player works, so write speech to a file with -o"


def _speaking_on_gpu() -> _Findings:
    import onnxruntime

    from morae import Voice
    from morae.voices.device_check import agreement, times_real_time

    providers = onnxruntime.get_available_providers()
    yield f"ONNX Runtime's providers: {', '.join(providers)}"
    if "CUDAExecutionProvider" not in providers:
        if _version("onnxruntime-gpu"):
            raise MoraeError(f"onnxruntime has overwritten onnxruntime-gpu; run: {_GPU_STEPS}")
        yield "Not set up, and not needed. For an NVIDIA GPU, run:"
        yield _GPU_STEPS
        return
    cpu = Voice.load(device="cpu")
    try:
        gpu, text = Voice.load(device="cuda"), _sample_text(cpu.lang, _SENTENCES_ON_GPU)
        apart = agreement(cpu, gpu, text)
    except MoraeError as error:
        cause = str(error).partition("; run 'tts doctor'")[0]
        raise MoraeError(
            f"{cause}; check the driver with nvidia-smi, and run: {_GPU_STEPS}"
        ) from None
    gaps = f"{apart.milliseconds:.2g} ms in a phone and {apart.frame_value:.2g} in a frame's values"
    if apart.is_close:
        yield f"The GPU agrees with the CPU, to {gaps}"
    else:
        yield MoraeError(f"the GPU differs from the CPU by {gaps}; use --device cpu")
    speeds = times_real_time(gpu, text), times_real_time(cpu, text)
    yield "Times real time: {:.0f} with the GPU, {:.0f} without".format(*speeds)


def _training() -> _Findings:
    if not _version("torch"):
        yield "Not installed"
        return
    import torch

    from morae.support.torch_device import gpu_gradient_error

    if not torch.cuda.is_available():
        reason = "finds no GPU" if torch.version.cuda else "is built without CUDA"
        yield f"Runs on the CPU: PyTorch {torch.__version__} {reason}"
        return
    native = torch.cuda.is_bf16_supported(including_emulation=False)
    yield f"Runs on {torch.cuda.get_device_name()}, in {'bfloat16' if native else 'float32'}"
    if (error := gpu_gradient_error()) < _MOST_GRADIENT_ERROR:
        yield f"A training step agrees with the CPU's, to {error:.2%}"
    else:
        yield MoraeError(f"a training step differs from the CPU's by {error:.0%}; use --device cpu")
