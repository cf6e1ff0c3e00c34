"""Counting choices, and convolution."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Unpack, overload

from . import _core
from ._amounts import Number, Numbers, from_units, to_units
from ._convert import DEFAULTS, Settings, Vector, checked_modulus, natural, pack, vector
from ._question import Question, SubsetOptions, SumOptions, of_items, of_sets


def _ways(question: Question, target: Number | None, ways_mod: int | None) -> dict[Any, int] | int:
    settings, asked, places = question
    units = None if target is None else to_units(target, places)
    counts = _core.ways(settings, asked, units, checked_modulus(ways_mod, "ways_mod"))
    if target is not None:
        return counts.popitem()[1]
    return counts if places is None else {from_units(s, places): n for s, n in counts.items()}


@overload
def ways(sets: Iterable[Numbers], target: None = None, modulus: Number | None = None,
         *, ways_mod: int | None = None, decimals: int | None = None,
         **options: Unpack[SumOptions]) -> dict[Any, int]: ...


@overload
def ways(sets: Iterable[Numbers], target: Number, modulus: Number | None = None,
         *, ways_mod: int | None = None, decimals: int | None = None,
         **options: Unpack[SumOptions]) -> int: ...


def ways(sets: Iterable[Numbers], target: Number | None = None, modulus: Number | None = None,
         *, ways_mod: int | None = None, decimals: int | None = None,
         **options: Unpack[SumOptions]) -> dict[Any, int] | int:
    """The number of choices that give each sum in sumset(), or that give `target` alone.

    A choice is an element from each set, in order. Counts are exact, or reduced by `ways_mod`.

    >>> ways([range(1, 7)], 7, times=2)
    6
    >>> ways([{0, 1}], times=3)
    {0: 1, 1: 3, 2: 3, 3: 1}
    """
    return _ways(of_sets(sets, modulus, decimals, options), target, ways_mod)


@overload
def subset_ways(items: Numbers, target: None = None, modulus: Number | None = None,
                *, ways_mod: int | None = None, decimals: int | None = None,
                **options: Unpack[SubsetOptions]) -> dict[Any, int]: ...


@overload
def subset_ways(items: Numbers, target: Number, modulus: Number | None = None,
                *, ways_mod: int | None = None, decimals: int | None = None,
                **options: Unpack[SubsetOptions]) -> int: ...


def subset_ways(items: Numbers, target: Number | None = None, modulus: Number | None = None,
                *, ways_mod: int | None = None, decimals: int | None = None,
                **options: Unpack[SubsetOptions]) -> dict[Any, int] | int:
    """The same for subset_sums(), where a choice is a coefficient for each item.

    >>> subset_ways(range(1, 101), 100, unbounded=True)
    190569292
    """
    return _ways(of_items(items, modulus, decimals, options), target, ways_mod)


def convolve(a: Vector, b: Vector, modulus: int | None = None,
             **settings: Unpack[Settings]) -> dict[int, Any]:
    """The convolution of two non-negative vectors, as {index: weight} without zeros.

    A vector is a mapping or a pandas Series from index to weight, or its weights from index 0.
    Indices wrap around modulo `modulus`. Integer weights below 2**63 give exact results below
    2**128, or OverflowError; any other weight makes them all floats.

    >>> convolve({0: 1, 10**15: 2}, [3, 4])
    {0: 3, 1: 4, 1000000000000000: 6, 1000000000000001: 8}
    """
    return _core.convolve(pack(settings), vector(a, big=False), vector(b, big=False),
                          checked_modulus(modulus))


def convolve_all(vectors: Iterable[Vector], modulus: int | None = None, *, times: int = 1,
                 max: int | None = None, weights_mod: int | None = None,
                 **settings: Unpack[Settings]) -> dict[int, Any]:
    """The convolution of any number of vectors, taken `times` times, up to the index `max`.

    Integer weights may have any size. `weights_mod` reduces them, and keeps those that become 0.

    >>> convolve_all([[1, 2**64]], times=3, max=2)
    {0: 1, 1: 55340232221128654848, 2: 1020847100762815390390123822295304634368}
    >>> convolve_all([[0.5, 0.5]], times=2)
    {0: 0.25, 1: 0.5, 2: 0.25}
    """
    return _core.convolve_all(pack(settings), tuple([vector(v, big=True) for v in vectors]),
                              checked_modulus(modulus), natural("times", times), max,
                              checked_modulus(weights_mod, "weights_mod"))


def plot_weights(weights: Vector) -> str:
    """A picture in SVG of a vector, such as ways() or convolve() returns.

    >>> plot_weights(ways([range(1, 7)], times=3)).rstrip().endswith("</svg>")
    True
    """
    return _core.plot_vector(DEFAULTS, vector(weights, big=True))
