/* What a command writes. `what` names the contents for a fault, such as "the witness". */
#pragma once

#include "base/fault.h"
#include "base/text.h"

/* Replaces the file with `contents` and a newline. */
bool output_save(const char *path, const char *contents, const char *what, struct fault *fault);

/* Makes the folder, unless it is there. Call it before long work, to refuse a wrong path early. */
bool output_make_folder(const char *folder, const char *what, struct fault *fault);

/* output_save() to a file of that folder. */
bool output_save_in(const char *folder, const char *name, const char *contents, const char *what,
                    struct fault *fault);

/* Prints the text and a newline on standard output, and frees it. */
void output_print(struct text *text);

/* Tells the user which files of a proof are in the folder, and how to check it. */
void output_announce_proof(const char *folder, const char *files);
