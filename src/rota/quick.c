#include "src/rota/quick.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "src/rota/column.h"

enum { MEMO_BITS = 12, MOST_MOVES = ROTA_MAX_RANK * ROTA_MAX_RANK * ROTA_MAX_RANK };

typedef enum { TURN_PRUNED, TURN_IN_FULL, TURN_LISTED } TurnStyle;

struct QuickEngine {
    Rules rules;
    unsigned rank;
    struct {
        uint32_t key; /* 0 if empty */
        double score;
    } memo[1 << MEMO_BITS];
    /* By the number of full columns: the best score of an insert in a valid column that it cannot
     * fill, and in one that it can. */
    double bound[ROTA_MAX_RANK][2];

    const Grid *instance;
    Random *random;
    Eliminated column[ROTA_MAX_RANK];
    uint16_t unused[ROTA_MAX_RANK], empty[ROTA_MAX_RANK]; /* by row: vectors, and columns */
    uint64_t dependent, nearly_full;                      /* columns */
    unsigned full_columns;
    RotaMove best;
    unsigned ties;

    unsigned repair_count; /* since the last insert */
    RotaMove repairs[ROTA_MAX_LIMIT];
    uint64_t hash[ROTA_MAX_LIMIT + 1]; /* of the grid before each of them */

    size_t listed;
    RotaMove move[MOST_MOVES];
    Features features[MOST_MOVES];
    double score[MOST_MOVES];
};

static inline double recall_score(QuickEngine *engine, const Features *move) {
    const uint32_t key = 1U << 31 | move->full_columns << 21 | move->circuit_size << 16 |
                         move->target_duplicates << 12 | move->target_deficit << 8 |
                         move->source_deficit << 4 | (uint32_t)(move->valid_gain + 1) << 2 |
                         (uint32_t)move->becomes_full << 1 | move->is_repair;
    const uint32_t slot = key * 0x9e3779b1 >> (32 - MEMO_BITS);
    if (engine->memo[slot].key != key) {
        const Features copy = *move;
        engine->memo[slot].key = key;
        engine->memo[slot].score = rota_policies[engine->rules.policy].score(&copy, NULL);
    }
    return engine->memo[slot].score;
}

/* An insert in a valid column leaves it valid, or closes one circuit of some size. */
static double bound_inserts(QuickEngine *engine, unsigned full_columns, uint8_t size) {
    double bound = -INFINITY;
    for (unsigned circuit = 0; circuit <= engine->rank; circuit += circuit ? 1 : 2) {
        const ColumnFacts target[2] = {
            {.size = size}, {(uint8_t)(size + 1), circuit > 0, circuit == 2, (uint8_t)circuit, 0}};
        const Features features =
            rota_features(engine->rank, full_columns, engine->rules.circuit, target, NULL);
        bound = fmax(bound, recall_score(engine, &features));
    }
    return bound;
}

QuickEngine *quick_engine_new(const Rules *rules, unsigned rank) {
    assert(rank >= 1 && rank <= ROTA_MAX_RANK && rules_limit(rules, rank) <= ROTA_MAX_LIMIT);
    QuickEngine *engine = calloc(1, sizeof *engine);
    if (!engine) return NULL;
    engine->rules = *rules;
    engine->rank = rank;
    for (unsigned full = 0; full < rank; full++) {
        engine->bound[full][false] = bound_inserts(engine, full, 0);
        engine->bound[full][true] = bound_inserts(engine, full, (uint8_t)(rank - 1));
    }
    return engine;
}

static inline void weigh(QuickEngine *engine, RotaMove move) {
    if (engine->ties == 0 || move.score > engine->best.score) {
        engine->best = move;
        engine->ties = 1;
    } else if (engine->rules.random_ties && move.score == engine->best.score) {
        engine->ties++;
        if (random_below(engine->random, engine->ties) == 0) engine->best = move;
    }
}

