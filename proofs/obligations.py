"""What must be proved, and the bugs that each proof must catch."""

from typing import NamedTuple


class Mutant(NamedTuple):
    """A plausible bug: in `function`, the text `right` becomes `wrong`."""

    function: str
    clause: str  # what must then fail: a clause's name, a kind of run-time error, or @variant
    right: str
    wrong: str


class Unit(NamedTuple):
    """A file that is proved whole. Every C function in it needs a mutant."""

    path: str
    mutants: tuple[Mutant, ...]
    wraps: bool = False  # it discards high bits on purpose, so unsigned overflow is no error


# Slowest first, so that the cores finish together.
UNITS = (
    Unit("src/kernel/symmetry.c", (
        Mutant("write_gaps", "gaps", "m - (a[n - 1] - a[0]);", "m - a[n - 1];"),
        Mutant("is_border", "exact", "size_t i = 0; i < k; i++", "size_t i = 0; i + 1 < k; i++"),
        Mutant("period_of_step", "rotation", "period = a[step] - a[0];", "period = a[step];"),
        Mutant("period_of_step", "rotation", "if (is_border(gaps, n, step))", "if (step < n)"),
        Mutant("nf_least_period", "step", "gaps, n - borders[n - 1]);", "gaps, borders[n - 1]);"),
    )),
    Unit("src/kernel/stack.c", (
        Mutant("nf_stack_init", "sound", "stack->read = 0;", "stack->read = 1;"),
        Mutant("nf_stack_must_merge", "exact", "top->first > (below", "top->first >= (below"),
        Mutant("write_entry", "entry", "entry->end = end;", "entry->end = first;"),
        Mutant("write_extent", "header", "stack->read = read;", "stack->read = depth;"),
        Mutant("set_top", "header", "(stack, index + 1, end);", "(stack, index, end);"),
        Mutant("nf_stack_push", "size", "size, size - 1);\n}", "size, size);\n}"),
        Mutant("nf_stack_merge", "range",
               "below->first, top->end, size", "top->first, top->end, size"),
        Mutant("nf_stack_merge", "parts", "fired ? size - 1 : below->excess", "below->excess"),
        Mutant("nf_stack_reduce", "modulus",
               "stack->modulus = period;", "stack->modulus /= period;"),
        Mutant("nf_stack_resize", "part",
               "entry->end, size, size - 1", "entry->end, size, entry->excess"),
    )),
    Unit("src/kernel/levels.c", (
        Mutant("nf_levels_start", "leaves", "levels->done = count;", "levels->done = 0;"),
        Mutant("nf_levels_climb", "sound", "nodes -= levels->nodes / 2;", "nodes /= 2;"),
        Mutant("keep_node", "running",
               "total = levels->total + size;", "total = levels->total + size - 1;"),
        Mutant("cut_level", "complete", "levels->truncated = true;", "levels->truncated = false;"),
        Mutant("nf_levels_record", "under_bound",
               "(size < levels->guess + levels->nodes - levels->total)",
               "(size <= levels->guess + levels->nodes - levels->total)"),
        Mutant("nf_levels_accept", "exact", "[0] <= levels->guess;", "[0] <= levels->guess + 1;"),
    )),
    Unit("spec/sumset.c", (
        Mutant("ref_rank", "@variant", "low = middle + 1;", "low = middle;"),
        Mutant("ref_insert", "elements",
               "if (rank < size && set[rank] == x)", "if (set[rank] == x)"),
        Mutant("ref_add", "signed_overflow",
               "((uint64_t)x + (uint64_t)y) % m", "(uint64_t)(x + y) % m"),
        Mutant("ref_sum_arrays", "overflow", "a[i] > INT64_MAX - b[j]", "a[i] >= INT64_MAX - b[j]"),
        Mutant("ref_sum_arrays", "sums", "size_t i = 0; i < na;", "size_t i = 1; i < na;"),
    )),
    Unit("src/kernel/union.c", (
        Mutant("append", "added", "out[count] = value;", "out[count + 1] = value;"),
        Mutant("append_rest", "range", "size_t i = from; i < n;", "size_t i = from; i <= n;"),
        Mutant("nf_union", "b_greater", "j += y <= x;", "j += y < x;"),
    )),
    Unit("src/kernel/borders.c", (
        Mutant("next_border", "none_longer", "k = borders[k - 1];", "k = 0;"),
        Mutant("nf_borders", "table", "borders[0] = 0;", "borders[0] = 1;"),
    )),
    Unit("src/kernel/rotate.c", (
        Mutant("nf_rotate", "staying", "a[kept - 1] >= wrap", "a[kept - 1] > wrap"),
    )),
    Unit("src/kernel/coalesce.c", (
        Mutant("write_run", "written",
               "runs[2 * index + 1] = last;", "runs[2 * index + 1] = last + 1;"),
        Mutant("nf_coalesce", "closed", "runs[2 * next] <= last + 1;", "runs[2 * next] <= last;"),
        Mutant("nf_coalesce", "joined", "last = end > last ? end : last;", "last = end;"),
    )),
    Unit("src/kernel/shift_or.c", (
        Mutant("nf_shift_in", "shift", "doubled << (63 - (int)bits);", "high << (64 - bits);"),
        Mutant("nf_shift_in", "joined", "word | lower | upper;", "word ^ (lower | upper);"),
        Mutant("nf_shift_or", "word", "src[i], src[i + 1], bits);", "src[i], 0, bits);"),
    ), wraps=True),
    Unit("src/kernel/modular.h", (
        Mutant("nf_add_mod", "unsigned_overflow", "return a < m - b ?", "return a + b < m ?"),
        Mutant("nf_sub_mod", "residue", "return a >= b ?", "return a > b ?"),
        Mutant("nf_residue", "signed_overflow",
               "m - 1 - (uint64_t)(-(x + 1)) % m", "(m - (uint64_t)(-x) % m) % m"),
    )),
    Unit("src/kernel/kneser.h", (
        Mutant("nf_kneser_fires", "unsigned_overflow", "z < x - 1 + y;", "z < x + y - 1;"),
        Mutant("nf_kneser_fires", "exact", "z < x - 1 + y;", "z <= x - 1 + y;"),
    )),
)
