"""The computations. Each also takes the keywords of nfold.Settings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, Unpack

from . import _core
from ._convert import (Integers, Settings, Vector, checked_modulus, integers, natural, pack,
                       vector)
from ._set import Set, common_modulus, handle_of, wrap


class Term(NamedTuple):
    """Part of a witness: `element`, from the set or item at `position` (from 0), `times` times."""

    position: int
    element: int
    times: int


class Symmetry(NamedTuple):
    """The symmetry group of a set in Z_m: its generator `period`, and its order m / period."""

    period: int
    order: int


def _operands(sets: Iterable[Integers], modulus: int | None,
              settings: _core.Packed) -> tuple[tuple[_core.Handle, ...], int]:
    # Each set is read as it arrives, for a generator may reuse what it yields.
    read = [a if isinstance(a, (Set, range)) else integers(a) for a in sets]
    m = common_modulus(read, modulus)
    return tuple([handle_of(a, m, settings) for a in read]), m


def _subset_flags(nonempty: bool, unbounded: bool) -> int:
    return ((_core.NFOLD_SUBSETS_NONEMPTY if nonempty else 0)
            | (_core.NFOLD_SUBSETS_UNBOUNDED if unbounded else 0))


def _terms(terms: _core.Terms) -> list[Term] | None:
    return None if terms is None else [Term(*term) for term in terms]


def sumset(sets: Iterable[Integers], modulus: int | None = None, *, times: int = 1,
           max: int | None = None, **settings: Unpack[Settings]) -> Set:
    """A1 + ... + An, added to itself `times` times, keeping only the sums up to `max`.

    No sets give {0}, and an empty set among them gives the empty set.
    """
    packed = pack(settings)
    summands, m = _operands(sets, modulus, packed)
    return wrap(_core.multiple(packed, summands, m, natural("times", times), max), m)


def multiple(elements: Integers, times: int, modulus: int | None = None, *,
             max: int | None = None, **settings: Unpack[Settings]) -> Set:
    """A + ... + A, with exactly `times` summands, keeping only the sums up to `max`."""
    return sumset([elements], modulus, times=times, max=max, **settings)


def subset_sums(items: Integers, modulus: int | None = None, *, max: int | None = None,
                nonempty: bool = False, unbounded: bool = False,
                **settings: Unpack[Settings]) -> Set:
    """The sums of all subsets of `items`, in which repeated items count separately.

    `nonempty` leaves out the empty subset. `unbounded` allows any number of each item; over the
    integers it needs `max`, and no negative item.
    """
    m, flags = common_modulus([items], modulus), _subset_flags(nonempty, unbounded)
    return wrap(_core.subset_sums(pack(settings), integers(items), m, flags, max), m)


def sum_within(a: Integers, b: Integers, superset: Integers, modulus: int | None = None,
               **settings: Unpack[Settings]) -> Set:
    """a + b, in time near the size of `superset`; ValueError if that does not contain it."""
    packed = pack(settings)
    operands, m = _operands([a, b, superset], modulus, packed)
    return wrap(_core.sum_within(packed, *operands), m)


def witness(sets: Iterable[Integers], target: int, modulus: int | None = None, *, times: int = 1,
            **settings: Unpack[Settings]) -> list[Term] | None:
    """Which elements of the sets add up to `target` in sumset(); None if none do."""
    packed = pack(settings)
    summands, m = _operands(sets, modulus, packed)
    return _terms(_core.multiple_witness(packed, summands, m, natural("times", times), target))


def subset_witness(items: Integers, target: int, modulus: int | None = None, *,
                   nonempty: bool = False, unbounded: bool = False,
                   **settings: Unpack[Settings]) -> list[Term] | None:
    """Which items add up to `target` in subset_sums(); None if none do."""
    m, flags = common_modulus([items], modulus), _subset_flags(nonempty, unbounded)
    return _terms(_core.subset_witness(pack(settings), integers(items), m, flags, target))


def symmetry(elements: Integers, modulus: int | None = None,
             **settings: Unpack[Settings]) -> Symmetry:
    """The shifts d with A + d = A in Z_m. A Set may bring its own modulus."""
    (handle,), m = _operands([elements], modulus, pack(settings))
    if m == 0:
        raise ValueError("a symmetry group needs a modulus")
    period = _core.period(handle)
    return Symmetry(period, m // period)


def convolve(a: Vector, b: Vector, modulus: int | None = None,
             **settings: Unpack[Settings]) -> dict[int, Any]:
    """The convolution of non-negative vectors, as {index: weight} without zeros.

    A vector is a mapping from index to weight, or its weights from index 0. Indices wrap around
    modulo `modulus`. Integer weights give exact results; any other weight makes them all floats.
    """
    return _core.convolve(pack(settings), *vector(a), *vector(b), checked_modulus(modulus))
