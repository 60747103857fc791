import os
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from morae.errors import MoraeError, MoraeWarning
from morae.support.parallel import collected_warnings, executor_for, ordered_map


def test_workers_give_results_warnings_and_errors_in_order():
    def work(number):
        if number == 2:
            warnings.warn("two is even", MoraeWarning, stacklevel=1)
        if number == 4:
            raise MoraeError("four is too many")
        return number, os.getpid()

    with executor_for(2) as executor, pytest.warns(MoraeWarning, match="two is even"):
        results = ordered_map(work, range(9), executor, ahead=3)
        numbers, processes = zip(*(next(results) for _ in range(4)), strict=True)
        with pytest.raises(MoraeError, match="four is too many"):
            next(results)
    assert numbers == (0, 1, 2, 3)
    assert os.getpid() not in processes


def test_no_thread_outlives_the_workers():
    before = set(threading.enumerate())
    for _ in range(3):
        with executor_for(2) as executor:
            assert list(ordered_map(abs, [-1, -2], executor)) == [1, 2]
        assert set(threading.enumerate()) <= before


def test_only_so_many_items_are_in_flight():
    items = iter(range(1000))
    with ThreadPoolExecutor(2) as executor:
        assert next(ordered_map(str, items, executor, ahead=5)) == "0"
    assert next(items) == 6


def test_a_killed_worker_is_one_clear_error():
    with pytest.raises(MoraeError, match="worker process was killed"), executor_for(2) as executor:
        list(ordered_map(os._exit, [1], executor))


@pytest.mark.skipif(os.name != "posix", reason="elsewhere a result is sent all at once")
def test_a_worker_killed_while_it_sends_its_result_is_the_same_error():
    def die_half_way(_):
        from multiprocessing.connection import Connection

        def send_some(connection, data):
            os.write(connection.fileno(), data[: len(data) // 2])
            os.kill(os.getpid(), signal.SIGKILL)

        Connection._send = send_some
        return bytes(1000)

    with pytest.raises(MoraeError, match="worker process was killed"), executor_for(2) as executor:
        list(ordered_map(die_half_way, [1], executor))


def test_a_scheduler_that_dies_while_the_consumer_pauses_is_one_clear_error():
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with (
        distributed.LocalCluster(1, processes=False, protocol="tcp", **loopback) as cluster,
        pytest.raises(MoraeError, match="lost the scheduler"),
        executor_for(scheduler=cluster.scheduler_address) as executor,
    ):
        results = ordered_map(abs, range(9), executor, ahead=1)
        assert next(results) == 0
        cluster.close()
        executor._client.close()  # as it does itself once it has failed to connect again
        list(results)


def test_workers_need_no_main_guard_and_die_with_a_killed_parent(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import time\n"
        "from morae.support.parallel import executor_for, ordered_map\n"
        "with executor_for(2) as executor:\n"
        "    for _ in ordered_map(time.sleep, [0, 600, 600], executor):\n"
        "        print('working', flush=True)\n"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, script], **pipes) as parent:
        assert parent.stdout.readline() == b"working\n"
        children = psutil.Process(parent.pid).children(recursive=True)
        parent.send_signal(signal.SIGKILL)
        # Every child holds the pipe open, so it ends only once they have all gone.
        parent.communicate(timeout=60)
    assert len(children) >= 2


def test_threads_collect_only_their_own_warnings():
    both_collecting = threading.Barrier(2)

    def collect(name):
        with collected_warnings() as messages:
            both_collecting.wait()
            warnings.warn(name, MoraeWarning, stacklevel=1)
            both_collecting.wait()
        return messages

    shown_by = warnings.showwarning
    with ThreadPoolExecutor(2) as executor:
        assert list(executor.map(collect, "ab")) == [["a"], ["b"]]
    assert warnings.showwarning is shown_by


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((-1, None), "cannot run -1 jobs"), ((1, "pigeon://127.0.0.1:1"), "no Dask scheduler")],
)
def test_bad_workers_are_refused(arguments, message):
    with pytest.raises(MoraeError, match=message), executor_for(*arguments):
        pass
