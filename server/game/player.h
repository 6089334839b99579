/* Who is playing: a guest, who gives a name, or a claimed player, who gives its token.
 * `typed` is a name as the request spelt it; it and `token` may be NULL where they are optional.
 *
 * A guest may send a token too: "guest-" and a secret of their own making, their key. It grants
 * nothing, and only marks the games that go with them when they claim a name. */
#pragma once

#include "game/token.h"
#include "store/players.h"

/* Whether the token is a guest's. If so, `key` gets the form in which it is stored. */
bool player_guest_key(char key[ID_CHARACTERS + 1], const char *token);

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

/* Claims a free name such as "jade-finch-417", for a student. */
void player_claim_alias(struct store *store, struct player *player,
                        char token[TOKEN_CHARACTERS + 1]);

/* Gives a claimed player another name, on every board too. */
bool player_rename(struct store *store, struct player *player, const char *typed,
                   struct fault *fault);

/* Replaces a claimed player's token. */
void player_reset(struct store *store, int64_t number, char token[TOKEN_CHARACTERS + 1]);

/* Frees a claimed player's name and voids their token. The row stays, so that its number is never
 * given to somebody else while a request still holds it. */
void player_erase(struct store *store, int64_t number);
