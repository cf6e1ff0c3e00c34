"""Questions other than a plain sum, each against the program that a specialist would use."""
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from harness import BUILD, HERE, Harness
from shapes import sparse_polynomial
from tables import factor, heading, require_equal, row, times, verdict
from workloads import Settings, uniform


@dataclass(frozen=True)
class Case:
    """The lines of an input file, and two commands in which FILE stands for it.

    A command starts with nfold, python, or one of the programs of CMakeLists.txt."""
    rows: Iterable[Iterable[float]]
    ours: str
    theirs: str


@dataclass(frozen=True)
class Question:
    generate: Callable[[Random], Case]
    specialist: str
    target: float
    compared: Callable[[str], str] = str  # the part of each output that must agree

    @property
    def name(self) -> str:
        return self.generate.__name__


def modular(random: Random) -> Case:
    """subset sums of small multiples of three residues, which fill the group slowly"""
    m = 4194301
    units = [random.randrange(m) for _ in range(3)]
    items = [unit * random.randint(1, 2) % m for unit in units for _ in range(95)]
    random.shuffle(items)
    return Case([items], f"nfold subsets -m {m} --count FILE", f"specialists modular FILE {m}")


def halves(random: Random) -> Case:
    """50 items of 56 bits, and a target that is no sum"""
    items = [random.randrange(2**56) for _ in range(50)]
    target = sum(items) // 2
    return Case([items], f"nfold subsets --contains {target} FILE",
                f"specialists halves FILE {target}")


def frobenius(random: Random) -> Case:
    """12 generators from 20 to 40 million"""
    generators = [random.randrange(2 * 10**7, 4 * 10**7) for _ in range(12)]
    return Case([generators], "nfold frobenius FILE", "specialists frobenius FILE")


def terms(random: Random) -> Case:
    """exactly 200 of 2000 items below 100,000"""
    return Case([random.sample(range(1, 10**5), 2000)], "nfold subsets --terms 200 --count FILE",
                "specialists terms FILE 200")


def restricted(random: Random) -> Case:
    """three different elements of 4000 below 10^8"""
    return Case([random.sample(range(1, 10**8), 4000)], "nfold subsets --terms 3 --count FILE",
                "specialists terms FILE 3")


def fewest(random: Random) -> Case:
    """the fewest of 31 coins that pay about 10^8"""
    target = 10**8 + random.randrange(1000)
    coins = [1, *random.sample(range(2, 20000), 30)]
    return Case([coins], f"nfold subsets --unbounded --fewest --witness {target} FILE",
                f"specialists fewest FILE {target}")


def dice(random: Random) -> Case:
    """the ways to one total of 5000 twenty-sided dice"""
    target = 52000 + random.randrange(500)
    return Case([range(1, 21)], f"nfold sum --times 5000 --ways={target} FILE",
                f"specialists ways FILE 5000 {target}")


def partitions(random: Random) -> Case:
    """the ways to halve 2000 items up to 1000"""
    items = [random.randint(1, 1000) for _ in range(2000)]
    target = sum(items) // 2
    return Case([items], f"nfold subsets --ways={target} FILE",
                f"specialists subset-ways FILE {target}")


def representations(random: Random) -> Case:
    """the ways to one sum of two sets of a million below 20 million"""
    return Case(uniform(random, 2, 10**6, 2 * 10**7), "nfold sum --rows --ways=20000000 FILE",
                "specialists ways FILE 1 20000000")


def series(random: Random) -> Case:
    """the ways to 500,000 from a million items, modulo 998244353"""
    items = [random.randint(1, 500000) for _ in range(10**6)]
    return Case([items], "nfold subsets --ways=500000 --ways-mod 998244353 FILE",
                "specialists series FILE 500000 998244353")


def multiple(random: Random) -> Case:
    """--times 1000, of 8 numbers below 100,000"""
    return Case(uniform(random, 1, 8, 10**5), "nfold sum --times 1000 --count FILE",
                "specialists multiple FILE 1000")


