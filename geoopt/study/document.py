"""A TOML file or a dictionary as plain data, with `--set` changes applied."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

from geoopt.errors import InputError, blaming, refused
from geoopt.files import read_text
from geoopt.study.paths import assign, plain, spelled
from geoopt.study.schema import shown
from geoopt.study.toml_text import parse_toml, parse_value

FORMAT = 1

Source = str | PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True)
class Document:
    data: dict[str, Any]
    """Its keys are in lower case, but for structures' names and price items."""
    name: str
    """What messages call it."""
    folder: Path
    """Where its relative paths start."""
    warnings: tuple[str, ...] = ()
    """About the files whose contents `data` has taken in."""
    changes: Mapping[str, Any] = field(default_factory=dict)
    """What `--set` or a program has changed since the file was read, by path."""

    def changed(self, changes: Mapping[str, Any]) -> "Document":
        """A copy with a new value at each path, such as `soil.retained[1].cohesion`. None removes one."""
        with blaming(self.name):
            if not isinstance(changes, Mapping):
                raise refused(
                    "wrong-type",
                    '{path} = {value} must be a dictionary, as {{"site.height": 6}}.',
                    path="changes",
                    value=shown(changes),
                )
            data = plain(self.data)
            for path, value in changes.items():
                assign(data, str(path), value)
            if data.get("format", FORMAT) not in (FORMAT, str(FORMAT)):
                raise refused(
                    "unknown-value",
                    "{path} = {value} is not one that this version reads; it reads format {format}.",
                    path="format",
                    value=shown(data["format"]),
                    format=FORMAT,
                )
        return replace(self, data=data, changes={**self.changes, **changes})

    def spelled(self, path: str) -> str:
        """A user's path in the letter case of `data`."""
        return spelled(path, self.data)


def read_document(source: Source, changes: Mapping[str, Any] | None = None) -> Document:
    if isinstance(source, Mapping):
        return Document(dict(source), "study", Path.cwd()).changed(changes or {})
    if not isinstance(source, str | PathLike):
        raise refused(
            "wrong-type", "expected a file's path or a dictionary, not {kind}.", kind=type(source).__name__
        )
    path = Path(source)
    with blaming(str(path)):
        data = parse_toml(read_text(path))
        if not data:
            raise refused("missing", "is empty; geoopt new gives a study to start from.")
    return Document(data, str(path), path.resolve().parent).changed(changes or {})


def parse_setting(setting: str) -> tuple[str, Any]:
    """`PATH=VALUE` from the command line. The value is TOML, or else plain text."""
    path, equals, text = (part.strip() for part in setting.partition("="))
    if not (path and equals and text):
        raise refused(
            "syntax",
            "{path} {setting} must read PATH=VALUE, such as site.height=6.",
            path="--set",
            setting=setting,
        )
    is_text = path.lower() == "title" or path.lower().startswith("project.")
    if is_text and not text.startswith(("'", '"')):
        return path, text
    try:
        with blaming(f"--set {path}"):
            return path, parse_value(text, path)
    except InputError:
        if text.startswith(("[", "{")) or (text.startswith('"') and "\\" in text):
            raise
        return path, text
