#include "src/base/kernel.h"

#include <stddef.h>

const char *const kernel_names[] = {"auto", "plain", "avx2", "avx512", NULL};

bool kernel_available(Kernel kernel) {
#ifdef HAVE_X86_KERNELS
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    if (kernel == KERNEL_AVX2) return avx2;
    if (kernel == KERNEL_AVX512)
        return avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
               __builtin_cpu_supports("gfni");
#endif
    return kernel == KERNEL_AUTO || kernel == KERNEL_PLAIN;
}
