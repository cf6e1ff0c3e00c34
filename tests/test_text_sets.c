/* The reader of sets: every form that it takes, and the cause that it gives for every refusal. */
#include "common/text.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>

#define AUTO NFOLD_LAYOUT_AUTO
#define ROWS NFOLD_LAYOUT_ROWS
#define COLUMNS NFOLD_LAYOUT_COLUMNS
#define FLAT NFOLD_LAYOUT_FLAT
#define NBSP "\xC2\xA0"
#define BOM "\xEF\xBB\xBF"
#define MINUS "\xE2\x88\x92"

/* The sets as their ranges, with a bar between sets; or "!" and the message. */
static buffer outcome(nfold_context *context, buffer input, nfold_layout layout) {
    nfold_set **sets = NULL;
    size_t count = 0;
    buffer b = repeated("", 0);
    if (nfold_read_sets(context, &sets, &count, input.text, input.length, 0, layout) != NFOLD_OK) {
        assert_null(sets);
        append_text(&b, "!");
        append_text(&b, nfold_context_message(context));
        assert_null(strchr(b.text, '\n'));
        free(input.text);
        return b;
    }
    for (size_t i = 0; i < count; i++) {
        REQUIRE_OK(context, nfold_write_set(context, append, &b, sets[i], NFOLD_FORMAT_RANGES));
        if (nfold_set_size(sets[i]) == 0)
            append_text(&b, "{}\n");
        b.text[b.length - 1] = i + 1 < count ? '|' : '\0';
    }
    for (char *p = b.text; (p = strchr(p, '\n'));)
        *p = ' ';
    test_free_sets(sets, count);
    nfold_array_free(sets);
    free(input.text);
    return b;
}

typedef struct {
    nfold_layout layout;
    const char *text;
    const char *expected; /* the sets, or a part of the message */
    const char *note;     /* a part of it; NULL if there must be none */
} example;

static void check_accepted(nfold_context *context, const example *e, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        const example *x = &e[i / 2];
        buffer b = outcome(context, exact_copy(x->text, strlen(x->text), i % 2), x->layout);
        if (strcmp(b.text, x->expected) != 0)
            fail_msg("<%s> gave <%s>, not <%s>", x->text, b.text, x->expected);
        if (x->note)
            assert_mentions(nfold_context_note(context), x->note, x->text);
        else
            assert_string_equal(nfold_context_note(context), "");
        free(b.text);
    }
}

static void check_refused(nfold_context *context, const example *e, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        const example *x = &e[i / 2];
        buffer b = outcome(context, exact_copy(x->text, strlen(x->text), i % 2), x->layout);
        assert_mentions(b.text, "!", x->text);
        assert_mentions(b.text, x->expected, x->text);
        free(b.text);
    }
}

static void reads_numbers_and_ranges(void **state) {
    static const example examples[] = {
        {AUTO, "7 3,1;5\t9 3", "1 3 5 7 9", NULL},
        {AUTO, "# first\n4 # four\n\n-2\n", "-2 4", NULL},
        {AUTO, "1..3, 10..20:5, -7..-6, 30..34:3", "-7..-6 1..3 10 15 20 30 33", NULL},
        {AUTO, "0..1000000000000", "0..1000000000000", NULL},
        {AUTO, "1 .. 3 7  ..8 1e1..1.2e1", "1..3 7..8 10..12", NULL},
        {AUTO, "+5 007 12.0 1e6 20. 2.5e3 300e-1 -0", "0 5 7 12 20 30 2500 1000000", NULL},
        {AUTO, "3.000000000000000000e+00\n-1.250000000000000000e+06", "-1250000 3", NULL},
        {AUTO, "1.234567890123456789e+18", "1234567890123456789", NULL},
        {AUTO, "0e999999999999999999999 00000000000000000000000000002", "0 2", NULL},
        {AUTO, "9223372036854775807 9223372036854775805", "9223372036854775805 9223372036854775807",
         NULL},
        {AUTO, "-9223372036854775808", "-9223372036854775808", NULL},
        {AUTO, "100,200", "100 200", NULL},
        {AUTO, "001,007,1000,009", "1 7 9 1000", NULL},
        {AUTO, "2.000 4.000", "2 4", "1:1: took the point in '2.000' as a decimal point"},
    };
    check_accepted(*state, examples, TEST_LENGTH(examples));
}

