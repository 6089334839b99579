#include "game/token.h"

#include <sodium.h>
#include <string.h>

void token_draw(char *to, size_t characters) {
    uint8_t bytes[TOKEN_CHARACTERS / 2];
    randombytes_buf(bytes, characters / 2);
    sodium_bin2hex(to, characters + 1, bytes, characters / 2);
}

void token_hash(char hash[TOKEN_HASH_CHARACTERS + 1], const char *token) {
    uint8_t digest[crypto_hash_sha256_BYTES];
    crypto_hash_sha256(digest, (const uint8_t *)token, strlen(token));
    sodium_bin2hex(hash, TOKEN_HASH_CHARACTERS + 1, digest, sizeof digest);
}

bool token_equals(const char *token, const char *other) {
    char first[TOKEN_HASH_CHARACTERS + 1], second[TOKEN_HASH_CHARACTERS + 1];
    token_hash(first, token);
    token_hash(second, other);
    return !sodium_memcmp(first, second, TOKEN_HASH_CHARACTERS);
}
