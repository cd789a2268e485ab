#include "paper/examine.h"

#include "paper/graphs.h"
#include "paper/latin.h"
#include "paper/rota.h"
#include "paper/verdicts.h"

static void paper_free(Paper *paper) { census_free(paper->exact); }

json_t *paper_examine(const Settings *settings, uint64_t seed, bool quick, Error *error) {
    SCOPED_JSON *result = json_pack("{s[] s[]}", "experiments", "claims");
    if (!result) {
        error_format(error, false, "out of memory");
        return NULL;
    }
    SCOPED(paper_free)
    Paper paper = {.settings = *settings,
                   .seed = seed,
                   .quick = quick,
                   .experiments = json_object_get(result, "experiments"),
                   .claims = json_object_get(result, "claims"),
                   .error = error};
    if (!paper_graph_experiments(&paper)) return NULL;
    if (!paper_latin_experiments(&paper)) return NULL;
    if (!paper_rota_experiments(&paper)) return NULL;
    if (!paper_verdicts(&paper)) return NULL;
    return json_incref(result);
}
