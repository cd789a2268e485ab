/* geng.c from the installed nauty, turned into a function. Its hooks are in geng.c here. */
#define GENG_MAIN residua_geng_main
#define OUTPROC residua_geng_output
#define PRUNE residua_geng_prune
#define PREPRUNE residua_geng_preprune
#define MAXN WORDSIZE

#include <gtools.h>

#include "src/base/bits.h"

/* Built for any processor, nauty counts bits by table. The busiest functions get the instruction.
 */
#undef POPCOUNT
#define POPCOUNT(word) __builtin_popcountll(word)
#if !defined(__clang__)
BITS_HOT static boolean accept2();
#endif

#include GENG_SOURCE
