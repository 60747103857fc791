"""The GPU here is the CPU under another name, which tests the checks and not CUDA."""

import click
import onnxruntime
import pytest
import torch

from morae import MoraeError, Voice
from morae.cli import doctor
from morae.output import playback
from morae.support import torch_device


def findings(check):
    return [f"PROBLEM: {each}" if isinstance(each, MoraeError) else each for each in check()]


def test_a_check_that_crashes_is_reported_and_the_others_go_on(monkeypatch, capsys):
    def crash():
        raise OSError("libsndfile is missing")

    monkeypatch.setattr(doctor, "_voices", crash)
    monkeypatch.setattr(doctor, "requirements", lambda: {"": ["numpy", "absent"], "x": ["absent"]})
    monkeypatch.setattr(playback, "player_name", lambda: "aplay")
    with pytest.raises(MoraeError, match="found 2 problems"):
        doctor.command.invoke(click.Context(doctor.command))
    output = capsys.readouterr().out
    for line in (
        "numpy==",
        "run: pip install absent",
        "Extra 'x': not installed",
        "PROBLEM: OSError: libsndfile is missing",
        "Plays through aplay",
        "CPUExecutionProvider",
    ):
        assert line in output


def test_an_overwritten_gpu_package_is_a_problem(monkeypatch):
    monkeypatch.setattr(onnxruntime, "get_available_providers", lambda: ["CPUExecutionProvider"])
    monkeypatch.setattr(doctor, "_version", lambda _: "1.23")
    with pytest.raises(MoraeError, match=r"overwritten .* pip uninstall"):
        findings(doctor._speaking_on_gpu)


@pytest.mark.parametrize(
    ("duration", "verdict"), [(None, "The GPU agrees"), ("tree", "PROBLEM: the GPU differs")]
)
def test_the_gpu_is_compared_with_the_cpu(monkeypatch, load, duration, verdict):
    voices = {"cpu": load("en", device="cpu"), "cuda": load("en", device="cpu", duration=duration)}
    monkeypatch.setattr(Voice, "load", lambda device: voices[device])
    monkeypatch.setattr(onnxruntime, "get_available_providers", lambda: ["CUDAExecutionProvider"])
    monkeypatch.setattr(doctor, "_SENTENCES_ON_GPU", 1)
    _, agreement, speed = findings(doctor._speaking_on_gpu)
    assert agreement.startswith(verdict) and speed.startswith("Times real time")


@pytest.mark.parametrize(("scale", "verdict"), [(1, "agrees"), (0.5, "differs")])
def test_a_training_step_is_compared_with_the_cpus(monkeypatch, scale, verdict):
    def precision(_):
        return torch.nn.modules.module.register_module_forward_hook(
            lambda _, __, output: output * scale if torch.is_tensor(output) else None
        )

    monkeypatch.setattr(torch.cuda, "is_available", lambda: True)
    monkeypatch.setattr(torch.cuda, "get_device_name", lambda: "a stand-in")
    monkeypatch.setattr(torch.cuda, "is_bf16_supported", lambda including_emulation: False)
    monkeypatch.setattr(torch_device, "torch_device", lambda _: torch.device("cpu"))
    monkeypatch.setattr(torch_device, "mixed_precision", precision)
    where, agreement = findings(doctor._training)
    assert where == "Runs on a stand-in, in float32" and verdict in agreement
