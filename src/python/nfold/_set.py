"""The immutable set that sums return."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING, AbstractSet, Any, SupportsIndex

from . import _core
from ._convert import (DEFAULTS, INT64_MAX, INT64_MIN, Integers, checked_modulus, integers,
                       range_columns)

if TYPE_CHECKING:
    import numpy.typing

_CHUNK = 1 << 16  # the most elements that one call to the library fetches
_HASHED_IN_FULL = 1 << 16
_SHOWN = 8


class Set:
    """An immutable set of 64-bit integers, or of residues modulo `modulus`.

    It is held in a compact form, which only iteration and to_numpy() expand. `A + B` is the sumset
    and `A - B` the difference set {a - b}, not the elements of A that B lacks.
    """

    __slots__ = ("_handle", "_modulus")
    __module__ = "nfold"
    __array_ufunc__ = None  # makes `array + A` a sumset too
    _handle: _core.Handle
    _modulus: int

    def __new__(cls, elements: Integers = (), modulus: int | None = None) -> Set:
        m = common_modulus([elements], modulus)
        return wrap(handle_of(elements, m, DEFAULTS), m, cls)

    @classmethod
    def from_ranges(cls, ranges: Iterable[range], modulus: int | None = None) -> Set:
        """The union of ranges, which stays compact if they lie on one progression."""
        m = checked_modulus(modulus)
        return wrap(_core.from_ranges(DEFAULTS, range_columns(ranges), m), m, cls)

    @property
    def modulus(self) -> int | None:
        """None over the integers."""
        return self._modulus or None

    @property
    def size(self) -> int:
        """The number of elements, which unlike len() may be 2**63."""
        return _core.size(self._handle)

    def min(self) -> int:
        """The least element, at once; the built-in min() would iterate."""
        return self._bounds()[0]

    def max(self) -> int:
        """The greatest element, at once."""
        return self._bounds()[1]

    def count_between(self, first: int, last: int) -> int:
        """The number of elements x with first <= x <= last."""
        first, last = max(first, INT64_MIN), min(last, INT64_MAX)
        return _core.count_between(self._handle, first, last) if first <= last else 0

    def runs(self) -> Iterator[range]:
        """The maximal runs of consecutive elements, in increasing order."""
        for firsts, lasts in self._chunks(runs=True):
            yield from (range(first, last + 1) for first, last in zip(firsts, lasts))

    def longest_run(self) -> range:
        """The first of the longest runs; empty for the empty set."""
        run = _core.longest_run(self._handle)
        return range(run[0], run[1] + 1) if run else range(0)

    def complement(self, max: int | None = None) -> Set:
        """What is missing: from Z_m, or between the least element and `max` (or the greatest)."""
        return wrap(_core.complement(DEFAULTS, self._handle, max), self._modulus)

    def to_numpy(self) -> numpy.typing.NDArray[numpy.int64]:
        """The elements in increasing order."""
        import numpy
        result = numpy.empty(self.size, numpy.int64)
        for done in range(0, result.size, _CHUNK):
            start = int(result[done - 1]) + 1 if done else INT64_MIN
            _core.fill(result[done:done + _CHUNK], self._handle, start, False)
        return result

    def to_svg(self) -> str:
        """A labelled picture of the set's density over its range."""
        return _core.write_set(DEFAULTS, self._handle, _core.NFOLD_FORMAT_SVG)

    def _bounds(self) -> tuple[int, int]:
        bounds = _core.bounds(self._handle)
        if bounds is None:
            raise ValueError("the set is empty")
        return bounds

    def _chunks(self, runs: bool) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
        """The firsts and lasts of runs, or the elements twice over, in growing chunks."""
        start, capacity = INT64_MIN, 64
        while start <= INT64_MAX:
            chunk = array("q", [0]) * (2 * capacity if runs else capacity)
            count = _core.fill(chunk, self._handle, start, runs)
            firsts = chunk[:count]
            lasts = chunk[capacity:capacity + count] if runs else firsts
            yield firsts, lasts
            if count < capacity:
                return
            start, capacity = lasts[-1] + 1, min(4 * capacity, _CHUNK)

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(elements for elements, _ in self._chunks(runs=False))

    def __len__(self) -> int:
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    def __contains__(self, value: Any) -> bool:
        try:
            element = int(value)
        except (TypeError, ValueError, OverflowError):
            return False
        if element != value:
            return False
        if self._modulus:
            element %= self._modulus
        return INT64_MIN <= element <= INT64_MAX and _core.contains(self._handle, element)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Set):
            return _core.equal(self._handle, other._handle)
        if isinstance(other, (set, frozenset)):
            return self.size == len(other) and other.issuperset(self)
        return NotImplemented

    def __hash__(self) -> int:
        if self.size <= _HASHED_IN_FULL:
            return hash(frozenset(self))
        return hash((self.size, self._bounds(), tuple(islice(self, _SHOWN))))

    def __le__(self, other: Set | AbstractSet[int]) -> bool:
        if not isinstance(other, (Set, set, frozenset)):
            return NotImplemented
        return _within(*self._with(other))

    def __ge__(self, other: Set | AbstractSet[int]) -> bool:
        if not isinstance(other, (Set, set, frozenset)):
            return NotImplemented
        return _within(*reversed(self._with(other)))

    def __lt__(self, other: Set | AbstractSet[int]) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: Set | AbstractSet[int]) -> bool:
        return self >= other and not self <= other

    def _with(self, other: Integers | SupportsIndex) -> tuple[Set, Set]:
        """Both operands in one group; a number stands for the set of that number."""
        if isinstance(other, Set) and other._modulus == self._modulus:
            return self, other
        elements = other if isinstance(other, Iterable) else [other]
        m = common_modulus([self, elements], None)
        return wrap(handle_of(self, m, DEFAULTS), m), wrap(handle_of(elements, m, DEFAULTS), m)

    def __add__(self, other: Integers | SupportsIndex) -> Set:
        if not _is_operand(other):
            return NotImplemented
        a, b = self._with(other)
        total = _core.multiple(DEFAULTS, (a._handle, b._handle), a._modulus, 1, None)
        return wrap(total, a._modulus)

    __radd__ = __add__

    def __neg__(self) -> Set:
        return wrap(_core.negate(DEFAULTS, self._handle), self._modulus)

    def __sub__(self, other: Integers | SupportsIndex) -> Set:
        if not _is_operand(other):
            return NotImplemented
        a, b = self._with(other)
        return a + -b

    def __rsub__(self, other: Integers | SupportsIndex) -> Set:
        if not _is_operand(other):
            return NotImplemented
        a, b = self._with(other)
        return b + -a

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> numpy.typing.NDArray[Any]:
        if copy is False:
            raise ValueError("a set cannot become an array without a copy")
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype, casting="safe")

    def __reduce__(self) -> tuple[Callable[[str, int], Set], tuple[str, int]]:
        text = _core.write_set(DEFAULTS, self._handle, _core.NFOLD_FORMAT_JSON)
        return unpickle, (text, self._modulus)

    def __repr__(self) -> str:
        shown = ", ".join(map(str, islice(self, _SHOWN)))
        modulus = f", modulus={self._modulus}" if self._modulus else ""
        if self.size > _SHOWN:
            return f"Set({{{shown}, ..., {self.max()}}}{modulus}, size={self.size})"
        return f"Set({{{shown}}}{modulus})"


