import dataclasses

import numpy as np
import pytest

from morae.duration.fitting import trainer
from morae.errors import MoraeError

BRIEF = {"epochs": 4, "dropout": 0.2}


def test_a_killed_run_resumes_and_gives_the_same_model(toy, tmp_path, monkeypatch):
    def kill(task, done, total):
        if done == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(trainer._DurationLearner, "checkpoint_seconds", 0)
    corpus, seen = toy.corpus[:10], []
    with pytest.raises(KeyboardInterrupt):
        toy.fit("pmt", corpus, BRIEF, checkpoints=tmp_path, progress=kill)
    resumed, _ = toy.fit(
        "pmt", corpus, BRIEF, checkpoints=tmp_path, progress=lambda _, done, __: seen.append(done)
    )
    assert seen == [2, 3, 4]
    assert resumed.graph == toy.fit("pmt", corpus, BRIEF)[0].graph


def test_damaged_checkpoint_is_named(toy, tmp_path):
    (tmp_path / "pmt.pt").write_text("cut short")
    with pytest.raises(MoraeError, match=r"pmt\.pt is damaged"):
        toy.fit("pmt", toy.corpus[:5], checkpoints=tmp_path)


def test_silences_at_the_ends_do_not_reach_the_loss(toy):
    def with_long_lead_in(example):
        states = example.states.copy()
        states[0] += 400
        return dataclasses.replace(example, states=states)

    corpus = toy.corpus[:10]
    plain, _ = toy.fit("merlin-dnn", corpus, BRIEF)
    padded, model = toy.fit("merlin-dnn", [*map(with_long_lead_in, corpus)], BRIEF)
    assert padded.details["curve"] == plain.details["curve"]
    assert model.predict(corpus[0].context).means[0].sum() > 500


def test_training_stops_when_the_development_loss_no_longer_falls(toy):
    fitted, _ = toy.fit("merlin-dnn", toy.corpus[:5], {"epochs": 200, "patience": 2})
    dev = np.array(fitted.details["curve"])[:, 1]
    assert len(dev) == dev.argmin() + 3 < 200
