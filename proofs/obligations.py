"""What must be proved, and the bugs that each proof must catch."""

from typing import NamedTuple


class Mutant(NamedTuple):
    """A plausible bug: in `function`, the text `right` becomes `wrong`."""

    function: str
    clause: str  # what must then fail: a clause's name, a kind of run-time error, or @variant
    right: str
    wrong: str
    test: str = ""  # the case that shows the failure on a real input, if not the unit's


class Unit(NamedTuple):
    """A file that is proved whole. Every C function in it needs a mutant."""

    path: str
    test: str  # SUITE:CASES, for tests/test_SUITE.c and a CMocka pattern
    mutants: tuple[Mutant, ...]
    words: bool = False  # it takes words apart and discards bits, so unsigned overflow is no error


# Contracts that are assumed: they stand for the caller's callbacks.
TRUSTED = {"nf_meter_starts", "nf_meter_allows"}

# Slowest first, so that the cores finish together.
UNITS = (
    Unit("src/kernel/step.c", "proved_driver:driver_*", (
        Mutant("add_to_list", "sum", "sum.ending, false, sum.size,",
               "sum.ending, false, p.length,"),
        Mutant("add_to_residues", "moved", "p.length, d, d};", "p.length, d, 0};"),
        Mutant("add_to_integers", "sound", "sum.outline};", "p.outline};"),
        Mutant("pair_sum", "sum", "return add_to_residues(in, s, p, i, meter);", "return p;"),
        Mutant("advance", "each", "q = pair_sum(in, s, p, i, meter);",
               "q = pair_sum(in, s, p, i, meter); q.ending = NF_FINISHED;"),
        Mutant("to_bitset", "used", "s.sum[n - 1] / 64 + 1;", "s.sum[0] / 64 + 1;"),
        Mutant("choose_form", "space", "words + 2 > s.capacity", "words > s.capacity"),
        Mutant("size_of", "mem_access", "size_t last = p.length - 1;",
               "size_t last = 4 * p.length;"),
        Mutant("nf_partial_add", "sum", "(t, i + 1) */;\n    return q;",
               "(t, i + 1) */;\n    return p;"),
    )),
    Unit("src/kernel/bitset_sum.c", "proved_driver:bitsets_*", (
        Mutant("set_bit", "others", "words[i] = after;", "words[0] = after;", "lists_become_*"),
        Mutant("nf_bitset_of_list", "zero", "words[i] = 0;", "words[i] &= 1;", "lists_become_*"),
        Mutant("write_source", "words", "source[first] = 0;", ""),
        Mutant("copy_bits", "last", "last = nf_low_bits(top, tail);", "last = top;"),
        Mutant("make_source", "margins", "copy_bits(source, sum, s);", ""),
        Mutant("or_in_place", "words", "end - first, bits);", "end - first, 0);"),
        Mutant("or_words", "from", "size_t skip = from / 64;", "size_t skip = from / 128;"),
        Mutant("or_moved", "gain", "from -= rest;", ""),
        Mutant("or_translate", "bits", "if (s.modulus != 0)", "if (s.modulus != 0 && shift >= 64)"),
        Mutant("nf_bitset_sum", "elements", "or_translate(sum, source, s, shift);",
               "or_translate(sum, source, s, shift / 2);"),
    )),
    Unit("src/kernel/fold.c", "proved_driver:driver_*", (
        Mutant("nf_fold_start", "zero", "s.sum[0] = 0;", "s.sum[0] = p.width > 1;"),
        Mutant("add_round", "sum", "size_t i = 0; i != in.count;", "size_t i = 1; i < in.count;"),
        Mutant("same_words", "equal", "size_t i = 0; i != n;", "size_t i = 0; i != n / 2;"),
        Mutant("save", "copied", "nf_copy_words(copy, s.sum, p.length);",
               "nf_copy_words(s.sum, copy, p.length);"),
        Mutant("add_compared_round", "kept", " || !same_words(s.sum, copy, p.length)", ""),
        Mutant("add_rounds", "sum", "t = next.rounds;", "t = times;"),
        Mutant("nf_fold_arrays", "least", "if (in.modulus != 0) {",
               "if (in.modulus != 0 && p.dense) {"),
    )),
    Unit("src/kernel/witness.c", "checkers:products_*", (
        Mutant("magnitude", "signed_overflow", "(uint64_t)(-(x + 1)) + 1", "(uint64_t)(-x)"),
        Mutant("add_residue", "division", "{quotient + 1, remainder", "{quotient, remainder"),
        Mutant("divide_product", "division", "{0, b == 1 ? a : 0}", "{0, a}"),
        Mutant("add_product", "value", "x.high + (x.middle >= UINT64_MAX - carry ? 1U : 0U)",
               "x.high"),
        Mutant("add_up_exactly", "exact", " && left.high == right.high;", ";"),
        Mutant("product_mod", "division", "divide_product(a, b, m);", "divide_product(a, a, m);"),
        Mutant("total_mod", "total", "sum = nf_add_mod(sum, product_mod",
               "sum = nf_add_mod(0, product_mod"),
        Mutant("nf_terms_add_up", "exact", "product_mod(target, 1, m)", "(uint64_t)target % m"),
        Mutant("nf_terms_are_items", "items", "position >= term->position",
               "position > term->position", "terms_*"),
        Mutant("nf_terms_number_between", "exact", "used >= least;", "used > least;", "terms_*"),
        Mutant("nf_terms_fill_positions", "times", "return open == count ||", "return used == 0 ||",
               "terms_*"),
    )),
    Unit("spec/iterated.c", "reference:*_the_definition", (
        Mutant("copy_back", "copied", "out[i] = next[i];", "out[i] = next[0];"),
        Mutant("add_set", "pairs", "size > capacity / nb", "size > capacity", "sums_at_*"),
        Mutant("add_slice", "slice", "b = a + from;", "b = a;"),
        Mutant("ref_multiple_arrays", "ends", "from = start[i],", "from = start[0],"),
        Mutant("add_item", "pair", "{0, item};", "{item, item};"),
        Mutant("ref_subset_arrays", "item", "item = items[i];", "item = items[0];"),
    )),
    Unit("src/kernel/list_sum.c", "proved_driver:lists_take_*", (
        Mutant("nf_copy_words", "copied", "to[i] = from[i];", "to[i] = from[0];"),
        Mutant("copy_list", "copied", "nf_copy_words(to, from, n);",
               "nf_copy_words(to, from, n / 2);"),
        Mutant("translate_below", "moved", "a[count] < end;", "a[count] <= end;"),
        Mutant("translate_round", "plain", "(out, a, n, shift, d);\n    /*@ assert after",
               "(out, a, n, 0, d);\n    /*@ assert after"),
        Mutant("translate", "elements", "if (d == 0)", "if (d == 0 || shift == 1)"),
        Mutant("unite", "above", "s.sum[size - 1] < s.moved[0]", "s.sum[size - 1] <= s.moved[0]"),
        Mutant("add_translate", "elements", "return unite(s, size, count);",
               "return unite(s, size, count / 2);"),
        Mutant("add_translates", "arrays", "j != to && 2 * size <= capacity;",
               "j != to && size <= capacity;"),
        Mutant("nf_list_sum", "complete", "d, b, from, to, meter);\n    /*@ assert elements",
               "d, b, to, to, meter);\n    /*@ assert elements"),
    )),
    Unit("src/kernel/quotient.c", "proved_driver:sets_move_*", (
        Mutant("next_candidate", "next", "next = m / most;", "next = m / most + 1;"),
        Mutant("least_period_of_bits", "least", "uint64_t d = 1;", "uint64_t d = m > 1 ? 2 : 1;"),
        Mutant("period_of_bitset", "least",
               "return least_period_of_bits(words, p.length, p.width);",
               "return p.width;"),
        Mutant("period_of_list", "least", "    return d;\n}\n\n/* The part",
               "    return p.width;\n}\n\n/* The part"),
        Mutant("first_period", "form", "(d - 1) / 64 + 1", "d / 64 + 1"),
        Mutant("move_to_quotient", "least", "    return q;", "    return p;"),
        Mutant("nf_partial_reduce", "least",
               "return move_to_quotient(s, p, d) /*@ ghost (in, t, i) */;",
               "return p;"),
    )),
    Unit("src/kernel/ends_sum.c", "proved_driver:long_runs_*", (
        Mutant("reach_of", "covers", "greatest / 64 + 1;", "greatest / 128 + 1;"),
        Mutant("is_full", "full", "nf_word_is_full(words[i]);", "nf_word_is_full(words[i] | 1);"),
        Mutant("trim", "zero", "words[end - 1] == 0)", "words[end - 1] != UINT64_MAX)"),
        Mutant("widen", "full", "is_full(words, first - 1)", "is_full(words, end - 1)"),
        Mutant("add_between", "elements", "if (first == end)", "if (first + 1 >= end)"),
        Mutant("add_at_ends", "first_pass", "length, 0, low, b,", "length, low, low, b,"),
        Mutant("nf_ends_sum", "no_rise", "? outline.used + reach :",
               "? outline.used + reach - 1 :"),
    )),
    Unit("src/kernel/period.c", "checkers:pieces_*", (
        Mutant("first_of", "first", "runs ? data[2 * i] :", "runs ? data[i] :"),
        Mutant("last_of", "last", "runs ? data[2 * i + 1] :", "runs ? data[2 * i] :"),
        Mutant("is_carried", "exact", "(first > d ? first - d : 0) &&",
               "(first > d ? first - d : 0) ||"),
        Mutant("nf_pieces_have_period", "high", "n - 1 - step) < m - d)", "n - 1 - step) < 1)"),
        Mutant("word_or_zero", "bits", "i < length ? words[i]", "i + 1 < length ? words[i]",
               "bitsets_*"),
        Mutant("word_repeats", "shifted", "if (word != nf_shift_in(0, low, high, bits))",
               "if (word != nf_shift_in(word, low, high, bits))", "bitsets_*"),
        Mutant("each_bit_repeats", "repeats", "if (here != there)", "if (here && !there)",
               "bitsets_*"),
        Mutant("nf_bits_have_period", "exact", "d, 64 * i, end);", "d, end, end);", "bitsets_*"),
    )),
    Unit("src/kernel/partial.c", "proved_driver:ranges_*", (
        Mutant("nf_list_rank", "less", "if (a[middle] < x)", "if (a[middle] <= x)"),
        Mutant("list_has_all", "present", "a[i] != x)", "a[i] < x)"),
        Mutant("list_has_none", "exact", "a[i] >= end;", "a[i] > end;"),
        Mutant("agreeing", "agree", "x % 64 == 0 && end - x >= 64", "end - x >= 64"),
        Mutant("bitset_agrees", "exact", "if (count == 0)\n            return false;",
               "if (count == 0)\n            return true;"),
        Mutant("nf_partial_agrees", "exact", "first, end, present);\n    return",
               "first, end, true);\n    return"),
    )),
    Unit("src/kernel/symmetry.c", "kernels:least_period_*", (
        Mutant("write_gaps", "gaps", "m - (a[n - 1] - a[0]);", "m - a[n - 1];"),
        Mutant("is_border", "exact", "size_t i = 0; i < k; i++", "size_t i = 0; i < k / 2; i++"),
        Mutant("period_of_step", "rotation", "period = a[step] - a[0];", "period = a[step];"),
        Mutant("period_of_step", "rotation", "if (is_border(gaps, n, step))", "if (step < n)"),
        Mutant("nf_least_period", "step", "gaps, n - borders[n - 1]);", "gaps, borders[n - 1]);"),
    )),
    Unit("src/kernel/stack.c", "kernels:stack_*", (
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
    Unit("src/kernel/levels.c", "kernels:levels_*", (
        Mutant("nf_levels_start", "leaves", "levels->done = count;", "levels->done = 0;"),
        Mutant("nf_levels_climb", "sound", "nodes -= levels->nodes / 2;", "nodes /= 2;"),
        Mutant("keep_node", "running",
               "total = levels->total + size;", "total = levels->total + size - 1;"),
        Mutant("cut_level", "complete", "levels->truncated = true;", "levels->truncated = false;"),
        Mutant("nf_levels_record", "under_bound",
               "(size < levels->guess + levels->nodes - levels->total)",
               "(size <= levels->guess + levels->nodes - levels->total)"),
        Mutant("nf_levels_record", "nothing_recorded", "return NF_LEVEL_PERIODIC;",
               "return levels->sizes[levels->done] = size, NF_LEVEL_PERIODIC;"),
        Mutant("nf_levels_accept", "exact", "[0] <= levels->guess;", "[0] <= levels->guess + 1;"),
    )),
    Unit("spec/sumset.c", "reference:arrays_*", (
        Mutant("ref_rank", "@variant", "low = middle + 1;", "low = middle;"),
        Mutant("ref_insert", "elements",
               "if (rank < size && set[rank] == x)", "if (set[rank] == x)"),
        Mutant("ref_add", "signed_overflow",
               "((uint64_t)x + (uint64_t)y) % m", "(uint64_t)(x + y) % m", "sums_at_*"),
        Mutant("ref_sum_arrays", "overflow", "a[i] > INT64_MAX - b[j]", "a[i] >= INT64_MAX - b[j]",
               "sums_at_*"),
        Mutant("ref_sum_arrays", "sums", "size_t i = 0; i < na;", "size_t i = 1; i < na;",
               "sums_at_*"),
        Mutant("ref_member", "exact", "return rank < size && set[rank] == x;",
               "return rank < size;"),
        Mutant("is_symmetry", "members", "size_t i = 0; i != n;", "size_t i = 0; i != n / 4;",
               "period_*"),
        Mutant("ref_least_period", "symmetry", "return m;", "return m - 1;", "period_*"),
    )),
    Unit("src/kernel/union.c", "kernels:union_*", (
        Mutant("append", "added", "out[count] = value;", "out[count + 1] = value;"),
        Mutant("append_rest", "range", "size_t i = from; i < n;", "size_t i = from; i <= n;"),
        Mutant("nf_union", "b_greater", "j += y <= x;", "j += y < x;"),
        Mutant("nf_union_above", "size", "(out, count, a, 0, n);", "(out, count, a, 0, n / 2);"),
    )),
    Unit("src/kernel/borders.c", "kernels:borders_*", (
        Mutant("next_border", "none_longer", "k = borders[k - 1];", "k = 0;"),
        Mutant("nf_borders", "table", "borders[0] = 0;", "borders[0] = 1;"),
    )),
    Unit("src/kernel/rotate.c", "kernels:rotation_*", (
        Mutant("nf_rotate", "staying", "a[kept - 1] >= wrap", "a[kept - 1] > wrap"),
    )),
    Unit("src/kernel/coalesce.c", "kernels:coalescing_*", (
        Mutant("write_run", "written",
               "runs[2 * index + 1] = last;", "runs[2 * index + 1] = last + 1;"),
        Mutant("nf_coalesce", "closed", "runs[2 * next] <= last + 1;", "runs[2 * next] <= last;"),
        Mutant("nf_coalesce", "joined", "last = end > last ? end : last;", "last = end;"),
    )),
    Unit("src/kernel/shift_or.c", "kernels:shift_or_*", (
        Mutant("nf_shift_or", "word", "src[i], src[i + 1], bits);", "src[i], 0, bits);"),
    ), words=True),
    Unit("src/kernel/word.h", "checkers:word_*", (
        Mutant("nf_shift_in", "shift", "doubled << (63 - (int)bits);", "high << (64 - bits);",
               "bitsets_*"),
        Mutant("nf_shift_in", "joined", "word | lower | upper;", "word | lower;", "bitsets_*"),
        Mutant("nf_bit_is_set", "exact", "if (x / 64 >= length)", "if (x / 64 > length)"),
        Mutant("nf_low_bits", "mask", "ones >> (64 - k)", "ones >> (64 - k) >> 1"),
        Mutant("nf_with_bit", "either", "result = word | single;", "result = word ^ single;"),
        Mutant("nf_word_is_full", "full", "return others == 0;", "return others <= 1;"),
        Mutant("nf_count_bits", "small", "(sum + (sum >> 32)) % 128;", "sum + (sum >> 32);"),
    ), words=True),
    Unit("proofs/residues.h", "", ()),
    Unit("proofs/divisibility.h", "", ()),
    Unit("src/kernel/modular.h", "kernels:modular_*", (
        Mutant("nf_add_mod", "unsigned_overflow", "return a < m - b ?", "return a + b < m ?"),
        Mutant("nf_sub_mod", "residue", "return a >= b ?", "return a > b ?"),
        Mutant("nf_residue", "signed_overflow",
               "m - 1 - (uint64_t)(-(x + 1)) % m", "(m - (uint64_t)(-x) % m) % m"),
        Mutant("nf_shift_of", "range", "(uint64_t)x < d ?", "(uint64_t)x <= d ?"),
    )),
    Unit("src/kernel/kneser.h", "kernels:kneser_*", (
        Mutant("nf_kneser_fires", "unsigned_overflow", "z < x - 1 + y;", "z + 1 < x + y;"),
        Mutant("nf_kneser_fires", "exact", "z < x - 1 + y;", "z <= x - 1 + y;"),
    )),
)
