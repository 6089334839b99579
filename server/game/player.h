/* Who is playing: a guest, who gives a name, or a claimed player, who gives its token.
 * `typed` is a name as the request spelt it; it and `token` may be NULL where they are optional. */
#pragma once

#include "game/token.h"
#include "store/players.h"

/* Who may play under this name and token. A new guest has a name but no number yet. */
bool player_identify(struct store *store, const char *typed, const char *token,
                     struct player *player, struct fault *fault);

/* Whose results to look up: the token's player, or else the guest of that name. The number is 0
 * if there is nobody. */
bool player_look_up(struct store *store, const char *typed, const char *token,
                    struct player *player, struct fault *fault);

/* The guest, or the claimed player, of that name; a fault if there is none. */
bool player_find(struct store *store, const char *typed, bool guest, struct player *player,
                 struct fault *fault);

/* Gives a new guest a number. */
void player_enrol(struct store *store, struct player *player);

bool player_claim(struct store *store, const char *typed, struct player *player,
                  char token[TOKEN_CHARACTERS + 1], struct fault *fault);

/* Replaces a claimed player's token. */
void player_reset(struct store *store, const struct player *player,
                  char token[TOKEN_CHARACTERS + 1]);
