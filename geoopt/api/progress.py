"""Progress on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from geoopt.report.language import Language
from geoopt.search.parallel import Progress
from geoopt.text import say

MOST_LINES = 20


@contextmanager
def progress_bar(shown: bool, language: Language) -> Iterator[Progress | None]:
    """A moving bar on a terminal, and a few plain lines in a log."""
    console = Console(stderr=True)
    if not shown:
        yield None
    elif console.is_terminal:
        columns = (
            bars.SpinnerColumn(),
            bars.BarColumn(),
            bars.MofNCompleteColumn(),
            bars.TimeElapsedColumn(),
            bars.TextColumn("{task.description}", markup=False),
        )
        with bars.Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
            task = bar.add_task("", total=None)
            yield lambda done, total, label: bar.update(
                task,
                completed=done,
                total=total,
                description=language(say("finished {label}", label=label) if done else say("searching")),
            )
    else:
        yield _logged(time.monotonic(), language)


def _logged(start: float, language: Language) -> Progress:
    def report(done: int, total: int, label: str) -> None:
        if done == total or done % (total // MOST_LINES + 1) == 0:
            ended = say("finished {label} after {time:.1f} s", label=label, time=time.monotonic() - start)
            what = language(ended if done else say("searching"))
            print(f"[{done}/{total}] {what}", file=sys.stderr, flush=True)

    return report
