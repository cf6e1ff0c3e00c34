/* Tables and amounts: columns, labels, decimals, and the advice that comes with a refusal. */
#include "common/sample.h"
#include "common/table.h"
#include "decimals.h"
#include "text.h"

#include <inttypes.h>
#include <stdio.h>

#define EURO "\xE2\x82\xAC"
#define NBSP "\xC2\xA0"
#define PAYMENTS                                                                                   \
    "Ref,Payee,Amount\nA-17,\"North, Ltd\",$410.25\n#88,West,\"$1,002.10\"\nB 9,East,$77.40\n"

enum { WHOLE = -1 };

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the optional fields come last */
typedef struct {
    const char *text;
    const char *column;
    int places;
    const char *expected; /* the items, each with any label; after "!", a part of the message */
    const char *note;     /* a part of it; NULL if there must be none */
    const char *label;
    char mark;
} example;

static void judge(nfold_context *context, const example *e, nfold_status status,
                  const int64_t *items, char **labels, size_t count) {
    buffer got = repeated("", 0);
    for (size_t i = 0; i < count; i++) {
        char item[32];
        snprintf(item, sizeof item, "%s%" PRId64 "%s", i ? " " : "", items[i], labels ? "=" : "");
        append_text(&got, item);
        append_text(&got, labels ? labels[i] : "");
    }
    if (e->expected[0] == '!' && status != NFOLD_OK)
        assert_mentions(nfold_context_message(context), e->expected + 1, e->text);
    else if (status != NFOLD_OK || strcmp(got.text, e->expected) != 0)
        fail_msg("<%s> gave <%s>", e->text, status ? nfold_context_message(context) : got.text);
    else if (e->note)
        assert_mentions(nfold_context_note(context), e->note, e->text);
    else if (*nfold_context_note(context))
        fail_msg("<%s> gave the note <%s>", e->text, nfold_context_note(context));
    free(got.text);
}

/* With neither a column nor a label, the text is read as a list of items. */
static void check(nfold_context *context, const example *examples, size_t count) {
    for (const example *e = examples; e < examples + count; e++) {
        buffer input = exact_copy(e->text, strlen(e->text), false);
        fuzz_column found = {0};
        REQUIRE_OK(context, nfold_context_set_decimals(context, e->places, e->mark));
        nfold_status status =
            e->column || e->label
                ? nfold_read_column(context, &found.items, &found.labels, &found.count, input.text,
                                    input.length, e->column, e->label)
                : nfold_read_items(context, &found.items, &found.count, input.text, input.length,
                                   NFOLD_LAYOUT_AUTO);
        judge(context, e, status, found.items, found.labels, found.count);
        fuzz_free_column(found);
        free(input.text);
    }
    REQUIRE_OK(context, nfold_context_set_decimals(context, WHOLE, 0));
}

#define CHECK(state, ...)                                                                          \
    check(*(state), (const example[]){__VA_ARGS__}, TEST_LENGTH(((const example[]){__VA_ARGS__})))

