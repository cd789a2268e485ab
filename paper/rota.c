/* Experiments A, B and C: half the instances are traps, and an instance succeeds by majority. */
#include "census/kinds/rota/rota.h"

#include "paper/rota.h"
#include "src/base/array.h"

typedef struct {
    const char *name;
    PolicyId policy;
    PoolKind pool;
    unsigned first_rank, ranks, instances, rollouts; /* the ranks go up in steps of two */
    double fitness[2];                               /* the paper's, generic and trap */
} Experiment;

static const Experiment EXPERIMENTS[] = {
    {"Rota A, fixed pool", POLICY_RANK5, POOL_FIXED, 5, 1, 200, 3, {1.11, 1.07}},
    {"Rota A, random pool", POLICY_RANK5, POOL_RANDOM, 5, 1, 200, 3, {1.081, 1.0481}},
    {"Rota B", POLICY_RANK7, POOL_RANDOM, 7, 1, 100, 3, {1.05, 0.88}},
    {"Rota C", POLICY_VARIABLE, POOL_RANDOM, 5, 5, 60, 1, {0.87, 0.81}},
};

static bool run_experiment(Paper *paper, const Experiment *experiment) {
    const Rules rules = {.policy = experiment->policy, .noise = true};
    const unsigned instances = experiment->instances;
    double fitness[2] = {0};
    double successes = 0;
    for (unsigned index = 0; index < instances; index++) {
        const unsigned rank = experiment->first_rank + 2 * (index / 2 % experiment->ranks);
        const unsigned trap = index % 2;
        Random random = random_stream(paper->seed, index);
        Grid instance;
        rota_sample(
            &instance, rank,
            (Pool){experiment->pool, pool_usual_size(rank, rules.policy == POLICY_RANK5), trap},
            &random);
        unsigned solved = 0;
        for (unsigned rollout = 0; rollout < experiment->rollouts; rollout++) {
            RotaRun run;
            rota_play(&run, &instance, &rules, &random, NULL);
            const bool success =
                run.outcome == RUN_SOLVED && rota_grid_solves(&run.grid, &instance);
            solved += success;
            fitness[trap] +=
                rota_total_fitness(&(RunSums){1, success, run.moves, run.repairs, run.completions,
                                              run.breaks, run.valid_columns},
                                   &rules, rank);
        }
        successes += 2 * solved > experiment->rollouts;
    }
    const double runs = instances * experiment->rollouts / 2.0;
    return paper_figure(paper, experiment->name, instances, "success", 1, successes / instances) &&
           paper_figure(paper, experiment->name, instances, "fitness, generic",
                        experiment->fitness[0], fitness[0] / runs) &&
           paper_figure(paper, experiment->name, instances, "fitness, traps",
                        experiment->fitness[1], fitness[1] / runs);
}

bool paper_rota_experiments(Paper *paper) {
    for (size_t i = 0; i < ARRAY_LENGTH(EXPERIMENTS); i++)
        if (!run_experiment(paper, &EXPERIMENTS[i])) return false;
    return true;
}
