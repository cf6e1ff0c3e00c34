"""Whole sets of sums."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, Unpack, overload

from . import _core
from ._amounts import Amounts, Number, Numbers
from ._convert import Integers, Settings, pack
from ._question import (Question, SubsetOptions, SumOptions, WindowOptions, of_items, of_sets,
                        operands)
from ._set import Set


# Saved pickles name the module of Term and Symmetry, so they stay here.
class Term(NamedTuple):
    """Part of a witness: `element`, from the set or item at `position` (from 0), `times` times.

    The element is an int, or a Decimal with `decimals`. With `signed`, `times` may be negative.

    >>> nfold.subset_witness([3, 10], 7, signed=True)
    [Term(position=0, element=3, times=-1), Term(position=1, element=10, times=1)]
    """

    position: int
    element: Any
    times: int


class Symmetry(NamedTuple):
    """The symmetry group of a set in Z_m: its generator `period`, and its order m / period.

    >>> nfold.symmetry({0, 6}, 12).order
    2
    """

    period: int
    order: int


def _sums(question: Question) -> Set | Amounts:
    units = _core.sums(question.settings, question.asked)
    return units if question.places is None else Amounts(units, question.places)


@overload
def sumset(sets: Iterable[Integers], modulus: int | None = None, *, decimals: None = None,
           **options: Unpack[SumOptions]) -> Set: ...


@overload
def sumset(sets: Iterable[Numbers], modulus: Number | None = None, *, decimals: int,
           **options: Unpack[SumOptions]) -> Amounts: ...


def sumset(sets: Iterable[Numbers], modulus: Number | None = None, *, decimals: int | None = None,
           **options: Unpack[SumOptions]) -> Set | Amounts:
    """A1 + ... + An, added to itself `times` times, keeping only the sums from `min` to `max`.

    No sets give {0}, and an empty set among them gives the empty set.

    >>> sumset([{0, 3}, {0, 4}], modulus=12)
    Set({0, 3, 4, 7}, modulus=12)
    """
    return _sums(of_sets(sets, modulus, decimals, options))


def multiple(elements: Integers, times: int, modulus: int | None = None,
             **options: Unpack[WindowOptions]) -> Set:
    """A + ... + A, with exactly `times` summands, keeping only the sums from `min` to `max`.

    >>> len(multiple({0, 1, 3}, 10**12))
    3000000000000
    """
    return sumset([elements], modulus, times=times, **options)


@overload
def subset_sums(items: Integers, modulus: int | None = None, *, decimals: None = None,
                **options: Unpack[SubsetOptions]) -> Set: ...


@overload
def subset_sums(items: Numbers, modulus: Number | None = None, *, decimals: int,
                **options: Unpack[SubsetOptions]) -> Amounts: ...


def subset_sums(items: Numbers, modulus: Number | None = None, *, decimals: int | None = None,
                **options: Unpack[SubsetOptions]) -> Set | Amounts:
    """The sums of all subsets of `items`, in which repeated items count separately.

    `nonempty` leaves out the empty subset, `terms` fixes the number of terms, and `signed` lets
    items be subtracted. `unbounded` allows any number of each item; over the integers it needs
    `terms`, or else `max` and no negative item. `min` and `max` keep a window of the sums.

    >>> subset_sums([3, 5, 5])
    Set({0, 3, 5, 8, 10, 13})
    >>> subset_sums(range(5), 7, terms=2)
    Set({0, 1, 2, 3, 4, 5, 6}, modulus=7)
    """
    return _sums(of_items(items, modulus, decimals, options))


def count_sums(sets: Iterable[Numbers], modulus: Number | None = None, *,
               decimals: int | None = None, **options: Unpack[SumOptions]) -> int:
    """The size of sumset(), counted window by window if the set would not fit in memory.

    >>> count_sums([{0, 3}, {0, 4}])
    4
    """
    question = of_sets(sets, modulus, decimals, options)
    return _core.count_sums(question.settings, question.asked)


def count_subset_sums(items: Numbers, modulus: Number | None = None, *,
                      decimals: int | None = None, **options: Unpack[SubsetOptions]) -> int:
    """The size of subset_sums(), counted window by window if the set would not fit in memory.

    >>> count_subset_sums([3, 5, 5])
    6
    """
    question = of_items(items, modulus, decimals, options)
    return _core.count_sums(question.settings, question.asked)


def sum_within(a: Integers, b: Integers, superset: Integers, modulus: int | None = None,
               **settings: Unpack[Settings]) -> Set:
    """a + b, in time near the size of `superset`; ValueError if that does not contain it.

    >>> sum_within({0, 3}, {0, 4}, range(8))
    Set({0, 3, 4, 7})
    """
    packed = pack(settings)
    return _core.sum_within(packed, *operands([a, b, superset], modulus, packed)[0])


def symmetry(elements: Integers, modulus: int | None = None,
             **settings: Unpack[Settings]) -> Symmetry:
    """The shifts d with A + d = A in Z_m. A Set may bring its own modulus.

    >>> symmetry({0, 1, 4, 5, 8, 9}, modulus=12)
    Symmetry(period=4, order=3)
    """
    (a,), m = operands([elements], modulus, pack(settings))
    if m == 0:
        raise ValueError("a symmetry group needs a modulus")
    period = _core.period(a)
    return Symmetry(period, m // period)
