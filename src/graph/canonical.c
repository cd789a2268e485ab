#include "src/graph/canonical.h"

#include <assert.h>
#include <nauty.h>

_Static_assert(HAVE_TLS, "nauty must be built thread-safe (--enable-tls)");

enum { NAUTY_WORDS = SETWORDSNEEDED(GRAPH_MAX_ORDER) };

static _Thread_local uint64_t group_order;

/* nauty reports the index of each stabiliser in the one before; their product is the order. */
static void multiply_order(int *lab, int *ptn, int level, int *orbits, statsblk *stats, int fixed,
                           int index, int cell_size, int cells, int children, int n) {
    (void)lab;
    (void)ptn;
    (void)level;
    (void)orbits;
    (void)stats;
    (void)fixed;
    (void)cell_size;
    (void)cells;
    (void)children;
    (void)n;
    group_order *= (uint64_t)index;
}

uint64_t graph_canonical(Graph *form, const Graph *input, unsigned side) {
    assert(side <= input->order);
    const unsigned n = input->order;
    const unsigned words = SETWORDSNEEDED(n);
    setword given[GRAPH_MAX_ORDER * NAUTY_WORDS];
    setword labelled[GRAPH_MAX_ORDER * NAUTY_WORDS];
    int lab[GRAPH_MAX_ORDER];
    int ptn[GRAPH_MAX_ORDER];
    int orbits[GRAPH_MAX_ORDER];
    for (unsigned v = 0; v < n; v++) {
        setword *row = given + (size_t)v * words;
        for (unsigned i = 0; i < words; i++)
            row[i] = 0;
        for (unsigned i = 0; i < GRAPH_WORDS; i++) {
            for (uint64_t next = input->row[v][i]; next;) {
                const unsigned w = 64 * i + bits_take(&next);
                ADDELEMENT(row, w);
            }
        }
        lab[v] = (int)v;
        ptn[v] = v + 1 != side && v + 1 != n;
    }
    DEFAULTOPTIONS_GRAPH(options);
    statsblk stats;
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    options.userlevelproc = multiply_order;
    group_order = 1;
    if (n) densenauty(given, lab, ptn, orbits, &options, &stats, (int)words, (int)n, labelled);
    graph_empty(form, n);
    /* nauty counts the bits of a word from the top. */
    for (unsigned v = 0; v < n; v++) {
        for (unsigned i = 0; i < words; i++) {
            for (uint64_t next = labelled[v * words + i]; next;) {
                const unsigned w = WORDSIZE * (i + 1) - 1 - bits_take(&next);
                form->row[v][w / 64] |= bit_at(w % 64);
            }
        }
    }
    return group_order;
}
