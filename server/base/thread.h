#pragma once

#include "base/fault.h"

#include <pthread.h>
#include <stdint.h>

/* Starts a thread with a stack of a known size. The system's default may be as little as 128 KiB,
 * which deeply nested JSON overflows. */
bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument, struct fault *fault);

/* Microseconds of processor time that the calling thread has used. */
int64_t thread_time_us(void);

/* Starts from {0}. */
struct back_off {
    int64_t resume_us, pause_us;
};

/* Lets a thread that waits for this processor go first. A thread with long work keeps it for
 * milliseconds, so after meeting one this does nothing for a while, and returns false. The pause
 * grows only if that soon happens again, since a virtual machine also stands still now and then. */
bool thread_give_way(struct back_off *back_off);
