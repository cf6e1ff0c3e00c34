"""The immutable set that sums return."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING, AbstractSet, Any, Literal, NoReturn, SupportsIndex, overload

from . import _core
from ._convert import (DEFAULTS, INT64_MAX, INT64_MIN, Integers, checked_modulus, integers,
                       range_columns)

if TYPE_CHECKING:
    import numpy.typing

_CHUNK = 1 << 16  # the most elements that one call to the library fetches
_HASHED_IN_FULL = 1 << 16
SHOWN_IN_FULL, SHOWN = 64, 8
_NUMPY_EXTREMES = {"min": 0, "amin": 0, "max": 1, "amax": 1}
_NUMPY_REDUCTIONS = {*_NUMPY_EXTREMES, "all", "any", "prod", "ptp", "sum"}


class Set(_core.SetBase):
    """Set(elements=(), modulus=None): an immutable set of 64-bit integers, or of residues.

    It is held in a compact form, which only iteration and to_numpy() expand. `A + B` is the sumset
    and `A - B` the difference set {a - b}; A.difference(B) has the elements of A that B lacks.

    >>> A = Set({0, 1, 3})
    >>> A - A
    Set({-3, -2, -1, 0, 1, 2, 3})
    >>> A | {5}, A & {1, 2}, A ^ {1, 2}, A[-1]
    (Set({0, 1, 3, 5}), Set({1}), Set({0, 2, 3}), 3)
    """

    __slots__ = ()
    __module__ = "nfold"
    __array_ufunc__ = None  # makes `array + A` a sumset too

    # SetBase calls these three for all but tiny sets.

    @staticmethod
    def _make(elements: Integers = (), modulus: int | None = None) -> Set:
        return as_set(elements, common_modulus([elements], modulus))

    @staticmethod
    def _add(a: Any, b: Any) -> Any:
        if not (_is_operand(a) and _is_operand(b)):
            return NotImplemented
        summands = _in_one_group(a, b)
        return _core.sums(DEFAULTS, (0, _core.modulus_of(summands[0]), summands, 0, 0, 0, 0, 0))

    @staticmethod
    def _subtract(a: Any, b: Any) -> Any:
        if not (_is_operand(a) and _is_operand(b)):
            return NotImplemented
        a, b = _in_one_group(a, b)
        return a + -b

    @classmethod
    def from_ranges(cls, ranges: Iterable[range], modulus: int | None = None) -> Set:
        """The union of ranges, which are not expanded.

        >>> len(Set.from_ranges([range(0, 7 * 10**12, 7), range(1, 3)]))
        1000000000002
        """
        union = _core.from_ranges(DEFAULTS, range_columns(ranges), checked_modulus(modulus))
        return _core.SetBase.__new__(cls, union)

    @property
    def modulus(self) -> int | None:
        """None over the integers.

        >>> Set({13}, 12).modulus
        12
        """
        return _core.modulus_of(self) or None

    @property
    def size(self) -> int:
        """The number of elements, which unlike len() may be 2**63.

        >>> Set(range(2**63)).size
        9223372036854775808
        """
        return _core.size(self)

    def min(self) -> int:
        """The least element, at once; the built-in min() would iterate.

        >>> Set(range(5, 10**15)).min()
        5
        """
        return self._bounds()[0]

    def max(self) -> int:
        """The greatest element, at once.

        >>> Set(range(10**15)).max()
        999999999999999
        """
        return self._bounds()[1]

    def next(self, x: int) -> int | None:
        """The least element above `x`, or None. It does not wrap around Z_m.

        >>> Set({2, 5}).next(2), Set({2, 5}).next(5)
        (5, None)
        """
        start = max(operator.index(x) + 1, INT64_MIN)
        return _core.nearest(self, start, True) if start <= INT64_MAX else None

    def previous(self, x: int) -> int | None:
        """The greatest element below `x`, or None.

        >>> Set({2, 5}).previous(5), Set({2, 5}).previous(2)
        (2, None)
        """
        start = min(operator.index(x) - 1, INT64_MAX)
        return _core.nearest(self, start, False) if start >= INT64_MIN else None

    def count_between(self, first: int, last: int) -> int:
        """The number of elements x with first <= x <= last.

        >>> Set(range(0, 10**15, 3)).count_between(1, 9)
        3
        """
        first, last = max(first, INT64_MIN), min(last, INT64_MAX)
        return _core.count_between(self, first, last) if first <= last else 0

    def runs(self) -> Iterator[range]:
        """The maximal runs of consecutive elements, in increasing order.

        >>> list(Set({1, 2, 3, 7}).runs())
        [range(1, 4), range(7, 8)]
        """
        for firsts, lasts in self._chunks(runs=True):
            yield from (range(first, last + 1) for first, last in zip(firsts, lasts))

    def longest_run(self) -> range:
        """The first of the longest runs; empty for the empty set.

        >>> Set({1, 3, 4, 6, 7}).longest_run()
        range(3, 5)
        """
        run = _core.longest_run(self)
        return range(run[0], run[1] + 1) if run else range(0)

    def complement(self, max: int | None = None, *, min: int | None = None) -> Set:
        """What is missing from Z_m, or from min..max, which default to the set's own ends.

        >>> Set({1, 4}).complement(), Set({1, 4}).complement(5, min=0)
        (Set({2, 3}), Set({0, 2, 3, 5}))
        """
        if min is None or (max is None and not self):
            return _core.complement(DEFAULTS, self, max)
        return _core.complement_between(DEFAULTS, self, min, self.max() if max is None else max)

    def difference(self, other: Integers) -> Set:
        """The elements that `other` lacks, which for built-in sets is spelled A - B.

        >>> Set({0, 1, 3}).difference({1, 2})
        Set({0, 3})
        """
        a, b = _in_one_group(self, other)
        return _core.combine(DEFAULTS, a, "-", b)

    def isdisjoint(self, other: Integers) -> bool:
        """Whether no element is in both.

        >>> Set(range(0, 10**12, 2)).isdisjoint(range(1, 10**12, 4))
        True
        """
        return _core.is_disjoint(DEFAULTS, *_in_one_group(self, other))

    def dilate(self, factor: int) -> Set:
        """{factor * x : x in A}. For A + ... + A see nfold.multiple().

        >>> Set({0, 1, 3}).dilate(-2)
        Set({-6, -2, 0})
        """
        factor, m = operator.index(factor), self.modulus
        return _core.dilate(DEFAULTS, self, factor % m if m else factor)

    def to_numpy(self) -> numpy.typing.NDArray[numpy.int64]:
        """The elements in increasing order.

        >>> Set({3, 1}).to_numpy()
        array([1, 3])
        """
        import numpy
        result = numpy.empty(self.size, numpy.int64)
        for done in range(0, result.size, _CHUNK):
            start = int(result[done - 1]) + 1 if done else INT64_MIN
            _core.fill(result[done:done + _CHUNK], self, start, False)
        return result

    def to_svg(self) -> str:
        """A labelled picture of the set's density over its range, which Jupyter shows too.

        >>> "<title>2 elements modulo 12</title>" in Set({0, 3}, 12).to_svg()
        True
        """
        return _core.write_set(DEFAULTS, self, _core.NFOLD_FORMAT_SVG, -1)

    _repr_svg_ = to_svg

    def _bounds(self) -> tuple[int, int]:
        bounds = _core.bounds(self)
        if bounds is None:
            raise ValueError("the set is empty")
        return bounds

    def _chunks(self, runs: bool) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
        """The firsts and lasts of runs, or the elements twice over, in growing chunks."""
        start, capacity = INT64_MIN, 64
        while start <= INT64_MAX:
            chunk = array("q", [0]) * (2 * capacity if runs else capacity)
            count = _core.fill(chunk, self, start, runs)
            firsts = chunk[:count]
            lasts = chunk[capacity:capacity + count] if runs else firsts
            yield firsts, lasts
            if count < capacity:
                return
            start, capacity = lasts[-1] + 1, min(4 * capacity, _CHUNK)

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(elements for elements, _ in self._chunks(runs=False))

    def __bool__(self) -> bool:
        return self.size > 0

    @overload
    def __getitem__(self, rank: SupportsIndex) -> int: ...

    @overload
    def __getitem__(self, rank: slice) -> Set: ...

    def __getitem__(self, rank: SupportsIndex | slice) -> int | Set:
        if isinstance(rank, slice):
            ranks = range(self.size)[rank]
            if ranks.step != 1:
                raise ValueError("a slice of a set takes no step")
            return self & (range(self[ranks[0]], self[ranks[-1]] + 1) if ranks else ())
        place = operator.index(rank)
        place += self.size if place < 0 else 0
        element = _core.element_at(self, place) if 0 <= place <= INT64_MAX else None
        if element is None:
            raise IndexError("set index out of range")
        return element

    def __contains__(self, value: Any) -> bool:
        try:
            element = int(value)
        except (TypeError, ValueError, OverflowError):
            return False
        if element != value:
            return False
        if m := self.modulus:
            element %= m
        return INT64_MIN <= element <= INT64_MAX and _core.contains(self, element)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Set):
            return _core.equal(self, other)
        if isinstance(other, (set, frozenset)):
            return self.size == len(other) and other.issuperset(self)
        return NotImplemented

    def __hash__(self) -> int:
        if self.size <= _HASHED_IN_FULL:
            return hash(frozenset(self))
        return hash((self.size, self._bounds(), tuple(islice(self, SHOWN))))

    def __le__(self, other: Set | AbstractSet[int]) -> bool:
        if not isinstance(other, _SETS):
            return NotImplemented
        return _within(self, other)

    def __ge__(self, other: Set | AbstractSet[int]) -> bool:
        if not isinstance(other, _SETS):
            return NotImplemented
        return _within(other, self)

    def __lt__(self, other: Set | AbstractSet[int]) -> bool:
        if not isinstance(other, _SETS):
            return NotImplemented
        return _within(self, other) and self != other

    def __gt__(self, other: Set | AbstractSet[int]) -> bool:
        if not isinstance(other, _SETS):
            return NotImplemented
        return _within(other, self) and self != other

    def _combine(self, symbol: Literal["|", "&", "^"], other: Integers) -> Set:
        if not hasattr(other, "__iter__"):
            return NotImplemented
        a, b = _in_one_group(self, other)
        return _core.combine(DEFAULTS, a, symbol, b)

    def __or__(self, other: Integers) -> Set:
        return self._combine("|", other)

    def __and__(self, other: Integers) -> Set:
        return self._combine("&", other)

    def __xor__(self, other: Integers) -> Set:
        return self._combine("^", other)

    __ror__, __rand__, __rxor__ = __or__, __and__, __xor__

    def __neg__(self) -> Set:
        return _core.negate(DEFAULTS, self)

    def __mul__(self, other: object) -> NoReturn:
        raise TypeError("h * A has two meanings: use nfold.multiple(A, h) for A + ... + A, "
                        "or A.dilate(h) for {h * a}")

    __rmul__ = __mul__

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> numpy.typing.NDArray[Any]:
        if copy is False:
            raise ValueError("a set cannot become an array without a copy")
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype, casting="safe")

    def __array_function__(self, function: Any, types: Any, args: Any, keywords: Any) -> Any:
        """NumPy's reductions would call a ufunc, which a set refuses, or our min() and max()."""
        name = function.__name__
        if name in _NUMPY_EXTREMES and len(args) == 1 and not keywords:
            return self._bounds()[_NUMPY_EXTREMES[name]]
        if name in _NUMPY_REDUCTIONS:
            args = [a.to_numpy() if isinstance(a, Set) else a for a in args]
        return function.__wrapped__(*args, **keywords)

    def __reduce__(self) -> tuple[Callable[[str, int], Set], tuple[str, int]]:
        text = _core.write_set(DEFAULTS, self, _core.NFOLD_FORMAT_COMPACT, -1)
        return unpickle, (text, _core.modulus_of(self))

    def __repr__(self) -> str:
        modulus = f", modulus={self.modulus}" if self.modulus else ""
        size = f", size={self.size}" if self.size > SHOWN_IN_FULL else ""
        return f"Set({braced(self, str)}{modulus}{size})"


