"""`report.html`: the results on one page that needs no other file."""

from collections.abc import Iterator, Mapping

import numpy as np
import yaml

from morae.corpus.recording import Problem
from morae.evaluation import plots, tables
from morae.evaluation.metrics import Reference
from morae.evaluation.tables import Values
from morae.support.pages import Html, page, table, tag

_ENOUGH_SEEDS = 3


def report_page(results: Values, reference: Reference, predicted: Mapping[str, np.ndarray]) -> str:
    backends = dict(sorted(results["backends"].items(), key=lambda item: item[1]["rmse_ms"]))
    return page(
        f"Duration backends on {results['corpus']}",
        *_summary(results, backends),
        *_accuracy(results, backends),
        *_section(
            "Distributions",
            "Natural lengths are grey and predicted ones blue. A model that predicts the mean "
            "gives a narrower peak than speech has.",
            plots.histograms(reference, {name: predicted[name] for name in backends}),
        ),
        *_further_measures(results, backends),
        *_record(results, backends),
    )


def _section(title: str, note: str, *parts: Html) -> Iterator[Html]:
    yield from (tag("h2", title), tag("p", note, class_="note"), *parts)


def _summary(results: Values, backends: Values) -> Iterator[Html]:
    rivals = [name for name, each in backends.items() if each["comparable"]]
    if len(rivals) > 1:
        best = rivals[0]
        ties = [
            pair["second" if pair["first"] == best else "first"]
            for pair in results["comparisons"]
            if best in (pair["first"], pair["second"]) and not pair["rmse_ms"]["real"]
        ]
        verdict = "Its lead over every other backend is real."
        if results["seeds"] < _ENOUGH_SEEDS:
            verdict = (
                "Its lead over every other backend holds on this test set, but may be the luck "
                f"of training: --seeds {_ENOUGH_SEEDS} would tell."
            )
        if ties:
            verdict = f"This test set cannot tell it from {', '.join(ties)}."
        error = f" has the lowest RMSE, {backends[best]['rmse_ms']:.2f} ms. "
        yield tag("p", tag("strong", best), error, verdict)
    split, natural = results["split"], results["natural"]
    times = "the corpus's labels"
    if results["alignment"] != "given":
        times = "the times from Morae's aligner, which also learned from the test audio,"
    states = "The alignment gives each state's length."
    if results["states"] != "aligned":
        states = (
            "The labels have no states, so each phone is cut into five equal ones for training."
        )
    yield tag(
        "p",
        f"Trained on {split['train']:,} utterances, with {split['dev']:,} for development, and "
        f"scored against {times} on {split['test']:,} others ({natural['phones']:,} phones). "
        f"The {results['features']['count']} features come from {results['features']['source']}. "
        f"{states}",
    )
    for name, reason in results["skipped"].items():
        yield tag("p", tag("strong", name), f" was skipped: {reason}.")
    if len(rivals) < len(backends):
        yield tag(
            "p", "† Told each utterance's true speaking rate, so not comparable with the rest."
        )


def _accuracy(results: Values, backends: Values) -> Iterator[Html]:
    yield from _section(
        "Phone lengths",
        "Errors in milliseconds, over phones without the pauses; the best is bold. Backends are "
        "told where the speaker paused, except under “from text”, where Morae places the pauses "
        "as it does in speaking. Bars are 95% intervals. The silences before and after an "
        "utterance are never scored.",
        plots.error_bars(backends),
        tables.overall(backends),
    )
    seeds = "not for the luck of the one training run"
    if results["seeds"] > 1:
        seeds = f"and for the spread of {results['seeds']} training runs"
    if results["comparisons"]:
        yield from _section(
            "Which differences are real",
            f"95% intervals from {results['resamples']:,} resamples of the test utterances, the "
            "same for both backends, which makes them sharper than the bars above. Bold ones "
            f"leave out zero. They allow for the choice of test sentences, {seeds}. They are not "
            "corrected for the number of pairs.",
            tables.comparisons(results["comparisons"], list(backends)),
        )
    if told := results["told_rate_comparisons"]:
        note = "The same for pairs in which at least one is told the true speaking rate."
        yield from _section(
            "With the speaking rate", note, tables.comparisons(told, list(backends))
        )
    yield from _section("By class", "Pauses are those within an utterance.")
    for measure, title in (
        ("rmse_ms", "RMSE (ms)"),
        ("mae_ms", "MAE (ms)"),
        ("correlation", "Correlation"),
    ):
        yield from (tag("h3", title), tables.by_class(backends, measure))
    yield from _section(
        "Share right",
        "Within 1 to 4 frames, as in Chen et al. Precision is the share of phones in the likeliest "
        "of Wei et al.'s 45 bins, and precision_3 allows the bin on each side; a backend with no "
        "distribution is given the bin of its prediction. Log likelihood is per phone, in nats, "
        "over the same bins.",
        tables.hits(backends),
    )


def _further_measures(results: Values, backends: Values) -> Iterator[Html]:
    natural = results["natural"]["syllable_sd_ms"]
    yield from _section(
        "Rhythm",
        "The standard deviation of syllable or mora lengths within an utterance, as in Wang et al. "
        f"Natural speech has {natural:.1f} ms; less sounds more even.",
        tables.spread(backends, natural),
    )
    if heard := {name: each for name, each in backends.items() if each["distortion"]}:
        note = "For backends that model the sound too, at the natural phone lengths."
        yield from _section("Sound", note, tables.sound(heard))
    if results["ablation"]:
        yield from _section("Ablation", "Each backend trained again without one group of features.")
        for name, groups in results["ablation"].items():
            yield from (tag("h3", name), tables.ablation(groups, backends[name]))
    yield from _section(
        "Cost",
        "Speed is that of predicting lengths on one core. It and the network runs are per second "
        "of test speech.",
        tables.costs(backends),
    )


def _record(results: Values, backends: Values) -> Iterator[Html]:
    curves = {
        name: curve for name, each in backends.items() if (curve := each["details"].get("curve"))
    }
    if curves:
        note = (
            "Loss on the training (grey) and development (blue) utterances; each has its own scale."
        )
        yield from _section("Learning curves", note, plots.learning_curves(curves))
    seeds = ", ".join(str(results["seed"] + number) for number in range(results["seeds"]))
    note = f"Morae {results['morae']}, seed {seeds}. Curves and histograms are of the first seed."
    yield from _section("Settings", note)
    for name, each in backends.items():
        found = {key: value for key, value in each["details"].items() if key != "curve"}
        record = {key: each[key] for key in ("backend", "without", "settings") if each[key]}
        record |= {"found in training": found} if found else {}
        text = yaml.safe_dump(record, allow_unicode=True, sort_keys=False, default_flow_style=None)
        yield tag("details", tag("summary", name), tag("pre", text))
    if problems := [Problem(**each) for each in results["problems"]]:
        rows = [(each.where, each.message, "skipped" * each.skipped) for each in problems]
        note = "Skipping an utterance moves no other between the parts of the split."
        yield from _section("Problems in the corpus", note, table(["Where", "What", ""], rows))
