#include "solver/worst_case/model.h"

#include "engine/opponents/opponents.h"

bool model_find(struct model *model, const struct rules *rules) {
    const struct policy *policies[MAX_BRANCHES];
    size_t branches = opponent_branches(policies, rules);
    *model = (struct model){.count = 1 + branches, .weight_count = rules->weights.count};
    if (algorithm_table_of(rules))
        model->table = rules->opponent->algorithm;
    for (size_t i = 0; i < branches; i++) {
        if (model->table)
            model->schedulers[1 + i] = SCHEDULER_TABLE;
        else if (policies[i] == &policy_greedy)
            model->schedulers[1 + i] = SCHEDULER_GREEDY;
        else if (policies[i] == &policy_pedf)
            model->schedulers[1 + i] = SCHEDULER_PEDF;
        else if (policies[i] == &policy_edf)
            model->schedulers[1 + i] = SCHEDULER_EDF;
        else
            return false;
    }
    return branches && model->weight_count <= EXACT_MAX_WEIGHTS;
}

const char *model_uncovered(const struct rules *rules) {
    return rules->opponent->algorithm ? "an algorithm that draws in every slot"
                                      : rules->opponent->title;
}

struct job_kinds model_job_kinds(const struct rules *rules) {
    int32_t min_span = rules_min_span(rules);
    int32_t max_span = rules->max_span ? rules->max_span : INT32_MAX;
    if (rules->max_jobs && rules->max_jobs < max_span && !rules->opponent->algorithm)
        max_span = rules->max_jobs < min_span ? min_span : rules->max_jobs;
    return (struct job_kinds){(unsigned)min_span, (unsigned)max_span, rules->weights.count};
}

void model_odds(struct odds *odds, const struct rules *rules) {
    const struct policy *policies[MAX_BRANCHES];
    odds->count = opponent_branches(policies, rules);
    for (size_t i = 0; i < odds->count; i++)
        opponent_branch_odds(odds->values[i], rules, i);
}

void model_rates(mpq_t *rates, const mpq_t ratio, const struct odds *odds) {
    mpq_set_ui(rates[0], 1, 1);
    for (size_t i = 0; i < odds->count; i++) {
        mpq_mul(rates[1 + i], ratio, odds->values[i]);
        mpq_neg(rates[1 + i], rates[1 + i]);
    }
}

void odds_set_bias(struct odds *odds, const mpq_t p) {
    mpq_set(odds->values[0], p);
    mpq_set_ui(odds->values[1], 1, 1);
    mpq_sub(odds->values[1], odds->values[1], p);
}
