/* The files of web/ and schema/, which the build puts inside the program. */
#pragma once

#include <stddef.h>

struct embedded_file {
    const char *path; /* from the project's root, such as "web/index.html" */
    const char *data; /* followed by a NUL that `size` does not count */
    size_t size;
};

/* Sorted by path, bytewise. */
extern const struct embedded_file embedded_files[];
extern const size_t embedded_file_count;

/* NULL if there is no such file. */
const struct embedded_file *embedded_find(const char *path);
