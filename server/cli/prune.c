/* barely prune */
#include "base/clock.h"
#include "cli/commands.h"
#include "cli/database_flag.h"
#include "format/fields.h"
#include "format/timestamp.h"
#include "game/board.h"
#include "game/player.h"
#include "game/stored_json.h"
#include "store/migrate.h"
#include "store/removal.h"

#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { PLAYERS_SHOWN = 10 };

static const struct flag flags[] = {
    DATABASE_FLAG,
    {"all-guests", NULL, "choose all that guests have stored, ranked or not"},
    {"guest", "NAME", "choose all that this guest has stored"},
    {"player", "NAME", "choose all that this claimed player has stored"},
    {"since", "TIME", "only from this time on, such as 2026-03-01T00:00:00Z"},
    {"before", "TIME", "only before this time"},
    {"delete", NULL, "really delete it; stop the server first"},
    {0},
};

static const struct usage usage = {
    .command = "prune",
    .summary = "Show which games, mixtures and algorithms could go to make room, and with\n"
               "--delete, delete them. Unless told otherwise it chooses only what guests have\n"
               "stored that is nameless, hidden or of a kind that is never ranked.",
    .examples = "  barely prune --db barely.db\n"
                "  barely prune --db barely.db --guest Flood --delete\n",
    .flags = flags,
};

struct settings {
    const char *path, *guest, *player;
    bool all_guests, deletes;
    struct removal_choice choice;
};

static bool read_settings(struct settings *settings, const json_t *given, struct fault *fault) {
    /* No other flag is read from the environment, where it could delete by surprise. */
    const char *inherited = field_present(given, "db") ? NULL : getenv("BARELY_DB");
    *settings =
        (struct settings){.path = inherited && *inherited ? inherited : database_path(given)};
    int64_t now = clock_wall_ms();
    if (!field_bool(given, "all_guests", &settings->all_guests, fault) ||
        !field_string(given, "guest", PATH_MAX, &settings->guest, fault) ||
        !field_string(given, "player", PATH_MAX, &settings->player, fault) ||
        !field_timestamp(given, "since", now, &settings->choice.since, fault) ||
        !field_timestamp(given, "before", now, &settings->choice.before, fault) ||
        !field_bool(given, "delete", &settings->deletes, fault))
        return false;
    return settings->all_guests + !!settings->guest + !!settings->player <= 1 ||
           fault_set(fault, FAULT_INVALID_VALUE, NULL,
                     "Give only one of --all-guests, --guest and --player.");
}

static bool commit(struct store *store, const char *path, struct fault *fault) {
    struct fault cause;
    return store_commit(store, &cause) || store_refuse("prune", path, cause.detail, fault);
}

static bool choose(struct store *store, struct settings *settings, struct fault *fault) {
    const char *name = settings->guest ? settings->guest : settings->player;
    struct player player = {0};
    if (name && !player_find(store, name, settings->guest, &player, fault))
        return false;
    settings->choice.player = player.number;
    settings->choice.only_unranked = !name && !settings->all_guests;
    removal_choose(store, &settings->choice);
    return commit(store, settings->path, fault);
}

static double megabytes(int64_t bytes) {
    return (double)bytes / 1e6;
}

static void print_player(void *context, const struct player *player, int64_t entries,
                         int64_t bytes) {
    (void)context;
    printf("%9" PRId64 " %9.1f  %s%s\n", entries, megabytes(bytes),
           player->number ? player->name : "(no name)",
           player->number && player->guest ? " (guest)" : "");
}

static void print_count(int64_t count, const char *noun) {
    if (count)
        printf("%9" PRId64 " %s%s\n", count, noun, count == 1 ? "" : "s");
}

/* False if nothing was chosen. */
static bool print_choice(struct store *store, const char *path) {
    struct removal_tally tally = removal_count(store);
    if (!tally.bytes) {
        printf("There is nothing like that to prune in %s.\n", path);
        return false;
    }
    printf("Chosen in %s:\n", path);
    print_count(tally.games, "finished game");
    print_count(tally.open_games, "open game");
    print_count(tally.mixtures, "mixture");
    print_count(tally.algorithms, "algorithm");
    printf("They take about %.1f MB, without the boards that only they use.\n"
           "On a board now: %" PRId64 " of them. Most of the bytes belong to:\n"
           "  entries        MB  player\n",
           megabytes(tally.bytes), tally.ranked);
    removal_each_player(store, PLAYERS_SHOWN, print_player, NULL);
    fflush(stdout);
    return true;
}

static bool find_board(struct store *store, enum kind kind, const char *json,
                       char id[LIMIT_CHALLENGE_ID + 1]) {
    struct text text = {0};
    text_add_string(&text, json);
    struct rules rules;
    rules_init(&rules);
    bool read = stored_rules(store, &text, &rules);
    if (read)
        board_id(id, kind, &rules);
    rules_clear(&rules);
    text_free(&text);
    return read;
}

static bool delete_chosen(struct store *store, const char *path, struct fault *fault) {
    removal_prepare(store);
    removal_hide(store);
    do {
        if (!commit(store, path, fault))
            return false;
    } while (removal_delete_some(store));
    removal_delete_boards(store, find_board);
    if (!commit(store, path, fault))
        return false;
    struct fault cause;
    if (!removal_shrink_file(store, &cause))
        printf("The file could not be made smaller (%s), but new games will reuse its room.\n",
               cause.detail);
    return true;
}

static struct store *open_store(const struct settings *settings, struct fault *fault) {
    if (settings->deletes)
        return store_new_writer(settings->path, false, fault);
    struct store *store =
        store_check(settings->path, fault) ? store_new_reader(settings->path, fault) : NULL;
    if (!store || migrate_is_done(store))
        return store;
    store_refuse("look into", settings->path,
                 "an older Barely wrote it. Serve it once, which brings it up to date", fault);
    store_free(store);
    return NULL;
}

static bool prune(struct settings *settings, struct fault *fault) {
    struct store *store = open_store(settings, fault);
    bool done = store && choose(store, settings, fault);
    bool any = done && print_choice(store, settings->path);
    /* Even with nothing chosen, as a run that was interrupted may have left boards and room. */
    if (done && settings->deletes)
        done = delete_chosen(store, settings->path, fault);
    store_free(store);
    struct stat file;
    if (any && !settings->deletes)
        puts("Nothing was deleted. To delete these, stop the server and add --delete.");
    else if (done && settings->deletes && !stat(settings->path, &file))
        printf("%sThe file now takes %.1f MB.\n", any ? "Deleted. " : "", megabytes(file.st_size));
    return done;
}

static int run(json_t *given, const char *operand) {
    (void)operand;
    signal(SIGXFSZ, SIG_IGN);
    struct settings settings;
    struct fault fault;
    if (!read_settings(&settings, given, &fault))
        return options_refuse(&usage, &fault);
    return prune(&settings, &fault) ? EXIT_DONE : options_fail(&usage, &fault);
}

const struct command command_prune = {&usage, run};