static void reads_what_programs_print(void **state) {
    static const example examples[] = {
        {AUTO, "{}", "{}", NULL},
        {AUTO, "{0,3}{0,4} [ ]", "0 3|0 4|{}", NULL},
        {AUTO, "[[1, 3],\n [5,\n  7], []]", "1 3|5 7|{}", NULL},
        {AUTO, "[{1}, set(), frozenset({3})]", "1|{}|3", NULL},
        {AUTO, "array([[1., 3.],\n [5., 7.]], dtype=float32)", "1 3|5 7", NULL},
        {AUTO, "[[ 1  3]\n [ 5 17]]", "1 3|5 17", NULL},
        {AUTO, "{np.int64(1), np.int64(3)}", "1 3", NULL},
        {AUTO, "[(0, 3), (-4,), ()]", "0 3|-4|{}", NULL},
        {AUTO, "{\"size\": [1, 3]}", "1 3", NULL},
        {AUTO, "['1', '3']", "1 3", NULL},
        {AUTO, "%1 = Set([1, 3])", "1 3", NULL},
        {AUTO, "A := [ 1 .. 4 ];;\nB = {6}", "1..4|6", NULL},
        {AUTO, "{\"a b\": [1, 3],\n \"c\":\n [5]}", "1 3|5", NULL},
        {AUTO, "[ [ 1, 4 .. 10 ], [ 9, 7 .. 5 ] ]", "1 4 7 10|5 7 9", "GAP's progression"},
        {AUTO, "[0,10..20]", "0 10..20", "not as GAP does"},
        {AUTO, "{0,10 .. 20} [0,3,10..20]", "0 10..20|0 3 10..20", NULL},
        {AUTO, "set\n\"{1, 3}\"\n\"{5}\"", "1 3|5", "header 'set'"},
    };
    check_accepted(*state, examples, TEST_LENGTH(examples));
}

static void reads_r_mathematica_and_julia(void **state) {
    static const example examples[] = {
        {AUTO, "c(4, 7)", "4 7", NULL},
        {AUTO, "my.x <- c(4L,\n 700L)", "4 700", NULL},
        {AUTO, "list(a = c(0, 3), c())", "0 3|{}", NULL},
        {AUTO, " [1]  4  7\n [3] -9\n", "-9 4 7", NULL},
        {ROWS, "[1] 4 7\r\n[3] 9\r\n[1] 2", "4 7 9|2", NULL},
        {FLAT, "[1] 4 7\n[3] 9", "4 7 9", "skipped R's row indices"},
        {AUTO, "[[1]]\n[1] 0 3\n\n$b\n[1] 5\n", "0 3|5", NULL},
        {AUTO, "[1]\n[[2]]", "1|2", NULL},
        {AUTO, "c(n)\n4", "4", "header 'c(n)'"},
        {AUTO, "Out[7]= {{4, 7}, \\\n{9}}", "4 7|9", NULL},
        {AUTO, "Out[7]: [4, 7]", "4 7", NULL},
        {AUTO, "julia> x\n2-element Vector{Int64}:\n 4\n 7", "4 7", "header 'julia> x'"},
        {AUTO, "Set{Int64} with 2 elements:\n  4\n  7", "4 7", NULL},
        {AUTO, "2-element Vector{Vector{Int64}}:\n [0, 3]\n [5]", "0 3|5", NULL},
        {ROWS,
         "2\xC3\x97"
         "2 Matrix{Int64}:\n 0  3\n 5  7",
         "0 3|5 7", NULL},
        {AUTO, "Int32[4, 7] BitSet([9]) Int64[] Set{Int64}()", "4 7|9|{}|{}", NULL},
        {AUTO, "{\"a \\\"b\\\"\":[1,3],\"c\\\\\":[5]}", "1 3|5", NULL},
    };
    check_accepted(*state, examples, TEST_LENGTH(examples));
}

