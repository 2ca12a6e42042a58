"""News of searches under way, carried from worker processes through a temporary file."""

import math
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

PAUSE = 0.25
"""Seconds between two readings, and between two posts that only raise a bound."""
ENDED = "ended"


@dataclass(frozen=True)
class Bulletin:
    label: str
    phase: str
    best: float
    bound: float


Listener = Callable[[Bulletin, Sequence[Bulletin]], None]
"""Told each bulletin, and the latest one of every search that has not ended."""


@dataclass
class Poster:
    """One search's `Watch`. News that cannot be written is dropped, and the search goes on."""

    file: Path
    number: int
    _standing: tuple[str, float] = ("", math.inf)
    _posted_at: float = -math.inf

    def __call__(self, phase: str, best: float, bound: float) -> None:
        if (phase, best) != self._standing or time.monotonic() - self._posted_at > PAUSE:
            self._standing, self._posted_at = (phase, best), time.monotonic()
            with suppress(OSError), self.file.open("ab", buffering=0) as file:
                file.write(f"{self.number} {phase} {best} {bound}\n".encode())


@dataclass
class Board:
    file: BinaryIO
    listener: Listener
    _labels: list[str] = field(default_factory=list)
    _running: dict[str, Bulletin] = field(default_factory=dict)
    _unread: bytes = b""
    _turn: threading.Lock = field(default_factory=threading.Lock)

    def poster(self, label: str) -> Poster:
        self._labels.append(label)
        return Poster(Path(self.file.name), len(self._labels) - 1)

    def read(self) -> None:
        with self._turn:
            *lines, self._unread = (self._unread + self.file.read()).split(b"\n")
            for line in lines:
                # On Windows, two workers that post at once can garble a line.
                with suppress(ValueError, IndexError):
                    self._take(*line.decode().split(" ", 1))

    def _take(self, number: str, news: str = "") -> None:
        phase, best, bound = news.split()
        bulletin = Bulletin(self._labels[int(number)], phase, float(best), float(bound))
        self._running[number] = bulletin
        if phase == ENDED:
            del self._running[number]
        self.listener(bulletin, list(self._running.values()))


@contextmanager
def bulletin_board(listener: Listener) -> Iterator[Board | None]:
    """It is read in the background. There is none where no temporary file can be made."""
    with ExitStack() as stack:
        board = None
        with suppress(OSError):
            folder = stack.enter_context(tempfile.TemporaryDirectory("-geoopt", ignore_cleanup_errors=True))
            board = Board(stack.enter_context((Path(folder) / "news").open("w+b", buffering=0)), listener)
        if board:
            closing = threading.Event()
            reader = threading.Thread(target=_read_until, args=(board, closing), daemon=True)
            reader.start()
            stack.callback(reader.join)
            stack.callback(closing.set)
        yield board


def _read_until(board: Board, closing: threading.Event) -> None:
    # A closed pipe ends the news; the run itself meets it at its next line.
    with suppress(OSError):
        while not closing.wait(PAUSE):
            board.read()
