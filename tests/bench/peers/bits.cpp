// The peers that hold a sum as bits.
#include "peers.h"

#include <algorithm>
#include <cstdlib>
#include <memory>

namespace {

constexpr word most_bits = word{1} << 33;
constexpr std::size_t block_words = 1024;   // of the sum, for the first-level cache
constexpr std::size_t window_words = 65536; // for the second

// Zeros that cost nothing until they are touched, with a spare one in front.
class bit_buffer {
  public:
    explicit bit_buffer(std::size_t count)
        : memory(static_cast<word *>(std::calloc(count + 1, sizeof(word))), std::free) {
        if (!memory)
            decline();
    }
    word *words() { return memory.get() + 1; }

  private:
    std::unique_ptr<word, void (*)(void *)> memory;
};

// The 64 bits that start `skip` bits, 1 to 64, into `low`.
word straddle(word low, word high, word skip) {
    return low >> 1 >> (skip - 1) | high << (64 - skip);
}

// The compiler vectorises both loops.
void or_from(word *__restrict to, const word *__restrict from, std::size_t count, word skip) {
    if (skip == 64)
        for (std::size_t i = 0; i < count; i++)
            to[i] |= from[i + 1];
    else
        for (std::size_t i = 0; i < count; i++)
            to[i] |= from[i] >> skip | from[i + 1] << (64 - skip);
}

// `from` has `count` words between two zero words; `to` gets two zero words after its last.
void shift_by_all(word *to, const word *from, std::size_t count, const sorted_set &shifts) {
    std::size_t total = count + shifts.back() / 64 + 3;
    for (std::size_t block = 0; block < total; block += block_words) {
        std::size_t block_end = std::min(block + block_words, total);
        std::fill(to + block, to + block_end, 0);
        for (word shift : shifts) {
            std::size_t whole = shift / 64;
            std::size_t first = std::max(block, whole);
            std::size_t end = std::min(block_end, whole + count + 1);
            if (first < end)
                or_from(to + first, from + (first - whole) - 1, end - first, 64 - shift % 64);
        }
    }
}

// Folds the bits from `modulus` to `length` onto the start, and says whether the group is full.
bool wrap_around(word *bits, word length, word modulus) {
    std::size_t whole = modulus / 64;
    word rest = modulus % 64;
    const word *beyond = rest ? bits + whole : bits + whole - 1;
    for (std::size_t i = 0; 64 * i < length - modulus; i++)
        bits[i] |= straddle(beyond[i], beyond[i + 1], rest ? rest : 64);
    word tail = (word{1} << rest) - 1;
    bits[whole] &= tail;
    return bits[whole] == tail && std::all_of(bits, bits + whole, [](word w) { return !~w; });
}

} // namespace

digest by_bitset(const problem &input) {
    word range = range_of(input);
    if (range > most_bits)
        decline();
    std::size_t room = (input.modulus ? 2 : 1) * range / 64 + 5;
    bit_buffer sum(room), next(room);
    for (word element : input.summands.front())
        sum.words()[element / 64] |= word{1} << element % 64;
    word length = input.summands.front().back() + 1;
    digest result;
    for (auto shifts = input.summands.begin() + 1; shifts != input.summands.end(); ++shifts) {
        std::size_t count = (length + 63) / 64;
        sum.words()[count] = 0;
        shift_by_all(next.words(), sum.words(), count, *shifts);
        std::swap(sum, next);
        length += shifts->back();
        if (input.modulus == 0 || length <= input.modulus)
            continue;
        if (wrap_around(sum.words(), length, input.modulus)) {
            result.add_run(0, input.modulus - 1);
            return result;
        }
        length = input.modulus;
    }
    result.add_bits(sum.words(), (length + 63) / 64, 0);
    return result;
}

// Each pair sets a bit in a window, which moves over the range and is never kept.
digest by_scatter(const problem &input) {
    if (input.modulus || input.summands.size() != 2 || range_of(input) > 64 * most_bits)
        decline();
    const sorted_set &rows = input.summands[0], &columns = input.summands[1];
    std::vector<const word *> resume(rows.size(), columns.data());
    const word *columns_end = columns.data() + columns.size();
    std::vector<word> window(window_words);
    digest result;
    for (word start = 0, range = range_of(input); start < range; start += 64 * window_words) {
        for (std::size_t i = 0; i < rows.size(); i++) {
            const word *column = resume[i];
            for (word origin = rows[i] - start; column != columns_end; column++) {
                word place = origin + *column;
                if (place >= 64 * window_words)
                    break;
                window[place / 64] |= word{1} << place % 64;
            }
            resume[i] = column;
        }
        result.add_bits(window.data(), window_words, start);
        std::fill(window.begin(), window.end(), 0);
    }
    return result;
}