static void drops_no_number_after_a_hash_in_silence(void **state) {
    static const example accepted[] = {
        {COLUMNS, "w,order,v\n1,#1001,100\n3,#1002,200", "1 3|100 200", "1 column of text"},
        {COLUMNS, "w,order,v\n1,# 5,100\n3,\"#1002\",200", "1 3|100 200", "1 column of text"},
        {COLUMNS, "w order v\n1 #1001 100\n3 #1002 200", "1 3|100 200", "1 column of text"},
        {COLUMNS, "n,v\nx,5\n#1 seed,100\n# a remark\ny,7", "5 7 100", "1 column of text"},
        {COLUMNS, "n,v\n#1001,100\n#1002,200", "100 200", "1:1: skipped the header 'n,v'"},
        {COLUMNS, "n,v\n\"item #1\",100\nitem # 2,200\nx,5", "5 100 200", "the header 'n,v'"},
        {COLUMNS, "1,10\n#2,20\n3,30 # c, d", "1 3|10 30", "2:1: took '#2,20' as a comment"},
        {COLUMNS, "n,v\nx,5\n#y,6", "5", "3:1: took '#y,6' as a comment"},
        {COLUMNS, "1,10,#c\n\"3\"#c\n5,30", "1 3 5|10 30", NULL},
        {ROWS, "1,#1001,100\n3", "1|3", "1:3: took '#1001,100' as a comment"},
        {FLAT, "1,5\n#1 seed,100\n3,7", "1 3 5 7", "2:1: took '#1 seed,100' as a comment"},
        {FLAT, "1 #1001 100", "1", "as a comment"},
        {AUTO, "#!nfold\n# 1, 2\n#5\n1 # 2, 4\n3#three", "1 3", NULL},
    };
    static const example refused[] = {
        {AUTO, "w,order,v\n1,#1001,100\n2,#1002,200", "try --column v", NULL},
        {FLAT, "w,order,v\n1,#1001,100\n2,#1002,200", "'#1001' is not a number", NULL},
        {AUTO, "n,v\n\"#1001\",100", "'#1001' is not a number", NULL},
        {FLAT, "\"item #1\",100\n2,200", "1:2: 'item' is not a number", NULL},
        {COLUMNS, "item #1,100\nitem #2,200\n", "try --column 2", NULL},
    };
    check_accepted(*state, accepted, TEST_LENGTH(accepted));
    check_refused(*state, refused, TEST_LENGTH(refused));
}

static void notes_a_row_index(void **state) {
    static const example examples[] = {
        {FLAT, "1 20\n2 30\n3 50", "1..3 20 30 50", "1:1: column 1 looks like a row index"},
        {FLAT, ",v\n0,20\n1,30\n2,50", "0..2 20 30 50", "2:1: column 1 looks like a row index"},
        {FLAT, "v;Order ID\n20;7\n30;5", "5 7 20 30", "2:4: column 2 looks like a row index"},
        {COLUMNS, "20,101\n30,102\n50,103", "20 30 50|101..103", "column 2 looks like"},
        {ROWS, "1 20\n2 30\n3 50", "1 20|2 30|3 50", "column 1 looks like"},
        {FLAT, "[1,] 20\n[2,] 30", "1..2 20 30", "'[1,]' looks like a row index"},
        {FLAT, "[13] 20 30", "13 20 30", "'[13]' looks like a row index"},
        {FLAT, "1\n2\n3", "1..3", NULL},
        {FLAT, "1 20\n2 30\n4 50", "1..2 4 20 30 50", NULL},
        {ROWS, "0 1\n0 2\n0 3", "0..1|0 2|0 3", NULL},
        {COLUMNS, "n,v\nx,5\nTotal,7", "5 7", "3:1: the last row is labelled as a total"},
    };
    check_accepted(*state, examples, TEST_LENGTH(examples));
}

