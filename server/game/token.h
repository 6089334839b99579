/* Random keys: the ids of sessions and mixtures, and players' tokens. */
#pragma once

#include "store/rows.h"

enum { TOKEN_CHARACTERS = 48, TOKEN_HASH_CHARACTERS = 64 };

/* Writes `characters` random hex digits, an even number up to TOKEN_CHARACTERS, and a NUL. */
void token_draw(char *to, size_t characters);

/* SHA-256 in hex. A token has too many bits to guess, so it needs no slow hash. */
void token_hash(char hash[TOKEN_HASH_CHARACTERS + 1], const char *token);

/* Compares in constant time. */
bool token_equals(const char *token, const char *other);
