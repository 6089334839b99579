#include "engine/coin.h"

#include <sodium.h>
#include <string.h>

void coin_commitment(const struct coin *coin, uint8_t commitment[COIN_COMMITMENT_BYTES]) {
    crypto_hash_sha256(commitment, coin->server_seed, sizeof coin->server_seed);
}

uint64_t coin_draw(const struct coin *coin, uint32_t k) {
    uint8_t suffix[sizeof ":4294967295"], *end = suffix + sizeof suffix, *start = end;
    do {
        *--start = (uint8_t)('0' + k % 10);
        k /= 10;
    } while (k);
    *--start = ':';

    uint8_t digest[crypto_auth_hmacsha256_BYTES];
    crypto_auth_hmacsha256_state state;
    crypto_auth_hmacsha256_init(&state, coin->server_seed, sizeof coin->server_seed);
    crypto_auth_hmacsha256_update(&state, (const uint8_t *)coin->client_seed,
                                  strlen(coin->client_seed));
    crypto_auth_hmacsha256_update(&state, start, (size_t)(end - start));
    crypto_auth_hmacsha256_final(&state, digest);

    uint64_t draw = 0;
    for (size_t i = 0; i < sizeof draw; i++)
        draw = draw << 8 | digest[i];
    return draw;
}

bool coin_draw_is_below(uint64_t draw, const mpq_t threshold) {
    mpz_t left, right;
    mpz_inits(left, right, NULL);
    mpz_import(left, 1, 1, sizeof draw, 0, 0, &draw);
    mpz_mul(left, left, mpq_denref(threshold));
    mpz_mul_2exp(right, mpq_numref(threshold), 64);
    bool below = mpz_cmp(left, right) < 0;
    mpz_clears(left, right, NULL);
    return below;
}