static inline void consider(QuickEngine *engine, RotaMove move, Features features,
                            TurnStyle style) {
    if (style == TURN_LISTED) {
        engine->move[engine->listed] = move;
        engine->features[engine->listed++] = features;
    } else if (style == TURN_PRUNED) {
        move.score = recall_score(engine, &features);
        if (move.score > engine->best.score) engine->best = move;
    } else {
        move.score = engine->rules.noise
                         ? rota_policies[engine->rules.policy].score(&features, engine->random)
                         : recall_score(engine, &features);
        weigh(engine, move);
    }
}

/* The columns in which an insert might beat the best move. */
static inline uint64_t promising_columns(const QuickEngine *engine) {
    const double *bound = engine->bound[engine->full_columns];
    return engine->dependent | (bound[true] > engine->best.score ? engine->nearly_full : 0) |
           (bound[false] > engine->best.score ? ~engine->nearly_full : 0);
}

static inline void consider_inserts(QuickEngine *engine, unsigned rank, TurnStyle style) {
    uint64_t promising = UINT64_MAX;
    for (unsigned row = 0; row < rank; row++) {
        for (uint64_t targets = engine->empty[row] & promising; targets; targets &= promising) {
            const unsigned t = bits_take(&targets);
            const Eliminated *column = &engine->column[t];
            for (uint64_t left = engine->unused[row]; left && bits_has(promising, t);) {
                const Vector vector = engine->instance->cell[row][bits_take(&left)];
                const ColumnFacts target[2] = {
                    column->facts,
                    column_facts_with(column, row, vector, rank, engine->rules.policy)};
                consider(
                    engine, (RotaMove){.row = row, .target = t, .vector = vector},
                    rota_features(rank, engine->full_columns, engine->rules.circuit, target, NULL),
                    style);
                if (style == TURN_PRUNED) promising = promising_columns(engine);
            }
        }
    }
}

static inline void consider_repairs(QuickEngine *engine, unsigned rank, TurnStyle style) {
    const PolicyId policy = engine->rules.policy;
    for (uint64_t sources = engine->dependent; sources;) {
        const unsigned s = bits_take(&sources);
        const Eliminated *from = &engine->column[s];
        for (uint64_t targets = bits_below(rank) ^ bit_at(s); targets;) {
            const unsigned t = bits_take(&targets);
            const Eliminated *to = &engine->column[t];
            for (uint64_t rows = from->facts.circuit; rows;) {
                const unsigned row = bits_take(&rows);
                const ColumnFacts source[2] = {
                    from->facts, column_facts_with(from, row, to->cell[row], rank, policy)};
                const ColumnFacts target[2] = {
                    to->facts, column_facts_with(to, row, from->cell[row], rank, policy)};
                consider(engine, (RotaMove){row, s, t, from->cell[row], true, 0},
                         rota_features(rank, engine->full_columns, engine->rules.circuit, target,
                                       source),
                         style);
            }
        }
    }
}

static inline void set_cell(QuickEngine *engine, RotaRun *run, unsigned row, unsigned t,
                            Vector vector, unsigned rank) {
    Eliminated *column = &engine->column[t];
    const ColumnFacts before = column->facts;
    column_set(column, row, vector, rank, engine->rules.policy);
    run->grid.cell[row][t] = vector;
    rota_count_change(run, before, column->facts);
    engine->full_columns = run->completions - run->breaks;
    engine->empty[row] = (uint16_t)((engine->empty[row] & ~bit_at(t)) | (uint64_t)!vector << t);
    engine->dependent = (engine->dependent & ~bit_at(t)) | (uint64_t)(column->facts.deficit > 0)
                                                               << t;
    engine->nearly_full =
        (engine->nearly_full & ~bit_at(t)) | (uint64_t)(column->facts.size + 1U == rank) << t;
}