static void reads_layouts(void **state) {
    static const example examples[] = {
        {ROWS, "0 3\n\n  \n0,4\n,,\n5", "0 3|0 4|5", NULL},
        {ROWS, "0 3\n{}\n[1,\n5]\n7\n", "0 3|{}|1 5|7", NULL},
        {FLAT, "0 3\n5 7\n", "0 3 5 7", NULL},
        {FLAT, "[[0, 3], [5]] 7", "0 3 5 7", NULL},
        {COLUMNS, "1 10\n3 20\n5", "1 3 5|10 20", NULL},
        {COLUMNS, "  1   10\n 30  200\n", "1 30|10 200", NULL},
        {COLUMNS, "1,10,\n,20,\n3,,\n,,\n\"\",\"30\"", "1 3|10 20 30", NULL},
        {COLUMNS, "\t10\n1\t\t7\n3\t20 # a, b", "1 3|10 20|7", NULL},
        {COLUMNS, "1; 10..12\n;20", "1|10..12 20", NULL},
        {COLUMNS, "1,\t10\n3,\t20", "1 3|10 20", NULL},
        {COLUMNS, "a,b\n,10\n1,20", "1|10 20", "1:1: skipped the header 'a,b'"},
        {COLUMNS, "who,n,why\nO'Brien,1,\nNew York 2,,n/a\n\"a; \"\"b\"\", 5\",3,-", "1 3",
         "2:1: skipped 2 columns of text"},
        {COLUMNS, "[[1,3],[5,7]]", "1 3|5 7", "by brackets"},
    };
    check_accepted(*state, examples, TEST_LENGTH(examples));
}

static void reads_files_as_people_save_them(void **state) {
    static const example examples[] = {
        {AUTO, BOM "1\r\n3\r\n" BOM "5", "1 3 5", NULL},
        {ROWS, "1 3\r5 7\r", "1 3|5 7", NULL},
        {AUTO, "0" NBSP "3" NBSP "100" NBSP "250" NBSP, "0 3 100 250", NULL},
        {AUTO,
         "5" NBSP "100" NBSP "1000 7\xA0"
         "9",
         "5 7 9 100 1000", NULL},
        {AUTO, MINUS "5.." MINUS "3", "-5..-3", NULL},
        {AUTO, "\"1\"\n\"\"\n\" 3 \"", "1 3", NULL},
        {AUTO, "```text\n1\n3\n```", "1 3", NULL},
        {AUTO, "Primes below 10\n\n3\n5", "3 5", "header 'Primes below 10'"},
        {AUTO, "\xE6\x95\xB0\xE5\x80\xBC\n3", "3", "header"},
        {AUTO,
         "Gr\xF6\xDF"
         "e (mm)\n3",
         "3",
         "'Gr\xC3\xB6\xC3\x9F"
         "e (mm)'"},
        {COLUMNS, "sep=,\nExported, 2021-07-17\n,\n\"x1\",\"x2\"\n[kg],-\n1,3", "1|3",
         "5:1: skipped 4"},
    };
    check_accepted(*state, examples, TEST_LENGTH(examples));
}

static void reads_utf16(void **state) {
    static const uint16_t units[] = {0xFEFF, 'n',    0xD83D, 0xDE00, '\r',
                                     '\n',   0x2212, '5',    0xA0,   '7'};
    for (size_t variant = 0; variant < 4; variant++) {
        char bytes[sizeof units];
        size_t high = variant % 2, skipped = variant / 2 * 2;
        for (size_t i = 0; i < TEST_LENGTH(units); i++) {
            bytes[2 * i + high] = (char)(units[i] >> 8);
            bytes[2 * i + 1 - high] = (char)units[i];
        }
        buffer b =
            outcome(*state, exact_copy(bytes + skipped, sizeof bytes - skipped, false), AUTO);
        assert_string_equal(b.text, "-5 7");
        free(b.text);
    }
    buffer b = outcome(*state, exact_copy("1\0002\0", 4, false), AUTO);
    assert_mentions(b.text, "binary", "digits and zero bytes");
    free(b.text);
}

