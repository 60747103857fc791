import json
import shutil

import distributed
import numpy as np
import pytest

import morae
from morae.labels import read_labels

pytestmark = pytest.mark.filterwarnings("ignore::morae.MoraeWarning")


@pytest.fixture(scope="module")
def aligned(english_corpus, tmp_path_factory):
    return morae.align(english_corpus, "en", tmp_path_factory.mktemp("textgrids"))


def test_words_are_found_where_they_were_said(english_corpus, aligned):
    errors = []
    for path in aligned:
        found, true = (
            [word for word in read_labels(each).words if not word.is_pause]
            for each in (path, english_corpus / "truth" / path.name)
        )
        assert [word.text for word in found] == [word.text for word in true]
        errors += [a.start - b.start for a, b in zip(found, true, strict=True)]
    assert len(aligned) == 36
    assert np.mean(np.abs(errors) < 0.04) > 0.8


def test_a_cluster_aligns_as_one_process_does(tts, english_corpus, aligned, tmp_path):
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster:
        address = cluster.scheduler_address
        status, *_ = tts("align", english_corpus, "--lang=en", "-o", "out", "--scheduler", address)
        assert cluster.scheduler.n_tasks > len(aligned)
    assert status == 0
    assert all((tmp_path / "out" / path.name).read_bytes() == path.read_bytes() for path in aligned)


def test_the_audit_points_to_a_wrong_word(tts, english_corpus, tmp_path):
    corpus = shutil.copytree(english_corpus, tmp_path / "corpus")
    table = corpus / "metadata.csv"
    table.write_text(table.read_text("utf-8").replace("grandmother", "sister <b>"), "utf-8")
    status, output, _ = tts("audit", corpus, "--json", "-o", "audit.html")
    suspects = [json.loads(line) for line in output.splitlines()]
    assert (status, len(suspects), suspects[0]["id"]) == (0, 36, "s02")
    (said,) = (w for w in read_labels(corpus / "truth/s02.TextGrid").words if "grand" in w.text)
    assert suspects[0]["start"] < said.end and suspects[0]["end"] > said.start
    page = (tmp_path / "audit.html").read_text("utf-8")
    assert "<audio" in page and "sister &lt;b&gt;" in page
