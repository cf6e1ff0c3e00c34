"""From a function's arguments to the library's question: which choices there are."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from . import _core
from ._amounts import Number, Numbers, all_to_units, checked_places, to_units
from ._convert import Settings, integers, natural, pack
from ._set import Set, as_set, common_modulus

Interval = range | tuple[Number, Number]  # a pair includes both its ends


class WindowOptions(Settings, total=False):
    min: Number | None  # keep sums from here on
    max: Number | None  # and up to here


class SumOptions(WindowOptions, total=False):
    """The keywords for a sum of sets, beside `min`, `max` and those of Settings.

    >>> nfold.sumset([{0, 1, 10}], times=3, min=5, max=20)
    Set({10, 11, 12, 20})
    """

    times: int  # take all the sets this many times over


class SubsetOptions(WindowOptions, total=False):
    """The keywords for subset sums, beside `min`, `max` and those of Settings.

    >>> nfold.subset_sums([1, 10], terms=2, signed=True)
    Set({-11, -9, 9, 11})
    """

    nonempty: bool  # leave out the empty subset
    unbounded: bool  # any number of each item
    signed: bool  # items may be subtracted too
    terms: int | Interval | None  # how many terms a sum has


class Question(NamedTuple):
    settings: _core.Packed
    asked: _core.Asked
    places: int | None

    def ends(self, target: Number | Interval) -> tuple[int, int]:
        return ends(target, lambda number: to_units(number, self.places))


def ends(interval: Any, convert: Callable[[Any], int]) -> tuple[int, int]:
    """The first and the last of a range or a pair; a single number is both."""
    if isinstance(interval, range):
        if interval.step != 1:
            raise ValueError(f"{interval} has a step, so it is no interval")
        interval = interval.start, interval.stop - 1
    first, last = map(convert, interval if isinstance(interval, tuple) else (interval, interval))
    if first > last:
        raise ValueError("the interval is empty")
    return first, last


def _is_collection(value: object) -> bool:
    """A string is one amount, and a NumPy array of no dimension one number."""
    return (isinstance(value, Iterable) and not isinstance(value, str)
            and getattr(value, "ndim", 1) > 0)


def operands(sets: Iterable[Any], modulus: int | None, settings: _core.Packed,
             places: int | None = None) -> tuple[tuple[Set, ...], int]:
    """The sets in one group, and its modulus."""
    read = []
    # Each set is read as it arrives, for a generator may reuse what it yields.
    for given in sets:
        if hasattr(given, "__index__") and not _is_collection(given):
            raise TypeError(f"expected a list of sets, as in nfold.sumset([A, B]), but {given!r} "
                            "stands where a set should")
        a = all_to_units(given, places)
        read.append(a if isinstance(a, (Set, range)) else integers(a))
    m = common_modulus(read, modulus)
    return tuple([as_set(a, m, settings) for a in read]), m


def _modulus(modulus: Number | None, places: int | None) -> int | None:
    return None if modulus is None else to_units(modulus, places)


def _window(options: WindowOptions, places: int | None) -> tuple[int, int, int]:
    """The flags, the least sum and the greatest."""
    low, high = options.get("min"), options.get("max")
    flags = ((0 if low is None else _core.NFOLD_WITH_MIN)
             | (0 if high is None else _core.NFOLD_WITH_MAX))
    return (flags, 0 if low is None else to_units(low, places),
            0 if high is None else to_units(high, places))


def of_sets(sets: Iterable[Numbers], modulus: Number | None, decimals: int | None,
            options: SumOptions) -> Question:
    if _is_collection(modulus):
        raise TypeError("the sets go in one list, as in nfold.sumset([A, B]); "
                        "a set stands where the modulus should")
    settings, places = pack(options, SumOptions), checked_places(decimals)
    summands, m = operands(sets, _modulus(modulus, places), settings, places)
    flags, low, high = _window(options, places)
    times = natural("times", options.get("times", 1))
    flags |= 0 if times == 1 else _core.NFOLD_WITH_TIMES
    asked = flags, m, summands, 0 if times == 1 else times, 0, 0, low, high
    return Question(settings, asked, places)


def _usable(items: Any, options: SubsetOptions, places: int | None) -> Any:
    """Cuts a range of natural numbers at the cap, above which no item can be used."""
    cap = options.get("max")
    if cap is None or options.get("signed") or not isinstance(items, range):
        return items
    if items.start < 0 or items.step < 0:
        return items
    return range(items.start, min(items.stop, to_units(cap, places) + 1), items.step)


def of_items(items: Numbers, modulus: Number | None, decimals: int | None,
             options: SubsetOptions) -> Question:
    settings, places = pack(options, SubsetOptions), checked_places(decimals)
    flags, low, high = _window(options, places)
    flags |= (_core.NFOLD_SUBSETS
              | (_core.NFOLD_SUBSETS_NONEMPTY if options.get("nonempty") else 0)
              | (_core.NFOLD_SUBSETS_UNBOUNDED if options.get("unbounded") else 0)
              | (_core.NFOLD_SUBSETS_SIGNED if options.get("signed") else 0))
    least_terms = most_terms = 0
    if options.get("terms") is not None:
        flags |= _core.NFOLD_WITH_TERMS
        least_terms, most_terms = ends(options["terms"], lambda terms: natural("terms", terms))
    units = _usable(all_to_units(items, places), options, places)
    m = common_modulus([units], _modulus(modulus, places))
    asked = flags, m, integers(units), 0, least_terms, most_terms, low, high
    return Question(settings, asked, places)
