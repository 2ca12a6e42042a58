"""The error that bad input raises, and the faults that it lists."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any, Self

from geoopt.text import Phrase, joined, say

MOST_FAULTS_SHOWN = 50


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with an input."""

    code: str
    """The kind of fault, such as `unknown-key`. It stays the same when the wording changes."""
    path: str
    """The key, option or cell at fault. Empty where it is the whole file."""
    message: Phrase
    source: str | None = None
    """The file."""

    @property
    def values(self) -> Mapping[str, Any]:
        """What the message's template was filled with."""
        return self.message.values

    def under(self, table: str) -> Self:
        """The same fault, with its key named from the top of the file."""
        path = ".".join(filter(None, (table, self.path))).replace(".[", "[")
        return replace(self, path=path, message=say(self.message.template, **{**self.values, "path": path}))


class InputError(ValueError):
    """Input that geoopt refuses. Each of its `faults` names the file, the key and the cause."""

    def __init__(self, message: str, source: str | None = None) -> None:
        super().__init__(message, source)
        self.message = message
        self.source = source
        self.faults: tuple[Fault, ...] = (Fault("invalid", "", say("{cause}", cause=message), source),)

    @classmethod
    def of(cls, faults: Iterable[Fault]) -> Self:
        distinct = tuple(dict.fromkeys(faults))
        error = cls(
            joined([fault.message for fault in distinct[:MOST_FAULTS_SHOWN]], "\n"), distinct[0].source
        )
        error.faults = distinct
        return error

    def __str__(self) -> str:
        return self.worded(str)

    def worded(self, translated: Callable[[Phrase], str]) -> str:
        lines = [
            f"{fault.source}: {line}" if fault.source else line
            for fault in self.faults[:MOST_FAULTS_SHOWN]
            for line in translated(fault.message).splitlines()
        ]
        hidden = len(self.faults) - MOST_FAULTS_SHOWN
        return "\n".join(lines + [translated(say("and {count} more.", count=hidden))] * (hidden > 0))


Refusals = Iterator[InputError]


def refused(
    code: str, template: str, /, path: str = "", source: str | None = None, **values: Any
) -> InputError:
    """The error for one fault. The template may name `{path}` beside its own values."""
    return InputError.of([Fault(code, path, say(template, path=path, **values), source)])


class Findings:
    """Holds faults back, so that those of one file are raised together."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []

    def add(self, error: InputError) -> None:
        self.faults += error.faults

    @contextmanager
    def noting(self) -> Iterator[None]:
        """An InputError ends the block, and is kept."""
        try:
            yield
        except InputError as error:
            self.add(error)

    def raise_any(self) -> None:
        if self.faults:
            raise InputError.of(self.faults)


def raise_all(errors: Iterable[InputError]) -> None:
    """Raises one error with the faults of all, if there are any."""
    if faults := [fault for error in errors for fault in error.faults]:
        raise InputError.of(faults)


@contextmanager
def blaming(source: str) -> Iterator[None]:
    """Name `source` in each fault from the block that names no file yet."""
    try:
        yield
    except InputError as error:
        raise InputError.of(replace(fault, source=fault.source or source) for fault in error.faults) from None


def did_you_mean(word: str, known: Iterable[str]) -> Phrase:
    """The end of a message about an unknown word: the nearest known one, or a few of them."""
    choices = list(known)
    if nearest := get_close_matches(word.lower(), choices, n=1):
        return say("; did you mean {nearest}?", nearest=nearest[0])
    if 0 < len(choices) <= 20:
        return say("; expected one of {choices}.", choices=", ".join(choices))
    return say(".")


def described(error: BaseException) -> str:
    """An error that is no fault of the input, in one line."""
    return ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])
