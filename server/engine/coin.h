/* The hidden coin: a committed server seed, the player's client seed, and the draws they give.
 * sodium_init() must have been called. */
#pragma once

#include "base/limits.h"

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { COIN_SEED_BYTES = 32, COIN_COMMITMENT_BYTES = 32 };

struct coin {
    uint8_t server_seed[COIN_SEED_BYTES];
    char client_seed[LIMIT_CLIENT_SEED_BYTES + 1]; /* UTF-8 without a NUL */
};

/* SHA-256 of the server seed. */
void coin_commitment(const struct coin *coin, uint8_t commitment[COIN_COMMITMENT_BYTES]);

/* Draw k, times 2^64. */
uint64_t coin_draw(const struct coin *coin, uint32_t k);

/* Whether draw / 2^64 < threshold, exactly. */
bool coin_draw_is_below(uint64_t draw, const mpq_t threshold);
