/* Runs saved inputs through a harness, with any compiler and no fuzzing engine.
 *
 * usage: fuzz_replay [--show] HARNESS FILE...
 *        fuzz_replay --shortcuts FOLDER
 * A file is one input, or if its name ends in .hex, one input in hexadecimal on each line. The
 * second form fails unless the files HARNESS.hex in the folder reach every shortcut between them.
 */
#include "harnesses.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 20 };

static fuzz_totals totals;

static void replay(fuzz_harness *harness, const uint8_t *bytes, size_t size) {
    if (fuzz_showing) {
        fuzz_one_input(harness, bytes, size);
        return;
    }
    fuzz_input input = {.bytes = bytes, .left = size};
    fuzz_settings settings = fuzz_decode_settings(&input);
    fuzz_execute(&totals, harness, settings, input);
}

static size_t replay_lines(fuzz_harness *harness, FILE *file) {
    char *line = NULL;
    size_t room = 0, count = 0;
    for (; getline(&line, &room, file) > 0; count++) {
        size_t size = strspn(line, "0123456789abcdef") / 2;
        REQUIRE(line[2 * size] == '\n');
        uint8_t *bytes = test_allocate(size, 1);
        for (size_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)strtoul((char[]){line[2 * i], line[2 * i + 1], '\0'}, NULL, 16);
        replay(harness, bytes, size);
        free(bytes);
    }
    free(line);
    return count;
}

static size_t replay_whole(fuzz_harness *harness, FILE *file) {
    static uint8_t bytes[MOST_BYTES];
    size_t size = fread(bytes, 1, sizeof bytes, file);
    REQUIRE(feof(file));
    replay(harness, bytes, size);
    return 1;
}

static fuzz_harness *harness_named(const char *wanted) {
#define MATCH(name)                                                                                \
    if (strcmp(wanted, #name) == 0)                                                                \
        return fuzz_##name;
    FUZZ_HARNESSES(MATCH)
    return NULL;
}

static void replay_seeds(fuzz_harness *harness, const char *folder, const char *name) {
    char path[FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s.hex", folder, name);
    FILE *file = fopen(path, "rb");
    if (!file)
        perror(path);
    REQUIRE(file && replay_lines(harness, file) > 0);
    fclose(file);
}

static int check_shortcuts(const char *folder) {
#define REPLAY(name) replay_seeds(fuzz_##name, folder, #name);
    FUZZ_HARNESSES(REPLAY)
    int status = 0;
    for (size_t counter = NF_COUNT_SHORTCUTS; counter < NF_COUNTERS; counter++) {
        if (totals.counters[counter] == 0) {
            fprintf(stderr, "no seed reaches %s\n", nfold_counter_name(counter));
            status = 1;
        }
    }
    return status;
}

int main(int argc, char **argv) {
    if (argc == 3 && strcmp(argv[1], "--shortcuts") == 0)
        return check_shortcuts(argv[2]);
    fuzz_showing = argc > 1 && strcmp(argv[1], "--show") == 0;
    argc -= fuzz_showing;
    argv += fuzz_showing;
    fuzz_harness *harness = argc > 2 ? harness_named(argv[1]) : NULL;
    if (!harness) {
        fprintf(stderr, "usage: fuzz_replay [--show] HARNESS FILE... | --shortcuts FOLDER\n");
        return 2;
    }
    for (int i = 2; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        if (!file) {
            perror(argv[i]);
            return 2;
        }
        fprintf(stderr, "%s\n", argv[i]);
        const char *suffix = strrchr(argv[i], '.');
        bool lines = suffix && strcmp(suffix, ".hex") == 0;
        size_t count = (lines ? replay_lines : replay_whole)(harness, file);
        fclose(file);
        REQUIRE(count > 0);
    }
    return 0;
}
