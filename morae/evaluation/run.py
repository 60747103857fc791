"""Training several duration backends on one split, and measuring them side by side."""

import json
import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from morae.corpus.layouts import read_corpus
from morae.errors import MoraeError, MoraeWarning
from morae.evaluation.dataset import load_dataset
from morae.evaluation.plan import Variant, groups_of, settings_from, variants_of
from morae.evaluation.report import report_page
from morae.evaluation.results import Scoreboard
from morae.evaluation.trial import Trial, run_trial
from morae.files import check_outputs, check_writable, write_whole
from morae.frontend.registry import analyzer_for, language_code
from morae.support.progress import Progress, silent
from morae.support.store import Store
from morae.support.torch_device import torch_device
from morae.training.aligning import Workspace

RESULTS, REPORT = "results.json", "report.html"


def evaluate(
    corpus: str | Path,
    lang: str,
    output: str | Path,
    *,
    backends: Sequence[str] | None = None,
    split: Sequence[int] | None = None,
    config: str | Path | Mapping[str, Any] | None = None,
    ablate: Sequence[str] | None = None,
    seeds: int | None = None,
    align: bool = False,
    encoding: str | None = None,
    device: str = "auto",
    work: str | Path | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> dict[str, Any]:
    """Train and score duration backends on one corpus, and return the results.

    Args:
        corpus: The folder of recordings or labels, with their transcripts.
        lang: The code of their language.
        output: The folder for `results.json` and `report.html`.
        backends: The backends to compare, or variants that `config` names. By default they are all
            those in `config`, or else the standard seven.
        split: The numbers of training, development and test utterances, in id order. By default
            they are 80%, 10% and 10%.
        config: The settings, as a YAML file or as its contents. `backends`, `split`, `ablate` and
            `seeds` overrule it.
        ablate: Groups of features. Each backend is trained again without each group in turn.
        seeds: How many times to train each backend, by default once. With more, the figures are
            means, and the intervals allow for the luck of training.
        align: Whether to use Morae's aligner even if the corpus has labels.
        encoding: The transcripts' encoding, if it is not to be detected.
        device: Where PyTorch trains: `auto`, `cpu` or `cuda`.
        work: The folder for the models, by default `work` in `output`. They are used again while
            their data, settings and code stay the same.
        executor: Workers to share the aligning and the analysis, from `executor_for`.
        progress: Is called with a task's name, the steps done and the steps in all.
    """
    corpus, output = Path(corpus), Path(output)
    settings_file = config if isinstance(config, str | Path) else None
    check_outputs([output / RESULTS, output / REPORT], [settings_file])
    settings = settings_from(config, split=split, ablate=ablate, seeds=seeds)
    variants, groups = variants_of(settings, backends), groups_of(settings.ablate)
    device = torch_device(device).type
    lang = language_code(lang)
    analyzer_for(lang)
    recordings, problems = read_corpus(corpus, encoding, lang)
    workspace = Workspace(Store(Path(work or output / "work").absolute()), executor, progress)
    check_writable(output)
    check_writable(workspace.store.folder)
    data = load_dataset(
        recordings,
        problems,
        lang,
        settings.split,
        align=align,
        with_sound=any(variant.backend.needs_audio for variant in variants),
        encoding=encoding,
        workspace=workspace,
    )
    results = Scoreboard(corpus.resolve().name, lang, data, settings)

    def attempt(variant: Variant) -> list[Trial]:
        try:
            numbers = range(settings.seed, settings.seed + settings.seeds)
            return [run_trial(variant, data, seed, device, workspace) for seed in numbers]
        except MoraeError as error:
            warnings.warn(f"skipped {variant.name}: {error}", MoraeWarning, stacklevel=2)
            results.skip(variant, str(error))
            return []

    for variant in variants:
        if trials := attempt(variant):
            results.add(variant, trials)
            present = {
                name.partition(":")[0] for name in variant.features(data.train[0].context.names)
            }
            for group in (group for group in groups if group in present):
                if trials := attempt(variant.lacking(group)):
                    results.add_ablation(variant, group, trials)
    if not results.trials:
        raise MoraeError(
            "no backend could be trained on this corpus; choose others with --duration"
        )
    values = results.as_json()
    predicted = {name: trials[0].predicted for name, trials in results.trials.items()}
    write_whole(output / RESULTS, json.dumps(values, indent=2) + "\n")
    write_whole(
        output / REPORT, report_page(values, results.reference, predicted).encode(errors="replace")
    )
    return values
