#pragma once

#include "base/fault.h"

#include <pthread.h>
#include <stdint.h>

/* Starts a thread with a stack of a known size. The system's default may be as little as 128 KiB,
 * which deeply nested JSON overflows. */
bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument, struct fault *fault);

/* Microseconds of processor time that the calling thread has used. */
int64_t thread_time_us(void);

/* Lets a thread that waits for this processor go first. A thread with long work keeps it for
 * milliseconds, so after meeting one this does nothing for a while, and returns false. It notes
 * until when in `*resume_us`, which starts at 0. */
bool thread_give_way(int64_t *resume_us);
