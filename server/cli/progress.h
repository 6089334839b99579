/* One line of progress on standard error, if that is a terminal and the work is long. */
#pragma once

#include "base/watch.h"

struct progress {
    struct watch watch; /* hand &progress.watch to the work; the struct must not move */
    const char *title;  /* shown before the stage; may be NULL, and may be changed at any time */
    bool terminal, shown;
    int64_t next_us;
};

void progress_start(struct progress *progress);

/* Wipes the line. Call it before printing anything else; later ticks draw it again. */
void progress_clear(struct progress *progress);

/* From now on the first Ctrl-C makes every watch here return false, and the second ends the
 * process. Without this call Ctrl-C ends it at once. */
void progress_catch_interrupt(void);
bool progress_interrupted(void);