static void refuses_bad_numbers(void **state) {
    static const example examples[] = {
        {AUTO, "1\r\n\r\n  3.5", "3:3: '3.5' is not a whole number", NULL},
        {AUTO, "1" NBSP "3-7", "1:3: '3-7' is not a number: a range is written a..b", NULL},
        {AUTO, "12x\n3", "'12x' is not a number", NULL},
        {AUTO, "1 1e-1", "not a whole number", NULL},
        {AUTO, "1 3 - 7", "'-' is not a number", NULL},
        {AUTO, "17-", "minus sign goes before", NULL},
        {AUTO, "(17)\n3", "minus sign", NULL},
        {AUTO, "[(1,234)]", "minus sign", NULL},
        {AUTO, "2^40", "only options", NULL},
        {AUTO, "$5\n3", "'$5' is not a number", NULL},
        {AUTO, "\xEF\xBC\x93\n5", "full-width", NULL},
        {AUTO,
         "1\xE2\x80\x8B"
         "2",
         "U+200B", NULL},
        {AUTO, "1\n2\ntotal\n3", "3:1: 'total' is not a number", NULL},
        {AUTO, "NaN\n3", "missing value", NULL},
        {AUTO, "n\n#DIV/0!\n3", "missing value", NULL},
        {AUTO, "1,000", "1:1: '1,000' seems to have a thousands comma", NULL},
        {AUTO, "{5, 1,234,056}", "thousands comma", NULL},
        {AUTO, "5\n\"1,234\"", "2:1: the cell \"1,234\" has a thousands separator", NULL},
        {AUTO, "1 000 000", "thousands space", NULL},
        {AUTO, "-1" NBSP "234" NBSP "567", "thousands space", NULL},
        {AUTO, "1'234", "thousands separators", NULL},
        {AUTO, "1.234.567", "thousands separators", NULL},
        {AUTO, "1.200", "thousands point", NULL},
        {AUTO, "5;2.000", "thousands point", NULL},
        {AUTO, "1.23457E+15", "rounded", NULL},
        {AUTO, "1.23457e+06", "rounded", NULL},
        {AUTO, "1.23E+15", "rounded", NULL},
        {AUTO, "9223372036854775808", "does not fit", NULL},
        {AUTO, "-9223372036854775809", "does not fit", NULL},
        {AUTO, "18446744073709551617", "does not fit", NULL},
        {AUTO, "1e19", "does not fit", NULL},
        {AUTO, "{0} {-1, 9223372036854775807}", "set 2 spans", NULL},
        {AUTO, "5..3", "ends before it starts", NULL},
        {AUTO, "1..5:0", "step of at least 1", NULL},
        {AUTO, "1..", "a range is written", NULL},
        {AUTO, "1..3..5", "a range is written", NULL},
        {AUTO, "1\n..3", "a range is written", NULL},
        {AUTO, "1...5e1", "ellipsis", NULL},
        {AUTO, "[0 1 ... 99]", "ellipsis", NULL},
    };
    check_refused(*state, examples, TEST_LENGTH(examples));
}

