"""The report's tables, from the contents of `results.json`."""

from collections.abc import Callable, Mapping
from typing import Any

from morae.support.pages import Html, table, tag

Values = Mapping[str, Any]
_Column = tuple[str, Callable[[Values], float | None], str, Callable[..., Any] | None]
"""The heading, how to get the value, its format, and `min` or `max` to mark the best."""


def shown(value: float | None, form: str) -> str:
    return "–" if value is None else format(value, form).replace("-", "−")


def _at(*keys: str) -> Callable[[Any], Any]:
    def value(values: Any) -> Any:
        for key in keys:
            values = values and values.get(key)
        return None if values == {} else values

    return value


def _by_backend(backends: Values, *columns: _Column) -> Html:
    rows: list[list[object]] = [
        [name + " †" * (not each["comparable"])] for name, each in backends.items()
    ]
    for _, get, form, best in columns:
        rivals = [
            v for each in backends.values() if each["comparable"] and (v := get(each)) is not None
        ]
        top = best(rivals) if best and len(rivals) > 1 else None
        for row, each in zip(rows, backends.values(), strict=True):
            text = shown(get(each), form)
            row.append(tag("strong", text) if top is not None and get(each) == top else text)
    return table(["Backend", *(column[0] for column in columns)], rows)


def overall(backends: Values) -> Html:
    return _by_backend(
        backends,
        ("RMSE", _at("rmse_ms"), ".2f", min),
        ("RMSE from text", _at("from_text", "rmse_ms"), ".2f", min),
        ("MAE", _at("mae_ms"), ".2f", min),
        ("Correlation", _at("correlation"), ".3f", max),
        ("RMSE, counting pauses", _at("with_pauses", "rmse_ms"), ".2f", min),
        *(
            (f"{measure}, {title}", _at(part, f"{measure.lower()}_ms"), ".2f", min)
            for part, title in (("best_90", "best 90%"), ("worst_10", "worst 10%"))
            for measure in ("RMSE", "MAE")
        ),
    )


def by_class(backends: Values, measure: str) -> Html:
    form, best = (".3f", max) if measure == "correlation" else (".2f", min)
    kinds = next(iter(backends.values()))["classes"]
    return _by_backend(
        backends,
        *(
            (k.replace("_", " ").capitalize(), _at("classes", k, measure), form, best)
            for k in kinds
        ),
    )


def hits(backends: Values) -> Html:
    return _by_backend(
        backends,
        *((f"Within {5 * n} ms", _at("within_frames", str(n)), ".1%", max) for n in (1, 2, 3, 4)),
        ("Precision", _at("precision"), ".1%", max),
        ("Precision_3", _at("precision_3"), ".1%", max),
        ("Log likelihood", _at("log_likelihood"), ".3f", max),
    )


def spread(backends: Values, natural: float) -> Html:
    return _by_backend(
        backends,
        ("Spread (ms)", _at("syllable_sd_ms"), ".1f", None),
        (
            "Share of natural",
            lambda b: b["syllable_sd_ms"] / natural if natural else None,
            ".0%",
            None,
        ),
    )


def sound(backends: Values) -> Html:
    return _by_backend(
        backends,
        ("Mel-cepstral distortion (dB)", _at("distortion", "mcd_db"), ".2f", min),
        ("F0 RMSE (Hz)", _at("distortion", "f0_rmse_hz"), ".1f", min),
        ("Voicing error", _at("distortion", "voicing_error"), ".1%", min),
    )


def costs(backends: Values) -> Html:
    return _by_backend(
        backends,
        ("Parameters", _at("parameters"), ",", None),
        ("Size (kB)", lambda each: each["size_bytes"] / 1000, ",.0f", None),
        ("Training (s)", _at("training_seconds"), ",.1f", None),
        ("Training (CPU s)", _at("training_cpu_seconds"), ",.1f", None),
        ("Speed (× real time)", _at("times_real_time"), ",.0f", None),
        ("Network runs a second", _at("network_runs_per_second"), ".1f", None),
    )


def _difference(values: Values, sign: float = 1) -> object:
    low, high = sorted(sign * bound for bound in values["interval"])
    gap, low, high = (shown(value, "+.2f") for value in (sign * values["difference"], low, high))
    text = f"{gap} ({low} to {high})"
    return tag("strong", text) if values["real"] else text


def comparisons(pairs: list[Values], ranking: list[str]) -> Html:
    """Each pair once, the better by RMSE first."""
    rows: list[tuple[str, str, *tuple[object, ...]]] = []
    has_sound = any("mcd_db" in pair for pair in pairs)
    for pair in pairs:
        better, worse = sorted((pair["first"], pair["second"]), key=ranking.index)
        sign = 1 if better == pair["first"] else -1
        gaps = [_difference(pair[name], sign) for name in ("rmse_ms", "mae_ms", "best_90_rmse_ms")]
        gaps.append(_difference(pair["precision"], 100 * sign))
        if has_sound:
            gaps.append(_difference(pair["mcd_db"], sign) if "mcd_db" in pair else "–")
        rows.append((better, worse, *gaps))
    rows.sort(key=lambda row: (ranking.index(row[0]), ranking.index(row[1])))
    measures = ["RMSE (ms)", "MAE (ms)", "RMSE, best 90% (ms)", "Precision (points)"]
    return table(["Backend", "Against", *measures, *["Distortion (dB)"] * has_sound], rows)


def ablation(groups: Values, whole: Values) -> Html:
    def row(title: str, values: Values, change: object) -> list[object]:
        shares = (shown(values[name], ".1%") for name in ("precision", "precision_3"))
        return [
            title,
            shown(values["rmse_ms"], ".2f"),
            change,
            *shares,
            shown(values["log_likelihood"], ".3f"),
        ]

    ordered = sorted(groups.items(), key=lambda item: -item[1]["rmse_ms"])
    rows = [
        row(f"without {g}", each, _difference(each["change"]["rmse_ms"])) for g, each in ordered
    ]
    header = ["Features", "RMSE", "Change (ms)", "Precision", "Precision_3", "Log likelihood"]
    return table(header, [row("all", whole, "–"), *rows])
