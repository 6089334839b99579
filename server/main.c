#include "base/alloc.h"
#include "base/version.h"
#include "cli/commands.h"

#include <jansson.h>
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct entry {
    const char *heading; /* over this command and those that follow; may be NULL */
    const struct command *command;
    const char *summary;
} entries[] = {
    {"To study algorithms", &command_eval, "score an instance: a list of jobs in a file"},
    {NULL, &command_generate, "write random traffic or a known hard instance"},
    {NULL, &command_solve, "find one algorithm's worst case, and an instance that reaches it"},
    {NULL, &command_tabulate, "turn your own algorithm from a program into a table"},
    {NULL, &command_optimal, "find the best possible ratio, and the optimal algorithm"},
    {NULL, &command_bound, "compute the lower bound that a mixture of instances proves"},
    {NULL, &command_verify, "check a proof or a finished game"},
    {"To host the game", &command_serve, "run the game server"},
    {NULL, &command_backup, "copy a running server's database"},
    {NULL, &command_rebuild, "rebuild all scores from the stored moves"},
    {NULL, &command_prune, "delete guests' games to make room, after showing which"},
    {NULL, &command_openapi, "print the description of the HTTP API"},
};

static void print_help(FILE *out) {
    fputs("Play the adversary against online packet-scheduling algorithms.\n\n"
          "Usage: barely COMMAND [OPTIONS]\n",
          out);
    for (const struct entry *entry = entries; entry < entries + COUNT_OF(entries); entry++) {
        if (entry->heading)
            fprintf(out, "\n%s:\n", entry->heading);
        fprintf(out, "  %-10s%s\n", entry->command->usage->command, entry->summary);
    }
    fputs("\n`barely COMMAND --help` explains one; `barely --version` prints the version.\n", out);
}

static const struct command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        if (!strcmp(name, entries[i].command->usage->command))
            return entries[i].command;
    return NULL;
}

/* argv[0] is the command's name. */
static int run_command(const struct command *command, int argc, char **argv) {
    int status = EXIT_DONE;
    const char *operand = NULL;
    json_t *given = options_parse(command->usage, argc, argv, &operand, &status);
    if (given)
        status = command->run(given, operand);
    json_decref(given);
    return status;
}

static int run(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return EXIT_USAGE;
    }
    if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help")) {
        const struct command *topic = argc > 2 ? find_command(argv[2]) : NULL;
        if (topic)
            options_print_help(topic->usage);
        else
            print_help(stdout);
        return EXIT_DONE;
    }
    if (!strcmp(argv[1], "--version")) {
        puts("barely " BARELY_VERSION);
        return EXIT_DONE;
    }
    const struct command *command = find_command(argv[1]);
    if (command)
        return run_command(command, argc - 1, argv + 1);
    fprintf(stderr, "barely: there is no command \"%s\". `barely --help` lists them.\n", argv[1]);
    return EXIT_USAGE;
}

/* Jansson would report a lack of memory as a fault in the document. */
static void *allocate(size_t size) {
    return alloc_resize(NULL, size, 1);
}

int main(int argc, char **argv) {
    if (sodium_init() < 0) {
        fputs("barely: the system has no source of random numbers.\n", stderr);
        return EXIT_FAILED;
    }
    json_set_alloc_funcs(allocate, free);
    json_object_seed(0);
    int status = run(argc, argv);
    if ((fflush(stdout) || ferror(stdout)) && status == EXIT_DONE) {
        perror("barely: cannot write the output");
        return EXIT_FAILED;
    }
    return status;
}
