/* Every form that the reader of sets takes. */
#include "text_sets.h"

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
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