static void refuses_doubtful_structure(void **state) {
    static const example examples[] = {
        {AUTO, "", "no set", NULL},
        {ROWS, "# nothing\n,\n", "no set", NULL},
        {AUTO, "a,b\n", "no data follows", NULL},
        {AUTO, "0 3\n0 4", "--rows (a set a line), --columns (a set a column) or --flat", NULL},
        {AUTO, "0 3\n5", "ambiguous", NULL},
        {AUTO, "5\n1,234", "thousands or decimal comma", NULL},
        {AUTO, "{1, 2", "1:1: this '{' is never closed", NULL},
        {AUTO, "1}", "closes no bracket", NULL},
        {AUTO, "{1]", "does not match", NULL},
        {AUTO, "\"1\n2\"", "not closed", NULL},
        {AUTO, "[1, [2]]", "beside a set", NULL},
        {AUTO, "[[1], 2]", "beside a set", NULL},
        {AUTO, "{1}\n2", "beside a set", NULL},
        {ROWS, "1 {2}", "beside a set", NULL},
        {AUTO, "range(0, 10)\n5", "not a number", NULL},
        {AUTO, "x 1 2\n5", "'x' is not a number", NULL},
        {AUTO, "n\nabout 3\n5", "'about' is not a number", NULL},
        {COLUMNS, "a,b\nunknown,10\n1,2", "2:1: 'unknown'", NULL},
        {COLUMNS, "a,b\n1,2\nTotal,2", "3:1: 'Total'", NULL},
        {COLUMNS, "a,b\n$1,2", "'$1'", NULL},
        {COLUMNS, "x 2\ny 3", "1:1: 'x'", NULL},
        {COLUMNS, "x,2\ny,3", "1:1: 'x'", NULL},
        {COLUMNS, "3,5;4\n1;2", "second value in one cell", NULL},
        {COLUMNS, "1 200,4\n1,2", "second value in one cell", NULL},
        {COLUMNS, "1 10\n  20", "2:3: this row is short", NULL},
        {COLUMNS, "1,2\n{3}", "cannot hold brackets", NULL},
        {AUTO, "PK\3\4", "binary", NULL},
        {AUTO, "{\"runs\":[[1,2]],\"size\":3}", "does not agree", NULL},
        {AUTO, "{\"version\":3,\"runs\":[]}", "only versions 1 and 2", NULL},
        {AUTO, "{\"runs\":[],\"step\":2}", "unknown or repeated key", NULL},
        {AUTO, "{\"runs\":[[2,1]]}", "in range", NULL},
        {AUTO, "{\"modulus\":12}", "needs \"runs\"", NULL},
        {AUTO, "{\"modulus\":12,\"period\":5,\"runs\":[]}", "does not divide", NULL},
        {AUTO, "{\"runs\":[[0,9]],\"except\":[[1,2]]}", "needs one run", NULL},
        {FLAT, "{\"runs\":[]} 5", "cannot join", NULL},
    };
    check_refused(*state, examples, TEST_LENGTH(examples));
}

static nfold_status status_of(nfold_context *context, buffer input) {
    nfold_set **sets = NULL;
    size_t count = 0;
    nfold_status status =
        nfold_read_sets(context, &sets, &count, input.text, input.length, 0, AUTO);
    test_free_sets(sets, count);
    nfold_array_free(sets);
    free(input.text);
    return status;
}

static void holds_to_its_limits(void **state) {
    for (size_t over = 0; over < 2; over++) {
        buffer nest = repeated("[", 256 + over), closers = repeated("]", 256 + over);
        buffer header = repeated("title\n", 100 + over);
        append_text(&nest, closers.text);
        append_text(&header, "1");
        free(closers.text);
        assert_int_equal(status_of(*state, nest), over ? NFOLD_ERROR_LIMIT : NFOLD_OK);
        assert_int_equal(status_of(*state, repeated("0", 4096 + over)),
                         over ? NFOLD_ERROR_LIMIT : NFOLD_OK);
        assert_int_equal(status_of(*state, header), over ? NFOLD_ERROR_SYNTAX : NFOLD_OK);
    }
}

/* Items keep their order, so they show each number that the short cut read. */
static void reads_integers_of_every_length(void **state) {
    static const char *const gaps[] = {" ", ",  ", "\n", "\r\n", "\t", "; "};
    enum { COUNT = 5000 };
    static int64_t expected[COUNT];
    test_random random = test_random_new(1);
    buffer text = {0};
    for (size_t i = 0; i < COUNT; i++) {
        char number[32];
        expected[i] = (int64_t)test_random_word(&random) / (INT64_C(1) << i % 63);
        snprintf(number, sizeof number, "%" PRId64 "%s", expected[i],
                 gaps[test_random_below(&random, TEST_LENGTH(gaps))]);
        append_text(&text, number);
    }
    int64_t *items = NULL;
    size_t count = 0;
    assert_int_equal(nfold_read_items(*state, &items, &count, text.text, text.length, FLAT),
                     NFOLD_OK);
    assert_int_equal(count, COUNT);
    assert_memory_equal(items, expected, sizeof expected);
    nfold_array_free(items);
    free(text.text);
}

