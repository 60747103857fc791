"""A command whose `--help` lists its options under headings."""

from collections.abc import Mapping, Sequence
from typing import Any

import click


class SectionedCommand(click.Command):
    """`sections` gives the parameter names under each heading. The rest are listed last."""

    def __init__(self, *arguments: Any, sections: Mapping[str, Sequence[str]], **rest: Any) -> None:
        super().__init__(*arguments, **rest)
        self._sections = sections

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = (each for each in self.get_params(ctx) if isinstance(each, click.Option))
        records = {each.name: record for each in options if (record := each.get_help_record(ctx))}
        grouped = {
            heading: [records.pop(name) for name in names if name in records]
            for heading, names in self._sections.items()
        }
        for heading, rows in {**grouped, "Other": list(records.values())}.items():
            with formatter.section(heading):
                formatter.write_dl(rows, col_max=26)