def capped(random: Random) -> Case:
    """--max 3e7, with 10,000 items from 1 to 30 million"""
    items = [random.randrange(10**6, 3 * 10**7) for _ in range(10000)]
    return Case([items], "nfold subsets --max 3e7 --count FILE", "specialists capped FILE 30000000")


def dense_counts(random: Random) -> Case:
    """the call that gives all the counts of two sets of a million below 20 million"""
    return Case(uniform(random, 2, 10**6, 2 * 10**7), "counts sets FILE",
                "specialists dense-counts FILE")


def sparse_counts(random: Random) -> Case:
    """the call that gives all the counts of the shape sparse_polynomial"""
    return Case(sparse_polynomial(Settings(random, 1, None)).summands, "counts sets FILE",
                "specialists sparse-counts FILE")


def real_text(random: Random) -> Case:
    """the square of a million doubles, from text to text"""
    return Case([[random.random()] for _ in range(10**6)], "nfold convolve --dense FILE FILE",
                "python scipy_text FILE FILE")


def real_call(random: Random) -> Case:
    """the call that convolves two vectors of a million doubles"""
    return Case([[random.random() for _ in range(10**6)] for _ in range(2)], "counts reals FILE",
                "python scipy_call FILE")


def tiny_sets(random: Random) -> Case:
    """Python's loop over len(A + A) - len(A - A), for 200,000 sets of 8 below 30"""
    return Case(uniform(random, 200000, 8, 30), "python tiny_sets FILE",
                "python comprehensions FILE")


def number_of_terms(output: str) -> str:
    return str(sum(int(line.split()[-1]) for line in output.splitlines()))


def middle_weight(output: str) -> str:
    lines = output.splitlines()
    return f"{len(lines)} {float(lines[len(lines) // 2].split()[1]):.8e}"


QUESTIONS = (
    Question(modular, "rolling hashes", 100),
    Question(halves, "Horowitz and Sahni", 4),
    Question(frobenius, "round robin", 10),
    Question(terms, "a bitset for each size", 30),
    Question(restricted, "a bitset for each size", 2),
    Question(fewest, "the textbook table", 50, number_of_terms),
    Question(dice, "`fmpz_poly_pow`", 2),
    Question(partitions, "`fmpz_poly_mullow` tree", 8),
    Question(representations, "`fmpz_poly_mullow`", 20),
    Question(series, "`nmod_poly_exp_series`", 3),
    Question(multiple, "bitset", 1),
    Question(capped, "bitset", 1),
    Question(dense_counts, "`fmpz_poly_mul`", 3),
    Question(sparse_counts, "`fmpz_mpoly_mul`", 1),
    Question(real_text, "SciPy's `fftconvolve`", 1, middle_weight),
    Question(real_call, "SciPy's `fftconvolve`", 1),
    Question(tiny_sets, "set comprehensions", 4),
)


def command(harness: Harness, line: str, path: str) -> list[str]:
    name, *words = [path if word == "FILE" else word for word in line.split()]
    if name == "python":
        os.environ["PYTHONPATH"] = str(harness.python_package())
        return [sys.executable, str(HERE / "in_python.py"), *words]
    return [str(harness.nfold_path) if name == "nfold" else harness.program(name), *words]


def against_specialists(harness: Harness, questions: Sequence[Question]) -> Iterator[str]:
    yield heading("question", "specialist", "its s", "its CPU s", "nfold s", "its CPU s", "its MiB",
                  "faster by", "target", words=2)
    path = BUILD / "inputs" / "question.txt"
    path.parent.mkdir(parents=True, exist_ok=True)
    for question in questions:
        case = question.generate(Random(harness.seed))
        path.write_text("".join(" ".join(map(str, line)) + "\n" for line in case.rows))
        ours, theirs = harness.must_race(*(command(harness, line, str(path))
                                           for line in (case.ours, case.theirs)))
        require_equal(question.name, question.compared(ours.output),
                      question.compared(theirs.output), question.specialist)
        ratio = theirs.seconds / ours.seconds
        yield row(question.name, question.specialist, *times(theirs), *times(ours),
                  f"{ours.mebibytes:.0f}", factor(ratio), verdict(ratio, question.target))
