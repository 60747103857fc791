import os
from contextlib import closing

from morae.server.workers import Workers
from morae.support.parallel import ordered_map


def test_when_a_worker_dies_its_work_is_done_here_and_new_ones_start():
    def fatal(executor):
        yield "opening"
        yield from ordered_map(os._exit, [1], executor) if executor else ["done here"]

    with closing(Workers(2)) as workers:
        assert list(workers.run(fatal)) == ["opening", "done here"]
        assert (
            next(workers.run(lambda executor: iter([executor.submit(os.getpid).result()])))
            != os.getpid()
        )
