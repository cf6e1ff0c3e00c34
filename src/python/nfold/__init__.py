"""Exact sumsets A1 + ... + An, modulo m or over the integers.

>>> list(sumset([{0, 3}, {0, 4}], modulus=12))
[0, 3, 4, 7]

A set may be any iterable of integers, a range (which is not expanded), a NumPy array or a Set.
Computations release the GIL and stop on Ctrl-C.
"""

from . import _core
from ._amounts import Amounts, Column, read_column
from ._convert import Settings
from ._counting import convolve, convolve_all, plot_weights, subset_ways, ways
from ._question import SubsetOptions, SumOptions
from ._set import Set
from ._sums import (Symmetry, Term, count_subset_sums, count_sums, multiple, subset_sums,
                    sum_within, sumset, symmetry)
from ._targets import (Frobenius, apery_set, contains, frobenius, subset_contains, subset_witness,
                       subset_witnesses, witness, witnesses)

__all__ = ["Amounts", "Column", "Frobenius", "Set", "Settings", "SubsetOptions", "SumOptions",
           "Symmetry", "Term", "apery_set", "contains", "convolve", "convolve_all",
           "count_subset_sums", "count_sums", "frobenius", "multiple", "plot_weights",
           "read_column", "subset_contains", "subset_sums", "subset_ways", "subset_witness",
           "subset_witnesses", "sum_within", "sumset", "symmetry", "ways", "witness", "witnesses"]
__version__ = _core.version