/* Short texts are too near their end for the short cut, unless they are padded. */
static void the_short_cut_changes_nothing(void **state) {
    static const char *const pieces[] = {"1", "20", "300", "0", "-",  ".0", "..", ":",
                                         "e", ",",  " ",   " ", "\t", ";",  "\n", "\n",
                                         "[", "]",  "\"",  "#", "(",  ")",  "x",  NBSP};
    test_random random = test_random_new(4);
    size_t accepted = 0, rounds = test_iterations(20000) + 100;
    for (size_t i = 0; i < rounds; i++) {
        buffer text = {0};
        size_t kinds = 3 + test_random_below(&random, TEST_LENGTH(pieces) - 2);
        for (size_t k = 0; k <= i % 10; k++)
            append_text(&text,
                        pieces[test_random_below(&random, k % 2 ? TEST_LENGTH(pieces) : kinds)]);
        nfold_layout layout = (nfold_layout)test_random_below(&random, 4);
        buffer slow = outcome(*state, exact_copy(text.text, text.length, false), layout);
        buffer fast = outcome(*state, exact_copy(text.text, text.length, true), layout);
        if (strcmp(slow.text, fast.text) != 0)
            fail_msg("<%s> gave <%s> and <%s>", text.text, slow.text, fast.text);
        accepted += slow.text[0] != '!';
        free(text.text);
        free(slow.text);
        free(fast.text);
    }
    assert_in_range(accepted, rounds / 10, rounds);
}

static buffer random_rows(test_random *random) {
    static const char *const gaps[] = {" ", " ", ",", "\t", "; "};
    static const char *const oddities[] = {"007", "5.0",   "1..4", ".. 9",  "# 1\n",
                                           "{3}", "x",     "000",  "\"6\"", "-9223372036854775807",
                                           "-",   "\r\n\n"};
    uint64_t width = 1 + test_random_below(random, test_random_below(random, 4) ? 4 : 40);
    uint64_t bound = UINT64_C(3) << test_random_below(random, 4) * test_random_below(random, 20);
    uint64_t odd_one_in = UINT64_C(4) << test_random_below(random, 12);
    buffer text = repeated("", 0);
    for (uint64_t left = 50 + test_random_below(random, 300); left > 0; left--) {
        char number[32];
        snprintf(number, sizeof number, "%" PRId64,
                 6 * (int64_t)test_random_below(random, bound) - 6);
        append_text(&text, test_random_below(random, odd_one_in)
                               ? number
                               : oddities[test_random_below(random, TEST_LENGTH(oddities))]);
        append_text(&text, test_random_below(random, width)
                               ? gaps[test_random_below(random, TEST_LENGTH(gaps))]
                               : "\n");
    }
    return text;
}

