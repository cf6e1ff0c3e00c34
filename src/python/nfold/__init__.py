"""Exact sumsets A1 + ... + An, modulo m or over the integers.

>>> list(sumset([{0, 3}, {0, 4}], modulus=12))
[0, 3, 4, 7]

A set may be any iterable of integers, a range (which is not expanded), a NumPy array or a Set.
Computations release the GIL and stop on Ctrl-C.
"""

from . import _core
from ._convert import Settings
from ._set import Set
from ._sums import (Symmetry, Term, convolve, multiple, subset_sums, subset_witness, sum_within,
                    sumset, symmetry, witness)

__all__ = ["Set", "Settings", "Symmetry", "Term", "convolve", "multiple", "subset_sums",
           "subset_witness", "sum_within", "sumset", "symmetry", "witness"]
__version__ = _core.version
