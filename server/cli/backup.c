/* barely backup */
#include "store/backup.h"
#include "cli/commands.h"
#include "cli/database_flag.h"

#include <signal.h>

static const struct usage usage = {
    .command = "backup",
    .operand = "OUT",
    .summary = "Write a consistent copy of the database to the new file OUT. The server may be\n"
               "running. To restore, serve the copy.",
    .examples = "  barely backup --db barely.db monday.db\n",
    .flags = database_flags,
    .environment = true,
};

static int run(json_t *given, const char *out) {
    signal(SIGXFSZ, SIG_IGN);
    struct fault fault;
    if (!backup_write(database_path(given), out, &fault))
        return options_fail(&usage, &fault);
    printf("Copied %s to %s.\n", database_path(given), out);
    return EXIT_DONE;
}

const struct command command_backup = {&usage, run};
