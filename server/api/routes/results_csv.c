/* GET /admin/results.csv: each player's best, in a form that a spreadsheet leaves as it is. */
#include "api/call.h"
#include "api/paging.h"
#include "format/course/sheet.h"
#include "format/fields.h"
#include "format/timestamp.h"
#include "store/boards.h"

#include <string.h>
#include <utf8proc.h>

/* The name comes first: only there does a spreadsheet that splits at semicolons honour its quotes.
 * The exact ratio takes two columns, since 7/6 would turn into a date. */
static const char header[] =
    SHEET_BYTE_ORDER_MARK "player,guest,board,rank,ratio,numerator,denominator,points,solved,"
                          "job_count,games,finished_at,entry\r\n";

struct sheet {
    struct text *out;
    const struct board *board;
    int64_t rank;
};

/* Anything that starts with a letter stays text. The rest could become a formula, a number or a
 * date, and gets the apostrophe that marks text. */
static void add_text(struct text *out, const char *text) {
    int32_t first = 0;
    utf8proc_iterate((const uint8_t *)text, -1, &first);
    utf8proc_category_t category = utf8proc_category(first);
    bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
    text_add_string(out, letter ? "\"" : "\"'");
    for (; *text; text++) {
        if (*text == '"')
            text_add_char(out, '"');
        text_add_char(out, *text);
    }
    text_add_char(out, '"');
}

static void add_fraction(struct text *out, const char *figure) {
    json_t *parsed = json_loads(figure, 0, NULL);
    const char *exact = json_string_value(json_object_get(parsed, "exact"));
    const char *slash = exact ? strchr(exact, '/') : NULL;
    if (slash)
        text_printf(out, "%.*s,%s", (int)(slash - exact), exact, slash + 1);
    else
        text_printf(out, "%s,%s", exact ? exact : "", exact ? "1" : "");
    json_decref(parsed);
}

static void add_row(void *context, const struct board_entry *entry) {
    struct sheet *sheet = context;
    struct text *out = sheet->out;
    const struct challenge *challenge = sheet->board->challenge;
    char ratio[RANK_KEY_BYTES], finished_at[TIMESTAMP_BYTES];
    rank_key_decimal(ratio, entry->rank_key);
    timestamp_format(finished_at, entry->finished_at);
    add_text(out, entry->player);
    text_add_string(out, entry->guest ? ",true," : ",false,");
    add_text(out, sheet->board->id);
    text_printf(out, ",%lld,%s,", (long long)++sheet->rank, ratio);
    add_fraction(out, entry->ratio);
    if (challenge && challenge->par_status) {
        int tenths = rank_key_tenths(entry->rank_key, challenge->par);
        text_printf(out, ",%d.%d,%s", tenths / 10, tenths % 10,
                    tenths == FULL_TENTHS ? "true" : "false");
    } else {
        text_add_string(out, ",,");
    }
    text_printf(out, ",%lld,%lld,%s,%s\r\n", (long long)entry->job_count, (long long)entry->games,
                finished_at, entry->id);
}

/* Frees the board. False if there is none. */
static bool add_board(struct text *out, struct store *store, struct board *board) {
    if (!board)
        return false;
    boards_each_entry(store, (struct board_order){board->number, false}, "", INT64_MAX, add_row,
                      &(struct sheet){.out = out, .board = board});
    board_free(board);
    return true;
}

static enum pool get(struct call *call, struct store *store) {
    struct text *out = &call->response.body;
    text_add_string(out, header);
    if (field_present(call->fields, "challenge") || field_present(call->fields, "board")) {
        if (!add_board(out, store, paging_board(call, store)))
            return call_fail(call);
    } else {
        struct challenge_list list = challenge_list_all(call->api->catalog, store);
        for (size_t i = 0; i < list.count; i++)
            add_board(out, store, board_new(call->api->catalog, store, list.items[i]->id));
        challenge_list_free(&list);
    }
    return call_reply_csv(call, "attachment; filename=\"results.csv\"");
}

const struct route results_csv_routes[] = {
    {"GET", V1 "/admin/results.csv", get, POOL_READER, COST_MOVE, FIELDS("challenge", "board"),
     .access = ACCESS_ADMIN},
    {0},
};
