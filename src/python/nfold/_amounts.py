"""Exact decimals, which the library sees as integers times a power of ten, and tables of them."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, Literal, NamedTuple, SupportsIndex

from . import _core
from ._convert import DEFAULTS, INT64_MAX, INT64_MIN, TOO_LARGE, natural
from ._set import SHOWN_IN_FULL, Set, braced

Number = SupportsIndex | Decimal | str | float  # all but the first need `decimals`
Numbers = Iterable[Number]
_MOST_PLACES, _INT64_DIGITS = 18, 19


def checked_places(decimals: int | None) -> int | None:
    if decimals is not None and natural("decimals", decimals) > _MOST_PLACES:
        raise ValueError(f"decimals must be at most {_MOST_PLACES}")
    return None if decimals is None else operator.index(decimals)


def _scaled(amount: Any, places: int) -> int:
    if hasattr(amount, "__index__"):
        return int(operator.index(amount) * 10**places)
    try:
        # A float's str() is its shortest form. Neither this nor what follows rounds.
        exact = Decimal(str(amount))
    except InvalidOperation:
        if not isinstance(amount, str):
            raise TypeError(f"{amount!r} is not an amount") from None
        return _core.read_amount(DEFAULTS, amount, places)
    if not exact.is_finite():
        raise ValueError(f"{amount!r} is not an amount")
    if exact and exact.adjusted() > _INT64_DIGITS:
        raise OverflowError(TOO_LARGE)
    # The test on the exponent keeps 1e-999999999 from being written out.
    if not exact or exact.adjusted() >= -places:
        numerator, denominator = exact.as_integer_ratio()
        if numerator * 10**places % denominator == 0:
            return int(numerator * 10**places // denominator)
    raise ValueError(f"{amount!r} has more than {places} decimal places, and is never rounded")


def to_units(number: Any, places: int | None) -> int:
    """The integer that the library sees for a number."""
    if places is None and isinstance(number, (Decimal, float, str)):
        raise TypeError(f"{number!r} is not an integer; amounts need decimals=N")
    units = operator.index(number) if places is None else _scaled(number, places)
    if not INT64_MIN <= units <= INT64_MAX:
        raise OverflowError(TOO_LARGE)
    return units


def all_to_units(numbers: Any, places: int | None) -> Any:
    """The same for a collection. Plain integers stay as they are."""
    if isinstance(numbers, Amounts) and numbers.decimals == places:
        return numbers.units
    if places is None:
        return numbers
    if isinstance(numbers, str):
        raise TypeError(f"expected a collection of amounts, such as [{numbers!r}]")
    return [to_units(number, places) for number in numbers]


def from_units(units: int, places: int | None) -> Any:
    """An int, or with `places` a Decimal."""
    return units if places is None else Decimal(f"{units}e-{places}")


@dataclass(frozen=True, repr=False)
class Amounts:
    """A set of Decimals: those of the Set `units`, divided by 10**decimals.

    >>> sums = nfold.subset_sums(["0.10", 0.25], decimals=2)
    >>> sums
    Amounts({0.00, 0.10, 0.25, 0.35})
    >>> "0.35" in sums, sums[-1], sums.units
    (True, Decimal('0.35'), Set({0, 10, 25, 35}))
    """

    __module__ = "nfold"
    units: Set
    decimals: int

    def __len__(self) -> int:
        return len(self.units)

    def __iter__(self) -> Iterator[Decimal]:
        return (from_units(units, self.decimals) for units in self.units)

    def __getitem__(self, rank: int) -> Decimal:
        amount: Decimal = from_units(self.units[operator.index(rank)], self.decimals)
        return amount

    def __contains__(self, amount: object) -> bool:
        try:
            return to_units(amount, self.decimals) in self.units
        except (TypeError, ValueError, OverflowError):
            return False

    def __repr__(self) -> str:
        shown = braced(self.units, lambda units: f"{from_units(units, self.decimals):f}")
        size = f", size={self.units.size}" if self.units.size > SHOWN_IN_FULL else ""
        return f"Amounts({shown}{size})"

    def _repr_svg_(self) -> str:
        return _core.write_set(DEFAULTS, self.units, _core.NFOLD_FORMAT_SVG, self.decimals)


class Column(NamedTuple):
    """A table's column: its numbers, and for each the cell of the label column, if one was named.

    >>> Column([4, 7], ["North", "West"]).labels[1]
    'West'
    """

    items: list[Any]
    labels: list[str] | None


def read_column(table: str | os.PathLike[str] | bytes, column: str | int | None = None, *,
                label: str | int | None = None, decimals: int | None = None,
                decimal_mark: Literal[".", ","] | None = None) -> Column:
    """One column of a spreadsheet's export, given by its path or its bytes.

    Columns are named by their header, or numbered from 1. What the reader skips or doubts
    becomes a warning.

    >>> read_column(b"Ref;Betrag\\nA-17;1.002,10\\n", "betrag", label="Ref", decimals=2)
    Column(items=[Decimal('1002.10')], labels=['A-17'])
    """
    places = checked_places(decimals)
    if decimal_mark not in (None, ".", ","):
        raise ValueError("decimal_mark must be '.' or ','")
    text = table if isinstance(table, bytes) else Path(table).read_bytes()
    names = [None if name is None else str(name) for name in (column, label)]
    units, labels, note = _core.read_column(DEFAULTS, text, names[0], names[1],
                                            -1 if places is None else places, decimal_mark or "")
    if note:
        warnings.warn(note.decode(errors="replace"), stacklevel=2)
    return Column([from_units(item, places) for item in units], labels)
