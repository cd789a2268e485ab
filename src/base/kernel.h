/* Which implementation runs. Every kernel gives the same results. */
#ifndef RESIDUA_BASE_KERNEL_H
#define RESIDUA_BASE_KERNEL_H

#include <stdbool.h>

typedef enum { KERNEL_AUTO, KERNEL_PLAIN, KERNEL_AVX2, KERNEL_AVX512 } Kernel;

extern const char *const kernel_names[];

/* Whether this build and this processor can run it. */
bool kernel_available(Kernel kernel);

#endif