/* The examples leave out the fields that they do not need. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

static void picks_a_column(void **state) {
    CHECK(
        state, {PAYMENTS, "Amount", 2, "41025=A-17 100210=#88 7740=B 9", NULL, "Ref"},
        {PAYMENTS, NULL, 2, "41025=North, Ltd 100210=West 7740=East", NULL, "payee"},
        {PAYMENTS, "3", 2, "41025 100210 7740", "1:1: skipped 'Ref,Payee,Amount' as a header"},
        {"Empf\xE4nger;Betrag\r\nA, B;410,25 \x80\r\n\x93"
         "C\x94;1.002,10 \x80\r\n",
         "BETRAG", 2,
         "41025=A, B 100210=\xE2\x80\x9C"
         "C\xE2\x80\x9D",
         NULL, "EMPF\xC3\x84NGER"},
        {"R\xC3\xA9"
         "f\tMontant\nA\t1" NBSP "002,10" NBSP EURO "\n",
         "montant", 2, "100210"},
        {"x,\xD0\xA1\xD1\x83\xD0\xBC\n1,2", "\xD1\x81\xD0\xA3\xD0\x9C", WHOLE, "2"},
        {"# A000040\n1 2\n2 3\n\n3 7 # last\n", "2", WHOLE, "2 3 7"},
        {"a, Amount due ,c\nx, 5 , y", "amount_due", WHOLE, "5"},
        {"Amount due\n5\n6", "Amount due", WHOLE, "5 6"}, {"a,A\n1,2", "A", WHOLE, "2"},
        {"who,2023,2024\nx,5,6", "2024", WHOLE, "6"},
        {"#,Name,Amount\n1,a,5", "Amount", WHOLE, "5=1", NULL, "#"},
        {"# x y\n1 5\n2 6", "y", WHOLE, "5 6"}, {"tags,n\na;b,5\nc;d,6", "n", WHOLE, "5 6"},
        {"a,b\n\"x\n\"\"7\"\",\",1\n\"y\" z,2", "b", WHOLE, "1=x \"7\", 2=\"y\" z", NULL, "a"},
        {"| a | b |\n|---|--:|\n| x | 5 |", "b", WHOLE, "5", "as a header"},
        {"Amount\n\nRef,Amount\n,USD\nx,5", "Amount", WHOLE, "5", "'Amount' and 1 more as a"},
        {"Konto;123\nSaldo;1.000,00\n\nTag;Text;Betrag\n1.2.24;x;-5,00", "3", 2, "-500", "header"},
        {"n,t\n5,hello, world\n6,x", "n", WHOLE, "5 6", "from a line of"});
}

static void says_what_it_leaves_out(void **state) {
    CHECK(state,
          {"3\n1 20 7\n2 30 8\n3 55 11\n100", "3", WHOLE, "7 8 11", "'3' and 1 more for lack of"},
          {"2\n20 7\n30 8\n100", "1", WHOLE, "2 20 30 100", "a line of 1 cell"},
          {"3 50\n20 7\n30 8\n9 4", "2", WHOLE, "50 7 8 4", "starts with the number of the others"},
          {"a,b\nx,\ny,5\n,\n", "b", WHOLE, "5", "2:1: skipped 'x,' for an empty cell"},
          {"a,b\nx,1\ny,5\nGrand TOTAL:,7", "b", WHOLE, "1 5 7", "4:1: the last row is labelled"},
          {"a,b\nx,1\ny,5\nz,6", "b", WHOLE, "1 5 6", "4:1: the last row equals the sum"},
          {"a,b\nx,5\nTotalEnergies,5", "b", WHOLE, "5 5"},
          {"Betrag\n1,50\n2,25\n3,75", NULL, 2, "150 225 375", "the last row equals the sum"},
          {"a,b\nx,$1\ny,2 EUR", "b", 0, "1 2", "mixes $ and EUR"},
          {"a,b\nx,1\n# y,5", "b", WHOLE, "1", "took '# y,5' as a comment"},
          {"a,b\nx,1\n#y,5", "b", WHOLE, "1 5", "read '#y,5' as a row"},
          {"a,b\n7,1\n#8,5", "b", WHOLE, "1 5", "read '#8,5' as a row"},
          {"a,b\n7,1\n#8,5", "a", WHOLE, "7", "took '#8,5' as a comment"},
          {"#b-file 2020\n1 2\n2 3", "2", WHOLE, "2 3", "as a comment"});
}

static void refuses_what_might_be_misread(void **state) {
    CHECK(state, {"a,b\nx,1,002.10", "b", 2, "!2:1: this row has 3 cells, and the header 2"},
          {"a,n,b\nNorth, Ltd,5,77", "b", WHOLE, "!quote any cell"},
          {"a,b,\nx,1,002.10,", "b", 2, "!quote any cell"},
          {"a,b\n\"x,1\ny,2", "b", WHOLE, "!2:1: this quotation mark is not closed"},
          {"a,b\nx,n/a\ny,2", "b", WHOLE, "!missing value"},
          {"a,b\nx,#DIV/0!\ny,2", "b", WHOLE, "!missing value"},
          {"a,b\nx,about 1\ny,2", "b", WHOLE, "!2:3: 'about 1' is not a number"},
          {"a,b\nx,\xEF\xBC\x93\ny,2", "b", WHOLE, "!full-width"},
          {"a,b\nx,1\ny,open", "b", WHOLE, "!'open' is not a number"},
          {"a;b\nx;1.5\ny;2,5", "b", 2, "!both decimal marks"},
          {"a;b\nx;2,5", "b", 2, "!not a number with --decimal-mark point", NULL, NULL, '.'},
          {"a,a\n1,2", "a", WHOLE, "!names several columns"},
          {"a,b,c\n1,2,x", NULL, WHOLE, "!several columns hold numbers", NULL, "c"},
          {"a,b\n", "b", WHOLE, "!holds no numbers"}, {" \n", "b", WHOLE, "!empty"},
          {"PK\3\4\na,b", "b", WHOLE, "!binary"});
}

static void names_the_options_that_would_read_it(void **state) {
    CHECK(state,
          {PAYMENTS, NULL, WHOLE,
           "!its columns are 'Ref', 'Payee', 'Amount'; try --column Amount --decimals 2"},
          {PAYMENTS, NULL, 2, "!'Amount'; try --column Amount"},
          {PAYMENTS, "Amount", WHOLE, "!try --decimals 2"},
          {PAYMENTS, "Amount", 1, "!is never rounded; try --decimals 2"},
          {PAYMENTS, "Sum", 2, "!--column 'Sum' names no column; its columns are 'Ref', 'Payee'"},
          {PAYMENTS, "4", 2, "!names no column"}, {PAYMENTS, "0", 2, "!names no column"},
          {PAYMENTS, "3", 2, "!--label 'Who' names no column; its columns are", NULL, "Who"},
          {PAYMENTS, "Payee", 2, "!try --column Amount"},
          {"Net pay,id\n5,1\n7,2", NULL, WHOLE, "!try --column 1"},
          {"1 2\n2 3\n3 5", NULL, WHOLE, "!it has 2 columns and no header; try --column 2"},
          {"Betrag\n12,50\n1.207,70", "Betrag", WHOLE, "!try --decimals 2"},
          {"12,50\n3,75", NULL, WHOLE, "!or --decimals if each line is one amount"},
          {"{1.5}", NULL, WHOLE, "!--decimals"});
}

static void decides_the_mark_once_for_the_column(void **state) {
    static const char two_ways[] = "!say --decimal-mark point or --decimal-mark comma";
    CHECK(state, {"a;b\nx;1.234\ny;2,5", "b", 3, "1234000 2500"},
          {"a;b\nx;1.234\ny;2.5", "b", 3, "1234 2500"},
          {"a;b\nx;1.234\ny;2.5", "b", 2, "!'1.234' has more places than --decimals 2"},
          {"a;b\nx;1.234\ny;7", "b", 3, two_ways}, {"a;b\nx;1.234", "b", 2, two_ways},
          {"a,b\nx,\"1,234\"", "b", 3, two_ways}, {"b\n1.234", "b", 3, two_ways},
          {"a;b\nx;1.234", "b", 3, "1234", NULL, NULL, '.'},
          {"a;b\nx;1.234", "b", 3, "1234000", NULL, NULL, ','},
          {"a,b\nx,1.234", "b", 3, "1234", "as a decimal point"},
          {"1.234\n2.500\n", NULL, 3, "1234 2500", "as a decimal point"},
          {"a;b\nx;$1,234", "b", 2, "123400"}, {"a;b\nx;1.234 " EURO, "b", 2, "123400"},
          {"a;b\nx;$3.459", "b", 2, two_ways}, {"a;b\nx;1,659 " EURO, "b", 2, two_ways},
          {"Betrag\n12,50\n(1.207,70)", "Betrag", 2, "1250 -120770"},
          {"$1,207.70\n3.25-", NULL, 2, "120770 -325"}, {"$1,207.70\n3.25-", "1", 2, "120770 -325"},
          {"USD 5\nUSD 7", NULL, 0, "5 7"},
          {"12,50\n3,75", NULL, 2, "1250 375", "each line as one amount"},
          {"12,50\n3,75", "1", 2, "!--decimal-mark comma or"},
          {"12,50\n3,75", "1", 2, "1250 375", NULL, NULL, ','},
          {"12,50\n3,75", "1", 2, "1200 300", NULL, NULL, '.'}, {"12,50\n3,75", "2", 0, "50 75"});
}

static void reads_decimals_in_lists(void **state) {
    CHECK(
        state,
        {"{1.5,2.25,3, $4, (5.00), 6e-2, \"1,002.10\"}", NULL, 2, "150 225 300 400 -500 6 100210"},
        {"{1,50}", NULL, 2, "100 5000"}, {"1,50", NULL, 2, "100 5000", "to separate numbers"},
        {"{1,50; 2,25}", NULL, 2, "!can be one amount or two numbers"},
        {"1,207.70 3.00", NULL, 2, "!can be one amount or two numbers"},
        {"{1,50; 2,25, 0,1..0,3:0,1}", NULL, 2, "150 225 10 20 30", NULL, NULL, ','},
        {"$1,207.70 3.00", NULL, 2, "120770 300"},
        {"-0.01..0.01 1..2:0.5", NULL, 2, "-1 0 1 100 150 200"},
        {"1..2", NULL, 1, "10 11 12 13 14 15 16 17 18 19 20", "steps of the last decimal place"},
        {"{0.001}", NULL, 2, "!never rounded"},
        {"{\"runs\":[[1,2]]}", NULL, 2, "!JSON form holds whole numbers"});
}

static void labels_are_safe_to_print(void **state) {
    CHECK(state,
          {"a,b\n\"x\ty\r\nz\",1\n\033]0;t\a,2\n\xC2\x9B"
           "2J\xE2\x80\xAE\xE2\x80\xA8.,3\n\1,4",
           "b", WHOLE, "1=x y z 2=?]0;t? 3=?2J? . 4=?", NULL, "a"},
          {"b,a\n1,Invoice # 12\n2,#todo\n5", "b", WHOLE, "1=Invoice # 12 2=#todo 5=", "1 cell",
           "a"});
}

static void reads_one_number(void **state) {
    static const example examples[] = {
        {"487.65", NULL, 2, "48765"},
        {" 487,65\n", NULL, 2, "48765"},
        {"$1,002.10", NULL, 2, "100210"},
        {"-$5", NULL, 0, "-5"},
        {"$ (3.25)", NULL, 2, "-325"},
        {"3,25- " EURO, NULL, 2, "-325"},
        {"$ -", NULL, 2, "0"},
        {"CHF 1'234.5", NULL, 2, "123450"},
        {"12,34,567.00", NULL, 0, "1234567"},
        {"1 234 567", NULL, 0, "1234567"},
        {"1.234", NULL, 3, "1234"},
        {"1.234", NULL, 0, "1234", NULL, NULL, ','},
        {"1.2345E+7", NULL, 2, "1234500000"},
        {"0E-30", NULL, 2, "0"},
        {"1.500000", NULL, 1, "15"},
        {"-9.223372036854775808", NULL, 18, "-9223372036854775808"},
        {"12", NULL, WHOLE, "12"},
        {"9.223372036854775808", NULL, 18, "!does not fit"},
        {"1,234", NULL, 2, "!in two ways"},
        {"1.005", NULL, 2, "!never rounded"},
        {"$5", NULL, WHOLE, "!without --decimals"},
        {"", NULL, 2, "!empty"},
    };
    static const char *const malformed[] = {"1,23,4.5", "1,234.567,8",  "1,234 567.0", "1234,567.8",
                                            "0,123.4",  "1,234,56,789", "(5",          "(-5)",
                                            "-5-",      "$5$",          "5 CR",        "5%",
                                            "NaN",      "1 2",          "1..2",        "$"};
    for (size_t i = 0; i < TEST_LENGTH(examples) + TEST_LENGTH(malformed); i++) {
        example e = i < TEST_LENGTH(examples)
                        ? examples[i]
                        : (example){malformed[i - TEST_LENGTH(examples)], NULL, 2, "!not a number"};
        buffer input = exact_copy(e.text, strlen(e.text), false);
        int64_t number = 0;
        REQUIRE_OK(*state, nfold_context_set_decimals(*state, e.places, e.mark));
        nfold_status status = nfold_read_number(*state, &number, input.text, input.length);
        judge(*state, &e, status, &number, NULL, 1);
        free(input.text);
    }
}

static void numbers_are_written_as_the_reference_does(void **state) {
    test_random random = test_random_new(5);
    for (size_t i = 0; i < 4000; i++) {
        int places = (int)(i % 19);
        int64_t element = (int64_t)test_random_word(&random) / (INT64_C(1) << i % 63), back = 0;
        element = i < 19 ? INT64_MIN : element;
        buffer b = {0};
        REQUIRE_OK(*state, nfold_context_set_decimals(*state, places, 0));
        REQUIRE_OK(*state, nfold_write_number(*state, append, &b, element));
        assert_string_equal(b.text, ref_decimal_text(element, places).text);
        REQUIRE_OK(*state, nfold_read_number(*state, &back, b.text, b.length));
        assert_int_equal(back, element);
        free(b.text);
    }
}

static void a_long_message_stays_one_line_of_utf8(void **state) {
    buffer table = repeated("\xC3\xA4\xC3\xB6\xC3\xBC\033\xC3\x9F,", 200);
    append_text(&table, "\n1,2\n");
    fuzz_column found = {0};
    assert_int_equal(nfold_read_column(*state, &found.items, NULL, &found.count, table.text,
                                       table.length, table.text, NULL),
                     NFOLD_ERROR_SYNTAX);
    assert_mentions(nfold_context_message(*state), " more; try --column 2", "200 columns");
    fuzz_require_printable(nfold_context_message(*state));
    free(table.text);
}

static void made_up_tables_read_back(void **state) {
    (void)state;
    fuzz_totals totals = {0};
    test_random random = test_random_new(6);
    for (size_t i = test_iterations(3000); i > 0; i--) {
        fuzz_sample sample = fuzz_draw_sample(&random);
        fuzz_run_sample(&totals, fuzz_require_table_returns, &sample);
    }
}

/* Long enough for several progress points. */
static void read_long_table(fuzz_run *run) {
    enum { ROWS = 3000 };
    buffer row = repeated("x", 200), table = {0};
    append_text(&row, ";1.002,10\n");
    append_text(&table, "Ref;Amount\n");
    for (size_t i = 0; i < ROWS; i++)
        append_text(&table, row.text);
    REQUIRE_OK(run->context, nfold_context_set_decimals(run->context, 2, 0));
    fuzz_column found = fuzz_read_column(run, table.text, table.length, "Amount", "Ref");
    REQUIRE(found.count == ROWS && found.items[ROWS - 1] == 100210);
    fuzz_sets sets = fuzz_read_sets(run, table.text, table.length, 0, NFOLD_LAYOUT_COLUMNS);
    REQUIRE(sets.count == 1 && nfold_set_contains(sets.sets[0], 100210));
    fuzz_free_column(found);
    fuzz_free_sets(sets);
    free(row.text);
    free(table.text);
}

