/* Seconds on a clock that never goes back. */
#ifndef RESIDUA_BASE_CLOCK_H
#define RESIDUA_BASE_CLOCK_H

#include <time.h>

static inline double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Times a wait that wakes every moment. A long gap means that the job was suspended, or the
 * machine asleep, and counts as a quarter of a second. */
typedef struct {
    double last, elapsed;
} Stopwatch;

static inline double stopwatch_read(Stopwatch *watch) {
    const double now = clock_seconds();
    if (watch->last > 0) watch->elapsed += now - watch->last < 0.25 ? now - watch->last : 0.25;
    watch->last = now;
    return watch->elapsed;
}

#endif