_core.register_set_type(Set)
_SETS = (Set, set, frozenset)


def braced(a: Set, spell: Callable[[int], str]) -> str:
    """The elements in braces; of a large set, only the first few and the last."""
    if a.size <= SHOWN_IN_FULL:
        return f"{{{', '.join(map(spell, a))}}}"
    return f"{{{', '.join(map(spell, islice(a, SHOWN)))}, ..., {spell(a.max())}}}"


def _is_operand(value: object) -> bool:
    return hasattr(value, "__iter__") or hasattr(value, "__index__")


def _in_one_group(*operands: Any) -> tuple[Set, ...]:
    """A number stands for the set of that number."""
    listed = [a if isinstance(a, Iterable) else [a] for a in operands]
    m = common_modulus(listed, None)
    return tuple([as_set(a, m) for a in listed])


def _within(a: Any, b: Any) -> bool:
    """Whether a <= b. As in ==, nothing is reduced: residues stand for 0..m-1."""
    if not isinstance(b, Set):
        return bool(a.size <= len(b) and b.issuperset(a))
    if not isinstance(a, Set):
        return all(x in b and b.min() <= x <= b.max() for x in a)
    m = common_modulus([a, b], None)
    if a.modulus == b.modulus:
        return _core.is_subset(DEFAULTS, a, b)
    # Sets of different groups are never equal, so only a proper subset counts.
    if a.size >= b.size or a.count_between(0, m - 1) < a.size:
        return False
    return _core.is_subset(DEFAULTS, as_set(a, m), as_set(b & range(m), m))


def unpickle(text: str, modulus: int) -> Set:
    """Saved pickles name this function, so it keeps its name and its module."""
    return _core.read_set(DEFAULTS, text, modulus)


def common_modulus(operands: Iterable[object], modulus: int | None) -> int:
    """The modulus asked for, or else the one that the operands carry; 0 for the integers."""
    if modulus is not None:
        return checked_modulus(modulus)
    carried = {_core.modulus_of(a) for a in operands if isinstance(a, Set)} - {0}
    if len(carried) > 1:
        raise ValueError(f"the sets have different moduli: {sorted(carried)}")
    return carried.pop() if carried else 0


def as_set(elements: Integers, modulus: int, settings: _core.Packed = DEFAULTS) -> Set:
    if isinstance(elements, Set):
        if _core.modulus_of(elements) == modulus:
            return elements
        return _core.reduce(settings, elements, modulus)
    if isinstance(elements, range):
        return _core.from_ranges(settings, range_columns([elements]), modulus)
    return _core.from_elements(settings, integers(elements), modulus)
