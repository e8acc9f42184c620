"""What reading finds on the way: mistakes, warnings and the assumptions it makes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from paretosched.errors import Code, InputError, InputProblem
from paretosched.reading import limits
from paretosched.spelling import did_you_mean
from paretosched.text import listed

_QUOTED_CHARACTERS = 120


class BadValue(Exception):
    """A cell cannot be read. Whoever catches this knows where the cell is."""

    def __init__(
        self, message: str, remedy: str, table: str = "", code: Code = "bad_value", meant: Iterable[str] = ()
    ) -> None:
        super().__init__(message, remedy)
        self.message = message
        self.remedy = remedy
        self.table = table
        """Where a name was looked for in vain."""
        self.code: Code = "unknown_name" if table else code
        self.meant = tuple(meant)

    @staticmethod
    def unknown(message: str, meant: list[str], otherwise: str) -> BadValue:
        """A word that is none of those allowed. The remedy offers `meant`, or is `otherwise`."""
        return BadValue(message, did_you_mean(meant, otherwise), code="unknown_word", meant=meant)

    def reworded(self, *, message: str = "", remedy: str = "") -> BadValue:
        """The same mistake in other words."""
        return BadValue(message or self.message, remedy or self.remedy, self.table, self.code, self.meant)


def shortened(text: str) -> str:
    """`text`, cut to a length that a message can quote."""
    return text if len(text) <= _QUOTED_CHARACTERS else f"{text[:_QUOTED_CHARACTERS]}…"


def some(items: Iterable[object], most: int = 10) -> str:
    """The first few different `items` as a list in words, and how many more there are."""
    texts = list(dict.fromkeys(map(str, items)))
    return listed([*texts[:most], f"{len(texts) - most:,} more"] if len(texts) > most + 1 else texts)


def quoted(texts: Iterable[str], most: int = 10) -> str:
    """As `some`, with each in quotes."""
    return some((f'"{shortened(text)}"' for text in texts), most)


@dataclass
class Findings:
    """Each kept once, in the order found."""

    errors: dict[InputProblem, None] = field(default_factory=dict)
    warnings: dict[InputProblem, None] = field(default_factory=dict)
    assumptions: dict[str, None] = field(default_factory=dict)
    unreadable: set[str] = field(default_factory=set)
    """Tables already reported as missing or broken. A cell is not blamed for naming something in them."""
    most: int = limits.PROBLEMS
    """The number of mistakes at which reading stops."""

    def error(self, problem: InputProblem) -> None:
        """Note a mistake. Raises InputError once there are too many to go on."""
        self.errors[_brief(problem)] = None
        if len(self.errors) >= self.most:
            enough = InputProblem(
                f"Reading stopped at {self.most} mistakes.", "Mend these and try again.", code="limit"
            )
            raise InputError([*_in_order(self.errors), enough])

    def warn(self, problem: InputProblem) -> None:
        """Note something that is allowed but seldom meant."""
        if len(self.warnings) < limits.PROBLEMS:
            self.warnings[_brief(problem)] = None
        else:
            self.warnings[
                InputProblem(f"Only the first {limits.PROBLEMS} warnings are listed.", code="limit")
            ] = None

    def assume(self, sentence: str) -> None:
        """Note something that was decided for the user."""
        self.assumptions[sentence] = None

    def take(self, other: Findings) -> None:
        """Note all that `other` has, once a reading that was only tried is chosen."""
        self.assumptions |= other.assumptions
        for warning in other.warnings:
            self.warn(warning)
        for problem in other.errors:
            self.error(problem)

    def failure(self) -> InputError:
        """The error that lists every mistake so far."""
        return InputError(_in_order(self.errors))

    def raise_errors(self) -> None:
        """Raise InputError if any mistake was found."""
        if self.errors:
            raise self.failure()


def _brief(problem: InputProblem) -> InputProblem:
    return replace(
        problem, column=shortened(problem.column), value=problem.value and shortened(problem.value)
    )


def _in_order(problems: dict[InputProblem, None]) -> list[InputProblem]:
    """File by file and top to bottom, as one would mend them."""
    files = list(dict.fromkeys(problem.file for problem in problems))
    return sorted(problems, key=lambda problem: (files.index(problem.file), problem.row or 0))
