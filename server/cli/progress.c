#include "cli/progress.h"

#include "base/clock.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { QUIET_US = 400000, REDRAW_US = 100000 };

#define WIPE_LINE "\r\033[K"

static volatile sig_atomic_t interrupted;

static void draw(const struct progress *progress, const char *stage, uint64_t done,
                 uint64_t total) {
    char amount[24];
    if (total)
        snprintf(amount, sizeof amount, "%.0f%%", 100.0 * (double)done / (double)total);
    else
        snprintf(amount, sizeof amount, "%" PRIu64, done);
    fprintf(stderr, WIPE_LINE "%s%s%s: %s", progress->title ? progress->title : "",
            progress->title ? ", " : "", stage, amount);
}

static bool tick(void *context, const char *stage, uint64_t done, uint64_t total) {
    struct progress *progress = context;
    if (progress->terminal && clock_steady_us() >= progress->next_us) {
        draw(progress, stage, done, total);
        progress->shown = true;
        progress->next_us = clock_steady_us() + REDRAW_US;
    }
    return !interrupted;
}

void progress_start(struct progress *progress) {
    *progress = (struct progress){
        .watch = {tick, progress},
        .terminal = isatty(STDERR_FILENO),
        .next_us = clock_steady_us() + QUIET_US,
    };
}

void progress_clear(struct progress *progress) {
    if (progress->shown)
        fputs(WIPE_LINE, stderr);
    progress->shown = false;
}

static void note_interrupt(int signal) {
    (void)signal;
    interrupted = 1;
}

void progress_catch_interrupt(void) {
    struct sigaction action = {.sa_handler = note_interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
}

bool progress_interrupted(void) {
    return interrupted;
}