def _is_operand(value: object) -> bool:
    return hasattr(value, "__iter__") or hasattr(value, "__index__")


def _within(a: Set, b: Set) -> bool:
    if a.size >= b.size:
        return a == b
    return all(b.count_between(run[0], run[-1]) == run.stop - run.start for run in a.runs())


def wrap(handle: _core.Handle, modulus: int, kind: type[Set] = Set) -> Set:
    result = object.__new__(kind)
    result._handle, result._modulus = handle, modulus
    return result


def unpickle(text: str, modulus: int) -> Set:
    """Saved pickles name this function, so it keeps its name and its module."""
    return wrap(_core.read_set(DEFAULTS, text, modulus), modulus)


def common_modulus(operands: Iterable[Integers], modulus: int | None) -> int:
    """The modulus asked for, or else the one that the operands carry; 0 for the integers."""
    if modulus is not None:
        return checked_modulus(modulus)
    carried = {a._modulus for a in operands if isinstance(a, Set) and a._modulus}
    if len(carried) > 1:
        raise ValueError(f"the sets have different moduli: {sorted(carried)}")
    return carried.pop() if carried else 0


def handle_of(elements: Integers, modulus: int, settings: _core.Packed) -> _core.Handle:
    if isinstance(elements, Set):
        if elements._modulus == modulus:
            return elements._handle
        return _core.reduce(settings, elements._handle, modulus)
    if isinstance(elements, range):
        return _core.from_ranges(settings, range_columns([elements]), modulus)
    return _core.from_elements(settings, integers(elements), modulus)
