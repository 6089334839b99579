#include "base/thread.h"

#include "base/clock.h"

#include <sched.h>
#include <string.h>
#include <time.h>

enum { STACK_BYTES = 4 << 20 };

bool thread_start(pthread_t *thread, void *(*run)(void *), void *argument, struct fault *fault) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int error = pthread_create(thread, &attributes, run, argument);
    pthread_attr_destroy(&attributes);
    return !error ||
           fault_set(fault, FAULT_BUSY, NULL, "Cannot start a thread: %s.", strerror(error));
}

int64_t thread_time_us(void) {
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (int64_t)used.tv_sec * 1000000 + used.tv_nsec / 1000;
}

bool thread_give_way(struct back_off *back_off) {
    enum { TOO_LONG_US = 1000, FIRST_PAUSE_US = 2000, LONGEST_PAUSE_US = 128000, SOON_US = 10000 };
    int64_t start_us = clock_steady_us();
    if (start_us < back_off->resume_us)
        return false;
    sched_yield();
    int64_t end_us = clock_steady_us();
    if (end_us - start_us <= TOO_LONG_US)
        return true;
    if (start_us - back_off->resume_us > SOON_US)
        back_off->pause_us = FIRST_PAUSE_US;
    else if (back_off->pause_us < LONGEST_PAUSE_US)
        back_off->pause_us *= 4;
    back_off->resume_us = end_us + back_off->pause_us;
    return true;
}
