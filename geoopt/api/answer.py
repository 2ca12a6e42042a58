"""What every analysis returns."""

import gc
import json
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geoopt.analyses.setbacks import Setbacks
from geoopt.files.writing import write_files
from geoopt.report.blocks import Block
from geoopt.report.earlier_files import earlier_files
from geoopt.report.language import Language, language_of

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go


class Answer(ABC):
    """pandas, plotly and jinja2 are imported on first use, as most runs need none of them."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The JSON result."""

    @abstractmethod
    def to_frame(self) -> "pd.DataFrame":
        """The result as a pandas table."""

    def figure(self, *, lang: str = "en") -> "go.Figure":
        """The main chart."""
        return self._figure(language_of(lang))

    def save(self, folder: str | PathLike[str], *, lang: str = "en") -> list[Path]:
        """Write what `--out` writes into a folder, and return the paths."""
        with _collection_paused():
            files = {"result.json": as_json(self.to_dict()), **self._files(language_of(lang))}
        return write_files(Path(folder), files, self._stale_files)

    @property
    def _setbacks(self) -> Setbacks:
        return Setbacks()

    @property
    def _succeeded(self) -> bool:
        """False makes the command exit with status 1."""
        return True

    @abstractmethod
    def _summary(self) -> Iterable[Block]:
        """What the terminal shows."""

    def _detail(self) -> Iterable[Block]:
        """What it shows with `--detail`."""
        return self._summary()

    @abstractmethod
    def _figure(self, language: Language) -> "go.Figure": ...

    @abstractmethod
    def _page(self, language: Language) -> str: ...

    def _files(self, language: Language) -> dict[str, str | bytes]:
        return {"report.html": self._page(language), **self._more_files(language)}

    def _stale_files(self, folder: Path) -> list[str]:
        return earlier_files(folder)

    def _more_files(self, language: Language) -> dict[str, str | bytes]:
        return {}


@contextmanager
def _collection_paused() -> Iterator[None]:
    """A report makes many small objects, and each full collection walks all that the search imported."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def as_json(result: dict[str, Any]) -> str:
    # ASCII survives whatever encoding a terminal or a pipe has.
    return json.dumps(result, indent=2, allow_nan=False) + "\n"
