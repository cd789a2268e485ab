/* geng.c from the installed nauty, turned into a function. Its hooks are in geng.c here. */
#define GENG_MAIN residua_geng_main
#define OUTPROC residua_geng_output
#define PRUNE residua_geng_prune
#define PREPRUNE residua_geng_preprune

#include GENG_SOURCE
