/* Numbers from a fuzzer's bytes. Past the end every byte is 0, which decodes to the plainest
 * choice, so that a shorter input is a simpler case. */
#ifndef NFOLD_FUZZ_INPUT_H
#define NFOLD_FUZZ_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *bytes;
    size_t left;
    uint64_t noise; /* unless 0, a generator's state that stands in for the bytes */
} fuzz_input;

/* Any 64-bit number, or one below a positive bound. */
uint64_t fuzz_word(fuzz_input *input);
uint64_t fuzz_below(fuzz_input *input, uint64_t bound);

/* The same, for an enumeration. */
unsigned fuzz_choice(fuzz_input *input, unsigned count);

bool fuzz_one_in(fuzz_input *input, unsigned chances);

/* At most `most`. Every bit length is as likely as another, and powers of two are near. */
uint64_t fuzz_up_to(fuzz_input *input, uint64_t most);

/* Any integer, often close to 0, to either end of 64 bits or to a multiple of 2^60. */
int64_t fuzz_integer(fuzz_input *input);

/* An endless input seeded by two bytes, for bulk that the fuzzer need not steer. */
fuzz_input fuzz_noise(fuzz_input *input);

#endif
