import threading
import time

import pytest

from morae.server.scheduling import Cancelled, Scheduler, Stream


def queued(scheduler, seconds_ahead=None):
    stream = Stream(scheduler)
    if seconds_ahead is not None:
        stream.runs_dry = time.monotonic() + seconds_ahead
    scheduler.join_queue(stream)
    return stream


def test_the_order_is_starving_then_new_then_least_ahead():
    scheduler = Scheduler(1)
    working, spare = queued(scheduler), queued(scheduler)
    assert spare.in_spare_slot and not working.in_spare_slot
    ahead = {"far": 9000, "new": None, "near": 3000, "newer": None, "starving": 0}
    waiting = {name: queued(scheduler, seconds) for name, seconds in ahead.items()}
    order = []
    while waiting:
        scheduler.leave(working)
        (name,) = (name for name, stream in waiting.items() if stream.wake.is_set())
        order.append(name)
        working = waiting.pop(name)
    assert order == ["starving", "new", "newer", "near", "far"]


def test_only_one_that_cannot_wait_starts_while_the_slots_are_full():
    scheduler = Scheduler(2)
    streams = [queued(scheduler, ahead) for ahead in (50, 50, 50, None, 0)]
    assert [stream.wake.is_set() for stream in streams] == [True, True, False, True, False]
    scheduler.leave(streams[3])
    assert streams[4].in_spare_slot


def test_a_stream_that_runs_dry_while_it_waits_takes_the_spare_slot():
    scheduler = Scheduler(1)
    queued(scheduler)  # it never leaves
    stream, in_spare = Stream(scheduler), []
    stream.made(0.6)

    def take_turn():
        with stream.turn():
            in_spare.append(stream.in_spare_slot)

    thread = threading.Thread(target=take_turn, daemon=True)
    thread.start()
    thread.join(60)
    assert in_spare == [True]


def test_a_stream_that_waits_for_text_leaves_its_slot():
    scheduler = Scheduler(1)
    stream = Stream(scheduler)
    with stream.turn():
        other = queued(scheduler, 5)
        assert not other.wake.is_set()
        with stream.aside():
            assert other.wake.is_set()


def test_a_cancelled_stream_takes_no_turn():
    scheduler = Scheduler(1)
    stream = Stream(scheduler)
    stream.cancel()
    with pytest.raises(Cancelled), stream.turn():
        pytest.fail("it had a turn")
    assert queued(scheduler, 5).wake.is_set()
