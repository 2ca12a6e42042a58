"""Progress on standard error."""

import math
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console, Group
from rich.live import Live
from rich.text import Text

from geoopt.report.language import Language
from geoopt.report.plain_text import printable
from geoopt.report.tables import money
from geoopt.search.bulletins import ENDED, Bulletin, Listener
from geoopt.search.parallel import Progress
from geoopt.text import joined, say

MOST_LINES = 20
MOST_SEARCHES_SHOWN = 8
SECONDS_BETWEEN_LINES = 10
PHASES = {"trials": say("trying designs"), "proof": say("proving")}


@contextmanager
def progress_bar(language: Language) -> Iterator[tuple[Progress, Listener]]:
    """A moving bar on a terminal, and a few plain lines in a log."""
    console = Console(stderr=True)
    if console.is_terminal:
        screen = _Screen(console, language)
        with Live(screen, console=console, transient=True, redirect_stdout=False):
            yield screen.count, screen.hear
    else:
        log = _Log(language)
        yield log.count, log.hear


def _news(bulletin: Bulletin) -> str:
    parts: list[str] = [PHASES[bulletin.phase]]
    if math.isfinite(bulletin.best):
        parts.append(say("best cost so far {cost}", cost=money(bulletin.best)))
    if 0 < bulletin.bound < bulletin.best:
        parts.append(say("none below {cost}", cost=money(bulletin.bound)))
    return say("{name}: {reason}", name=bulletin.label, reason=joined(parts, "; "))


class _Screen:
    """The bar, and under it a line for each search under way."""

    def __init__(self, console: Console, language: Language) -> None:
        self.language = language
        self.running: Sequence[Bulletin] = ()
        self.bar = bars.Progress(
            bars.SpinnerColumn(),
            bars.BarColumn(),
            bars.MofNCompleteColumn(),
            bars.TimeElapsedColumn(),
            bars.TextColumn("{task.description}", markup=False),
            console=console,
        )
        self.task = self.bar.add_task("", total=None)

    def count(self, done: int, total: int, label: str) -> None:
        what = self.language(say("finished {label}", label=label) if done else say("searching"))
        self.bar.update(self.task, completed=done, total=total, description=printable(what))

    def hear(self, bulletin: Bulletin, running: Sequence[Bulletin]) -> None:
        self.running = running[:MOST_SEARCHES_SHOWN]

    def __rich__(self) -> Group:
        lines = (printable(self.language(_news(bulletin))) for bulletin in self.running)
        return Group(self.bar, *(Text(f"  {line}", no_wrap=True, overflow="ellipsis") for line in lines))


class _Log:
    """Of a few searches, each tells of its proof once. Beyond that, news breaks only a long silence."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.start = self.written_at = time.monotonic()
        self.done = self.total = 0
        self.heard: set[tuple[str, str]] = set()

    def count(self, done: int, total: int, label: str) -> None:
        self.done, self.total = done, total
        if done == total or done % (total // MOST_LINES + 1) == 0:
            ended = say(
                "finished {label} after {time:.1f} s", label=label, time=time.monotonic() - self.start
            )
            self._write(ended if done else say("searching"))

    def hear(self, bulletin: Bulletin, running: Sequence[Bulletin]) -> None:
        news = bulletin.label, bulletin.phase
        is_first = self.total <= MOST_LINES / 2 and bulletin.phase == "proof" and news not in self.heard
        is_due = time.monotonic() - self.written_at > SECONDS_BETWEEN_LINES
        if bulletin.phase != ENDED and (is_first or is_due):
            self.heard.add(news)
            self._write(_news(bulletin))

    def _write(self, what: str) -> None:
        self.written_at = time.monotonic()
        sys.stderr.write(f"[{self.done}/{self.total}] {printable(self.language(what))}\n")
        sys.stderr.flush()
