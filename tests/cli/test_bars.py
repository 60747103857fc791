from morae.cli import bars


def test_time_left_starts_afresh_when_a_task_does(monkeypatch, capsys):
    clock = iter([0, 0, 40, 1000, 1040])
    monkeypatch.setattr(bars.time, "monotonic", lambda: next(clock))
    with bars.progress_bars() as progress:
        for done in (0, 8, 0, 2):
            progress("pmt", done, 10)
    monkeypatch.undo()
    assert capsys.readouterr().err == "pmt: 8 of 10, 10 s left\npmt: 2 of 10, 160 s left\n"