static inline void play_best(QuickEngine *engine, RotaRun *run, unsigned rank) {
    const RotaMove move = engine->best;
    if (move.is_repair) {
        const Vector other = run->grid.cell[move.row][move.target];
        const uint64_t change =
            (bits_mix(move.row << 16 | move.vector) - bits_mix(move.row << 16 | other));
        engine->hash[engine->repair_count + 1] =
            engine->hash[engine->repair_count] +
            change * (bits_mix(move.target) - bits_mix(move.source));
        engine->repairs[engine->repair_count++] = move;
        set_cell(engine, run, move.row, move.source, other, rank);
    } else {
        uint64_t same = 0;
        for (unsigned k = 0; k < rank; k++)
            same |= (uint64_t)(engine->instance->cell[move.row][k] == move.vector) << k;
        engine->unused[move.row] ^= (uint16_t)same;
        engine->repair_count = 0;
    }
    set_cell(engine, run, move.row, move.target, move.vector, rank);
    run->moves++;
    run->repairs += move.is_repair;
}

static inline bool has_repeated(const QuickEngine *engine, const Grid *grid) {
    bool may_have = false;
    for (unsigned i = 0; i < engine->repair_count; i++)
        may_have |= engine->hash[i] == engine->hash[engine->repair_count];
    return may_have && rota_has_repeated(grid, engine->repairs, engine->repair_count);
}

static inline void start(RotaRun *run, QuickEngine *engine, const Grid *instance, unsigned rank) {
    assert(instance->rank == rank);
    *run = (RotaRun){.outcome = RUN_SOLVED, .valid_columns = rank, .grid.rank = rank};
    engine->instance = instance;
    for (unsigned i = 0; i < rank; i++) {
        column_clear(&engine->column[i], rank);
        engine->unused[i] = (uint16_t)bits_below(rank);
        engine->empty[i] = (uint16_t)bits_below(rank);
    }
    engine->dependent = 0;
    engine->nearly_full = rank == 1;
    engine->full_columns = 0;
    engine->repair_count = 0;
}

static inline bool play(RotaRun *run, QuickEngine *engine, const Grid *instance, unsigned rank,
                        TurnStyle style, const Scorer *scorer) {
    const bool is_deterministic = !engine->rules.noise && !engine->rules.random_ties;
    const unsigned limit = rules_limit(&engine->rules, rank);
    start(run, engine, instance, rank);
    while (engine->full_columns < rank) {
        if (is_deterministic && has_repeated(engine, &run->grid))
            run->outcome = RUN_CYCLE;
        else if (run->moves == limit)
            run->outcome = RUN_STEP_LIMIT;
        if (run->outcome != RUN_SOLVED) break;
        engine->ties = 0;
        engine->listed = 0;
        engine->best.score = -INFINITY;
        consider_inserts(engine, rank, style);
        consider_repairs(engine, rank, style);
        if (style == TURN_LISTED &&
            !scorer->score(scorer->context, engine->score, engine->features, engine->listed))
            return false;
        for (size_t i = 0; style == TURN_LISTED && i < engine->listed; i++) {
            engine->move[i].score = engine->score[i];
            weigh(engine, engine->move[i]);
        }
        play_best(engine, run, rank);
    }
    return true;
}

/* The paper's first two ranks get code of their own. */
BITS_HOT void quick_engine_play(RotaRun *run, QuickEngine *engine, const Grid *instance,
                                Random *random) {
    engine->random = random;
    if (engine->rules.noise || engine->rules.random_ties)
        play(run, engine, instance, engine->rank, TURN_IN_FULL, NULL);
    else if (engine->rank == 5)
        play(run, engine, instance, 5, TURN_PRUNED, NULL);
    else if (engine->rank == 7)
        play(run, engine, instance, 7, TURN_PRUNED, NULL);
    else
        play(run, engine, instance, engine->rank, TURN_PRUNED, NULL);
}

BITS_HOT bool quick_engine_consult(RotaRun *run, QuickEngine *engine, const Grid *instance,
                                   Random *random, const Scorer *scorer) {
    engine->random = random;
    return play(run, engine, instance, engine->rank, TURN_LISTED, scorer);
}
