#include "src/base/spelling.h"

#include <string.h>

#include "src/base/array.h"

enum { LONGEST = 31 };

/* The fewest insertions, deletions, changes and exchanges of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t k = 0; k <= b_length; k++) {
            cost[i][k] = i + k;
            if (i == 0 || k == 0) continue;
            cost[i][k] = size_min(size_min(cost[i - 1][k], cost[i][k - 1]) + 1,
                                  cost[i - 1][k - 1] + (a[i - 1] != b[k - 1]));
            if (i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1])
                cost[i][k] = size_min(cost[i][k], cost[i - 2][k - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void guess_offer(Guess *guess, const char *name) {
    const size_t length = strlen(name);
    if (guess->length > LONGEST || length > LONGEST) return;
    const bool is_start = guess->length > 2 && strncmp(name, guess->word, guess->length) == 0;
    const size_t distance =
        size_min(edit_distance(guess->word, guess->length, name, length), is_start ? 1 : LONGEST);
    if (distance > 1 + (length > 5) || (guess->best && distance >= guess->distance)) return;
    guess->best = name;
    guess->distance = distance;
}
