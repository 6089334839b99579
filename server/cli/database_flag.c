#include "cli/database_flag.h"

const struct flag database_flags[] = {DATABASE_FLAG, {0}};

const char *database_path(const json_t *given) {
    const char *path = json_string_value(json_object_get(given, "db"));
    return path ? path : "barely.db";
}
