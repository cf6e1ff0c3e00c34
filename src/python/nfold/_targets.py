"""Questions about one target, which are answered without building every sum."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple, Unpack

from . import _core
from ._amounts import Number, Numbers, from_units
from ._convert import Settings, pack
from ._question import Interval, Question, SubsetOptions, SumOptions, of_items, of_sets
from ._sums import Term

Side = Literal["below", "above", "either"]
_SIDES = ("below", "above", "either")  # as in nfold.h


class Frobenius(NamedTuple):
    """The greatest gap of a numerical semigroup (-1 if it has none), and the number of gaps.

    >>> nfold.frobenius([3, 5]).number
    7
    """

    number: Any
    genus: int


def _contains(question: Question, target: Number | Interval) -> bool:
    return _core.has_sum(question.settings, question.asked, *question.ends(target))


def _settle(question: Question, target: Number | Interval, closest: Side | None) -> int | None:
    """The sum that a witness is for; None if it is clear that there is none."""
    first, last = question.ends(target)
    if closest is not None and closest not in _SIDES:
        raise ValueError(f"closest must be one of {', '.join(_SIDES)}")
    side = None if closest is None else _SIDES.index(closest)
    return _core.witness_target(question.settings, question.asked, first, last, side)


def _terms(question: Question, terms: _core.Terms) -> list[Term]:
    return [Term(position, from_units(element, question.places), times)
            for position, element, times in terms]


def _witness(question: Question, target: Number | Interval, closest: Side | None,
             fewest: bool = False) -> list[Term] | None:
    total = _settle(question, target, closest)
    if total is None:
        return None
    flags = _core.NFOLD_FEWEST if fewest else 0
    terms = _core.find_witness(question.settings, question.asked, total, flags)
    return None if terms is None else _terms(question, terms)


def _witnesses(question: Question, target: Number | Interval, closest: Side | None,
               fewest: bool = False) -> Iterator[list[Term]]:
    """Starts the search at once, so that a bad question raises here and not in the loop."""
    total = _settle(question, target, closest)
    flags = _core.NFOLD_FEWEST if fewest else 0
    search = None if total is None else _core.search_new(*question[:2], total, flags)

    def generate() -> Iterator[list[Term]]:
        while search and (terms := _core.search_next(question.settings, search)) is not None:
            yield _terms(question, terms)

    return generate()


def contains(sets: Iterable[Numbers], target: Number | Interval, modulus: Number | None = None, *,
             decimals: int | None = None, **options: Unpack[SumOptions]) -> bool:
    """Whether `target` is in sumset(). For a range or a pair (first, last), whether any of it is.

    >>> contains([{0, 3}, {0, 4}], 5), contains([{0, 3}, {0, 4}], (5, 7))
    (False, True)
    """
    return _contains(of_sets(sets, modulus, decimals, options), target)


def subset_contains(items: Numbers, target: Number | Interval, modulus: Number | None = None, *,
                    decimals: int | None = None, **options: Unpack[SubsetOptions]) -> bool:
    """The same for subset_sums(). Unbounded items need no `max`.

    >>> subset_contains([6, 9, 20], 43, unbounded=True)
    False
    """
    return _contains(of_items(items, modulus, decimals, options), target)


def witness(sets: Iterable[Numbers], target: Number | Interval, modulus: Number | None = None, *,
            closest: Side | None = None, decimals: int | None = None,
            **options: Unpack[SumOptions]) -> list[Term] | None:
    """Which elements of the sets add up to `target` in sumset(); None if none do.

    For a range or a pair (first, last), the witness is for its least sum. With `closest`, a target
    that is no sum gives way to the nearest on that side, the lower in a tie.

    >>> witness([{0, 3}, {0, 4}], 6, closest="above")
    [Term(position=0, element=3, times=1), Term(position=1, element=4, times=1)]
    """
    return _witness(of_sets(sets, modulus, decimals, options), target, closest)


def subset_witness(items: Numbers, target: Number | Interval, modulus: Number | None = None, *,
                   closest: Side | None = None, fewest: bool = False, decimals: int | None = None,
                   **options: Unpack[SubsetOptions]) -> list[Term] | None:
    """The same for subset_sums(); with `fewest`, a witness with the fewest terms.

    >>> subset_witness([1, 3, 4], 6, unbounded=True, fewest=True)
    [Term(position=1, element=3, times=2)]
    >>> [term.position for term in subset_witness(["410.25", 1002.1, "$77.40"], 487.65, decimals=2)]
    [0, 2]
    """
    return _witness(of_items(items, modulus, decimals, options), target, closest, fewest)


def witnesses(sets: Iterable[Numbers], target: Number | Interval, modulus: Number | None = None, *,
              closest: Side | None = None, decimals: int | None = None,
              **options: Unpack[SumOptions]) -> Iterator[list[Term]]:
    """A generator of every witness(), each once.

    >>> len(list(witnesses([range(1, 7), range(1, 7)], 7)))
    6
    """
    return _witnesses(of_sets(sets, modulus, decimals, options), target, closest)


def subset_witnesses(items: Numbers, target: Number | Interval, modulus: Number | None = None, *,
                     closest: Side | None = None, fewest: bool = False, decimals: int | None = None,
                     **options: Unpack[SubsetOptions]) -> Iterator[list[Term]]:
    """A generator of every subset_witness(), each once. With unbounded items it may never end.

    >>> sorted([term.element for term in terms] for terms in subset_witnesses([1, 2, 3, 4], 5))
    [[1, 4], [2, 3]]
    """
    return _witnesses(of_items(items, modulus, decimals, options), target, closest, fewest)


def frobenius(generators: Numbers, *, decimals: int | None = None,
              **settings: Unpack[Settings]) -> Frobenius:
    """The greatest number that is no sum of any number of the generators, and how many are none.

    >>> frobenius([6, 9, 20])
    Frobenius(number=43, genus=22)
    """
    question = of_items(generators, None, decimals, {})
    number, genus = _core.frobenius(pack(settings), question.asked)
    return Frobenius(from_units(number, question.places), genus)


def apery_set(generators: Numbers, *, decimals: int | None = None,
              **settings: Unpack[Settings]) -> list[Any]:
    """The least such sum in each residue class of the least generator, by residue.

    >>> apery_set([6, 9, 20])
    [0, 49, 20, 9, 40, 29]
    """
    question = of_items(generators, None, decimals, {})
    least = _core.apery_set(pack(settings), question.asked)
    return least if decimals is None else [from_units(units, question.places) for units in least]
