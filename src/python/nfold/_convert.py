"""Checks Python values and turns them into what the extension takes. Nothing ever wraps."""

from __future__ import annotations

import operator
import sys
from array import array
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypedDict

if TYPE_CHECKING:
    from ._core import Buffer, Packed, Weights

INT64_MIN, INT64_MAX = -2**63, 2**63 - 1
TOO_LARGE = "an integer does not fit in 64 signed bits"
_ALGORITHMS = ("auto", "las-vegas", "deterministic", "prime", "proved")  # as in nfold.h

Integers = Iterable[SupportsIndex]
Vector = Mapping[int, float] | Iterable[float]


class Settings(TypedDict, total=False):
    """The keywords that every computation takes. None of them changes an answer.

    >>> nfold.sumset([{0, 3}, {0, 4}], threads=1, memory=2**20, certify=True)
    Set({0, 3, 4, 7})
    """

    algorithm: Literal["auto", "proved", "las-vegas", "deterministic", "prime"]
    certify: bool  # confirm the result with proved code
    seed: int
    threads: int  # at most this many; 0 for one a processor
    memory: int  # a budget in bytes; 0 for what the machine has
    progress: Callable[[float], object] | None  # gets 0 to 1, and may raise to cancel


DEFAULTS: Packed = (0, False, 0, 0, 0, None)


def natural(name: str, value: SupportsIndex, bits: int = 63, least: int = 0) -> int:
    number = operator.index(value)
    if number < least:
        raise ValueError(f"{name} must be at least {least}")
    if number >> bits:
        raise OverflowError(f"{name} must be below 2**{bits}")
    return number


def checked_modulus(modulus: int | None, name: str = "modulus") -> int:
    """The library's modulus, which is 0 for the integers."""
    return 0 if modulus is None else natural(name, modulus, least=1)


def pack(settings: Settings, known: type = Settings) -> Packed:
    """`known` is Settings, or an extension of it that the caller reads too."""
    if not settings:
        return DEFAULTS
    for name in settings.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {name!r}")
    algorithm = settings.get("algorithm", "auto")
    if algorithm not in _ALGORITHMS:
        raise ValueError(f"algorithm must be one of {', '.join(_ALGORITHMS)}")
    progress = settings.get("progress")
    if progress is not None and not callable(progress):
        raise TypeError("progress must be callable")
    return (_ALGORITHMS.index(algorithm),
            bool(settings.get("certify")),
            natural("seed", settings.get("seed", 0), 64),
            natural("threads", settings.get("threads", 0), 32),
            natural("memory", settings.get("memory", 0), 64),
            progress)


def _as_ndarray(values: object) -> Any:
    """A one-dimensional NumPy array of machine numbers, or None if `values` must be iterated."""
    if not hasattr(values, "__array__") or "numpy" not in sys.modules:
        return None
    numpy = sys.modules["numpy"]
    if numpy.ma.is_masked(values):
        raise ValueError("the array has masked entries; pass its compressed()")
    result = numpy.asarray(values)
    if result.ndim != 1:
        raise ValueError(f"expected an array of one dimension, not {result.ndim}")
    return None if result.dtype.kind == "O" or result.size == 0 else result


def _contiguous(values: Any, dtype: str) -> Buffer:
    return sys.modules["numpy"].require(values, dtype, "CA")


def integers(values: Integers) -> Buffer:
    """The values as a buffer of int64_t."""
    if type(values) is array and values.typecode == "q":
        return values
    block = _as_ndarray(values)
    if block is None:
        listed: list[Any] = list(values)  # array() itself would take bytes as its raw memory
        try:
            return array("q", listed)
        except OverflowError:
            raise OverflowError(TOO_LARGE) from None
    if block.dtype.kind not in "iu":
        hint = "; numpy.flatnonzero() turns a mask into a set" if block.dtype.kind == "b" else ""
        raise TypeError(f"expected an array of integers, not of {block.dtype}{hint}")
    if block.dtype.kind == "u" and int(block.max()) > INT64_MAX:
        raise OverflowError(TOO_LARGE)
    return _contiguous(block, "int64")


def range_columns(ranges: Iterable[range]) -> Buffer:
    """The firsts, then the lasts, then the unsigned steps of the ranges that are not empty."""
    rising = [r if r.step > 0 else r[::-1] for r in ranges if r]
    columns = integers([r[0] for r in rising] + [r[-1] for r in rising])
    columns.frombytes(array("Q", [r.step if r[1:] else 1 for r in rising]).tobytes())
    return columns


def _limbs(weights: list[int]) -> tuple[Buffer, Buffer]:
    """The digits of all the weights in base 2**64, and how many each has."""
    if min(weights) < 0:
        raise ValueError("a weight is negative")
    lengths = array("Q", [weight.bit_length() // 64 + 1 for weight in weights])
    digits = b"".join(w.to_bytes(8 * length, "little") for w, length in zip(weights, lengths))
    return array("Q", digits), lengths


def _indices_and_weights(terms: Any) -> tuple[Buffer | None, Any]:
    if isinstance(terms, (set, frozenset)) or hasattr(terms, "modulus"):
        raise TypeError("a set is not a vector; dict.fromkeys(A, 1) is its indicator")
    if not hasattr(terms, "items"):
        return None, terms
    if hasattr(terms, "__array__"):  # a pandas Series, which is no Mapping, but has an index
        return integers(terms.index), terms
    pairs = list(terms.items())
    return integers([i for i, _ in pairs]), [w for _, w in pairs]


def vector(terms: Vector, big: bool) -> Weights:
    """A vector for the extension. Whole weights may pass 2**63 only if `big`."""
    indices, weights = _indices_and_weights(terms)
    block = _as_ndarray(weights)
    if block is not None and block.dtype.kind == "f":
        return indices, _contiguous(block, "float64"), True, None
    if block is None:
        weights = list(weights)
        if not all(hasattr(weight, "__index__") for weight in weights):
            return indices, array("d", weights), True, None
    else:
        weights = block.astype("int64") if block.dtype.kind == "b" else block
    try:
        return indices, integers(weights), False, None
    except OverflowError:
        if not big:
            raise OverflowError(f"{TOO_LARGE}; convolve_all() takes any size") from None
    limbs, lengths = _limbs([operator.index(weight) for weight in weights])
    return indices, limbs, False, lengths
