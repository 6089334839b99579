/* Views across boards: the list of them, and the overall board. */
#include "api/call.h"
#include "api/paging.h"
#include "format/emit.h"
#include "store/totals.h"

#include <stdlib.h>
#include <string.h>

struct listing {
    struct call *call;
    struct store *store;
};

static void add_board(void *context, const struct listed_board *board) {
    const struct listing *listing = context;
    struct challenge *challenge =
        challenge_find(listing->call->api->catalog, listing->store, board->id);
    if (challenge && challenge_is_private(challenge, listing->call->now)) {
        listing->call->unshared = true; /* it opens by the clock, which no copy would notice */
        challenge_free(challenge);
        return;
    }
    struct text *out = &listing->call->response.body;
    emit_object(out, NULL);
    emit_string(out, "id", board->id);
    emit_string(out, "title", challenge ? challenge->title : board->title);
    emit_string(out, "kind", board->kind);
    emit_integer(out, "players", board->players);
    emit_object_end(out);
    challenge_free(challenge);
}

static void add_best(void *out, const struct board_entry *entry) {
    emit_raw(out, "best", entry->ratio);
}

static void add_alpha(void *context, const struct listed_board *board) {
    const struct listing *listing = context;
    struct text *out = &listing->call->response.body;
    emit_object(out, NULL);
    emit_string(out, "alpha", board->id + strlen(ALPHA_BOARD));
    emit_integer(out, "players", board->players);
    boards_each_entry(listing->store, (struct board_order){board->number, false}, "", 1, add_best,
                      out);
    emit_object_end(out);
}

static enum pool get_boards(struct call *call, struct store *store) {
    struct text *out = &call->response.body;
    struct listing listing = {call, store};
    emit_object(out, NULL);
    emit_array(out, "boards");
    boards_each_listed(store, false, LIMIT_PAGE_ENTRIES, add_board, &listing);
    emit_array_end(out);
    emit_array(out, "alphas");
    boards_each_listed(store, true, LIMIT_PAGE_ENTRIES, add_alpha, &listing);
    emit_array_end(out);
    emit_object_end(out);
    return call_reply(call, 200);
}

/* The overall board's cursor is the number of entries before the page. */
static bool is_offset(const char *cursor) {
    size_t digits = strspn(cursor, "0123456789");
    return !cursor[digits] && digits < 10;
}

struct totals_page {
    struct text *out;
    int64_t rank;
};

static void add_total(void *context, const struct total *total) {
    struct totals_page *page = context;
    emit_object(page->out, NULL);
    emit_integer(page->out, "rank", ++page->rank);
    emit_string(page->out, "player", total->player);
    emit_bool(page->out, "guest", total->guest);
    emit_real(page->out, "points", (double)total->tenths / 10);
    emit_integer(page->out, "solved", total->solved);
    emit_object_end(page->out);
}

static enum pool get_overall(struct call *call, struct store *store) {
    int64_t limit;
    const char *cursor;
    if (!paging_read(call, &limit, &cursor, is_offset))
        return call_fail(call);
    int64_t skipped = strtol(cursor, NULL, 10), end = skipped + limit;
    int64_t players = totals_count_players(store);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    int64_t unopened = challenges_count_unseen_pars(store, call->now);
    call->unshared |= unopened > 0;
    emit_integer(out, "most_points", (totals_most_tenths(store) - unopened * FULL_TENTHS) / 10);
    emit_integer(out, "players", players);
    emit_array(out, "entries");
    totals_each(store, skipped, limit, add_total, &(struct totals_page){out, skipped});
    emit_array_end(out);
    char next[24];
    snprintf(next, sizeof next, "%lld", (long long)end);
    emit_string(out, "next_cursor", end < players ? next : NULL);
    emit_object_end(out);
    return call_reply(call, 200);
}

const struct route standings_routes[] = {
    {"GET", V1 "/boards", get_boards, POOL_READER, COST_MOVE, NO_FIELDS, .tagged = true,
     .sharing = SHARE_ALWAYS},
    {"GET", V1 "/overall", get_overall, POOL_READER, COST_MOVE, FIELDS("limit", "cursor"),
     .tagged = true, .sharing = SHARE_ALWAYS},
    {0},
};
