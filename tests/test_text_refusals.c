/* The cause that the reader of sets gives for every refusal, and its limits. */
#include "text_sets.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_bad_numbers),
        cmocka_unit_test(refuses_doubtful_structure),
        cmocka_unit_test(holds_to_its_limits),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
