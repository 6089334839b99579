#include "cli/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool refuse(const char *path, const char *what, struct fault *fault) {
    return fault_set(fault, FAULT_STORAGE, NULL, "Cannot write %s to %s: %s.", what, path,
                     strerror(errno));
}

bool output_save(const char *path, const char *contents, const char *what, struct fault *fault) {
    FILE *file = fopen(path, "w");
    bool saved = file && fprintf(file, "%s\n", contents) > 0;
    saved = file && fclose(file) == 0 && saved;
    return saved || refuse(path, what, fault);
}

bool output_make_folder(const char *folder, const char *what, struct fault *fault) {
    struct stat status;
    if (mkdir(folder, 0777) == 0)
        return true;
    if (errno == EEXIST && stat(folder, &status) == 0 && S_ISDIR(status.st_mode))
        return true;
    return refuse(folder, what, fault);
}

bool output_save_in(const char *folder, const char *name, const char *contents, const char *what,
                    struct fault *fault) {
    struct text path = {0};
    text_printf(&path, "%s/%s", folder, name);
    bool saved = output_save(path.data, contents, what, fault);
    text_free(&path);
    return saved;
}

void output_print(struct text *text) {
    puts(text_string(text));
    text_free(text);
}

void output_announce_proof(const char *folder, const char *files) {
    printf("\nWrote %s. To check the proof:\n  barely verify %s/proof.json\n", files, folder);
}
