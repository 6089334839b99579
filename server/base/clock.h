#pragma once

#include <stdint.h>

/* Milliseconds since 1970, UTC. */
int64_t clock_wall_ms(void);

/* Microseconds on a clock that never steps. */
int64_t clock_steady_us(void);
