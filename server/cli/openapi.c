/* barely openapi */
#include "api/openapi.h"
#include "cli/commands.h"
#include "cli/options.h"

#include <stdlib.h>

static const struct usage usage = {
    .command = "openapi",
    .summary = "Print the description of the HTTP API, as OpenAPI 3.1.",
    .examples = "  barely openapi > openapi.json\n",
};

static int run(json_t *given, const char *operand) {
    (void)given, (void)operand;
    char *text = openapi_write(JSON_INDENT(2));
    puts(text);
    free(text);
    return EXIT_DONE;
}

const struct command command_openapi = {&usage, run};
