/* barely rebuild */
#include "game/rebuild.h"
#include "cli/commands.h"
#include "cli/database_flag.h"
#include "cli/progress.h"

static const struct usage usage = {
    .command = "rebuild",
    .summary = "Score every stored game, mixture and algorithm again, and refill the boards.\n"
               "Stop the server first. If this is interrupted, nothing changes.",
    .examples = "  barely rebuild --db barely.db\n",
    .flags = database_flags,
    .environment = true,
};

static int run(json_t *given, const char *operand) {
    (void)operand;
    struct progress progress;
    progress_start(&progress);
    progress_catch_interrupt();
    struct fault fault;
    size_t count = 0;
    struct store *store = store_new_writer(database_path(given), false, &fault);
    bool rebuilt = store && rebuild_scores(store, &progress.watch, &count, &fault);
    progress_clear(&progress);
    if (rebuilt)
        printf("Rebuilt the boards. Games, mixtures and algorithms scored: %zu.\n", count);
    store_free(store);
    return rebuilt ? EXIT_DONE : options_fail(&usage, &fault);
}

const struct command command_rebuild = {&usage, run};