/* Even the sets' forms must agree, since they steer the search for a witness. */
static void reading_in_bulk_changes_nothing(void **state) {
    (void)state;
    static const uint64_t moduli[] = {0, 0, 1, 12, 36, 1000003};
    nf_tuning tuning = test_tuning();
    tuning.shrink = true;
    nfold_context *contexts[] = {test_context(tuning), test_context(tuning)};
    contexts[0]->tuning.shortcuts[NF_SHORTCUT_BULK_READ] = NF_NEVER;
    contexts[1]->tuning.shortcuts[NF_SHORTCUT_BULK_READ] = NF_ALWAYS;
    REQUIRE_OK(contexts[1], nfold_context_set_threads(contexts[1], 2));
    test_random random = test_random_new(8);
    for (size_t i = nf_max(test_iterations(400), 100); i > 0; i--) {
        buffer rows = random_rows(&random), text = exact_copy(rows.text, rows.length, false);
        nfold_layout layout = i % 3 ? ROWS : i % 2 ? FLAT : AUTO;
        uint64_t modulus = moduli[test_random_below(&random, TEST_LENGTH(moduli))];
        nfold_set **sets[2] = {NULL};
        size_t counts[2] = {0};
        nfold_status status[2];
        for (size_t k = 0; k < 2; k++)
            status[k] = nfold_read_sets(contexts[k], &sets[k], &counts[k], text.text, text.length,
                                        modulus, layout);
        assert_int_equal(status[0], status[1]);
        assert_int_equal(counts[0], counts[1]);
        assert_string_equal(nfold_context_note(contexts[0]), nfold_context_note(contexts[1]));
        if (status[0] != NFOLD_OK)
            assert_string_equal(nfold_context_message(contexts[0]),
                                nfold_context_message(contexts[1]));
        for (size_t k = 0; k < counts[0]; k++) {
            const nfold_set *a = sets[0][k], *b = sets[1][k];
            test_require_valid(b);
            assert_true(nfold_set_equal(a, b) && a->period == b->period && a->stride == b->stride &&
                        a->shape.form == b->shape.form);
        }
        for (size_t k = 0; k < 2; k++) {
            test_free_sets(sets[k], counts[k]);
            nfold_array_free(sets[k]);
        }
        free(rows.text);
        free(text.text);
    }
    assert_true(contexts[1]->counters[NF_COUNT_SHORTCUTS + NF_SHORTCUT_BULK_READ] > 50);
    nfold_context_free(contexts[0]);
    nfold_context_free(contexts[1]);
}

static void equal_rows_share_their_memory(void **state) {
    (void)state;
    enum { COUNT = 200000 };
    nfold_context *context = test_context(test_tuning());
    buffer text = repeated("0 3\n", COUNT);
    nfold_set **sets = NULL;
    size_t count = 0;
    REQUIRE_OK(context, nfold_read_sets(context, &sets, &count, text.text, text.length, 0, ROWS));
    assert_int_equal(count, COUNT);
    assert_in_range(nfold_context_counter(context, "peak_memory"), 1, COUNT * sizeof(nfold_set));
    nfold_context_free(context);
    test_free_sets(sets, count);
    nfold_array_free(sets);
    free(text.text);
}

static void read_many_rows(fuzz_run *run) {
    buffer text = repeated("0 3\n7 1 5 1\n0 6\n", 30);
    fuzz_sets found = fuzz_read_sets(run, text.text, text.length, 12, ROWS);
    REQUIRE(found.count == 90);
    test_require_set(found.sets[40], (ref_set){(int64_t[]){1, 5, 7}, 3}, 12);
    fuzz_free_sets(found);
    free(text.text);
}

static void reading_in_bulk_survives_faults(void **state) {
    (void)state;
    fuzz_settings settings = {
        .tuning = test_tuning(), .threads = 2, .first_point = 1, .last_point = SIZE_MAX};
    settings.tuning.shrink = true;
    for (settings.fault = TEST_FAULT_ALLOCATION; settings.fault < TEST_FAULT_KINDS;
         settings.fault++) {
        fuzz_totals totals = {0};
        fuzz_execute(&totals, read_many_rows, settings, (fuzz_input){0});
        assert_true(totals.faults > 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_numbers_and_ranges),
        cmocka_unit_test(reads_what_programs_print),
        cmocka_unit_test(reads_r_mathematica_and_julia),
        cmocka_unit_test(drops_no_number_after_a_hash_in_silence),
        cmocka_unit_test(notes_a_row_index),
        cmocka_unit_test(reads_layouts),
        cmocka_unit_test(reads_files_as_people_save_them),
        cmocka_unit_test(reads_utf16),
        cmocka_unit_test(refuses_bad_numbers),
        cmocka_unit_test(refuses_doubtful_structure),
        cmocka_unit_test(holds_to_its_limits),
        cmocka_unit_test(reads_integers_of_every_length),
        cmocka_unit_test(the_short_cut_changes_nothing),
        cmocka_unit_test(reading_in_bulk_changes_nothing),
        cmocka_unit_test(equal_rows_share_their_memory),
        cmocka_unit_test(reading_in_bulk_survives_faults),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
