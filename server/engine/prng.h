/* Seeded pseudo-random numbers (SplitMix64), the same on every machine. Not for secrets.
 * Start with `struct prng prng = {seed}`. */
#pragma once

#include <stdint.h>

struct prng {
    uint64_t state;
};

/* Scrambles 64 bits, one to one; also a good hash of a word. */
static inline uint64_t prng_mix(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

static inline uint64_t prng_next(struct prng *prng) {
    prng->state += 0x9e3779b97f4a7c15;
    return prng_mix(prng->state);
}

/* Uniform on 0 ... bound - 1, for bound >= 1, with a bias below 2^-32. */
static inline uint32_t prng_below(struct prng *prng, uint32_t bound) {
    return (uint32_t)(prng_next(prng) % bound);
}

/* Uniform on low ... high, both included. */
static inline int32_t prng_between(struct prng *prng, int32_t low, int32_t high) {
    return (int32_t)(low + (int64_t)(prng_next(prng) % (uint64_t)((int64_t)high - low + 1)));
}

/* Uniform on [0, 1). */
static inline double prng_unit(struct prng *prng) {
    return (double)(prng_next(prng) >> 11) * 0x1p-53;
}