static void survives_faults(void **state) {
    (void)state;
    for (test_fault fault = TEST_FAULT_ALLOCATION; fault < TEST_FAULT_KINDS; fault++) {
        fuzz_settings settings = {.tuning = test_tuning(),
                                  .threads = 1,
                                  .fault = fault,
                                  .first_point = 1,
                                  .last_point = SIZE_MAX};
        fuzz_totals totals = {0};
        fuzz_execute(&totals,
                     fault == TEST_FAULT_CANCEL ? read_long_table : fuzz_require_table_returns,
                     settings, (fuzz_input){0});
        assert_true(totals.faults > 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(picks_a_column),
        cmocka_unit_test(says_what_it_leaves_out),
        cmocka_unit_test(refuses_what_might_be_misread),
        cmocka_unit_test(names_the_options_that_would_read_it),
        cmocka_unit_test(decides_the_mark_once_for_the_column),
        cmocka_unit_test(reads_decimals_in_lists),
        cmocka_unit_test(labels_are_safe_to_print),
        cmocka_unit_test(reads_one_number),
        cmocka_unit_test(numbers_are_written_as_the_reference_does),
        cmocka_unit_test(a_long_message_stays_one_line_of_utf8),
        cmocka_unit_test(made_up_tables_read_back),
        cmocka_unit_test(survives_faults),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
