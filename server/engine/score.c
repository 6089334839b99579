#include "engine/score.h"

#include "base/alloc.h"
#include "engine/algorithm/algorithm.h"
#include "engine/buffer_view.h"
#include "engine/classic_fast_path.h"
#include "engine/mix/expectation.h"
#include "engine/mix/single_run.h"
#include "engine/opponents/opponents.h"
#include "engine/optimum.h"
#include "engine/profit.h"

#include <stdlib.h>

/* Past these, adding up the weights alone may take a millisecond. */
enum { QUICK_WEIGHTS = 1024, QUICK_LIMBS = 32 };

/* One call's arguments, and the score so far. */
struct scoring {
    struct score *score;
    const struct rules *rules;
    struct arrivals arrivals;
};

static void for_each_figure(struct score *score, void (*apply)(struct figure *)) {
    apply(&score->opt);
    apply(&score->expected_profit);
    apply(&score->ratio);
    apply(&score->bound);
    apply(&score->realized.profit);
    apply(&score->realized.ratio);
    for (size_t i = 0; i < MAX_BRANCHES; i++) {
        apply(&score->branches[i].probability);
        apply(&score->branches[i].profit);
    }
}

/* Every opponent runs a job if there is one, so only an empty game has no profit. */
static void set_ratio(struct figure *ratio, const struct figure *opt, const struct figure *profit) {
    if (mpq_sgn(profit->value) == 0)
        mpq_set_ui(ratio->value, 1, 1);
    else
        mpq_div(ratio->value, opt->value, profit->value);
    ratio->exact = profit->exact;
}

/* Plays the whole instance into `buffer`, and frees that. */
static bool play_out(const struct scoring *scoring, struct buffer *buffer, struct figure *profit,
                     struct schedule *schedule) {
    const struct score_options *options = &scoring->score->options;
    struct replay replay = {
        .until = LIMIT_DEADLINE,
        .runs = alloc_zeroed(scoring->rules->weights.count, sizeof(uint32_t)),
        .schedule = options->schedules ? schedule : NULL,
        .watch = options->watch,
    };
    bool finished = arrivals_replay(&scoring->arrivals, buffer, &replay);
    buffer->policy->free(buffer);
    profit_of_runs(profit->value, &scoring->rules->weights, replay.runs);
    free(replay.runs);
    return finished;
}

static bool score_branch(const struct scoring *scoring, struct branch_score *branch,
                         const struct policy *policy) {
    const struct score_options *options = &scoring->score->options;
    return play_out(scoring, policy->start(scoring->rules), &branch->profit, &branch->schedule) &&
           (!options->view ||
            buffer_view_take(&branch->view, policy, scoring->rules, &scoring->arrivals,
                             options->view_slot, options->watch));
}

static void weigh_branches(struct score *score, const struct rules *rules) {
    mpq_t part;
    mpq_init(part);
    for (size_t i = 0; i < score->branch_count; i++) {
        opponent_branch_odds(score->branches[i].probability.value, rules, i);
        mpq_mul(part, score->branches[i].probability.value, score->branches[i].profit.value);
        mpq_add(score->expected_profit.value, score->expected_profit.value, part);
    }
    mpq_clear(part);
}

static void realize_branch(struct score *score, const struct branch_score *branch) {
    score->realized.branch = branch->name;
    mpq_set(score->realized.profit.value, branch->profit.value);
    for (size_t i = 0; i < branch->schedule.count; i++) {
        struct placement placement = branch->schedule.placements[i];
        schedule_add(&score->realized.schedule, placement.slot, placement.job);
    }
}

static bool score_opt(const struct scoring *scoring) {
    struct score *score = scoring->score;
    return optimum_find(score->opt.value, score->options.schedules ? &score->opt_schedule : NULL,
                        scoring->rules, &scoring->arrivals, score->options.watch);
}

static bool opt_runs_every_job(const struct scoring *scoring) {
    const struct weights *weights = &scoring->rules->weights;
    uint32_t *jobs = alloc_zeroed(weights->count, sizeof *jobs);
    for (size_t id = 0; id < scoring->arrivals.count; id++)
        jobs[scoring->arrivals.jobs[id].weight]++;
    mpq_t total;
    mpq_init(total);
    profit_of_runs(total, weights, jobs);
    bool every_job = mpq_equal(total, scoring->score->opt.value);
    mpq_clear(total);
    free(jobs);
    return every_job;
}

static bool replay_branches(const struct scoring *scoring, const struct policy **policies) {
    struct score *score = scoring->score;
    bool going = score_opt(scoring);
    for (size_t i = 0; going && i < score->branch_count; i++) {
        /* If every job can run, PEDF's plan never leaves one out, and it runs them all. */
        if (policies[i] == &policy_pedf && !score->options.schedules && !score->options.view &&
            opt_runs_every_job(scoring))
            mpq_set(score->branches[i].profit.value, score->opt.value);
        else
            going = score_branch(scoring, &score->branches[i], policies[i]);
    }
    return going;
}

static bool can_count(const struct scoring *scoring, const struct policy **policies) {
    const struct score *score = scoring->score;
    for (size_t i = 0; i < score->branch_count; i++)
        if (policies[i] != &policy_greedy && policies[i] != &policy_pedf)
            return false;
    return !score->options.schedules && !score->options.view &&
           classic_fast_path_applies(scoring->rules, &scoring->arrivals);
}

static bool count_branches(const struct scoring *scoring, const struct policy **policies) {
    struct score *score = scoring->score;
    struct run_counts counts;
    if (!classic_fast_path_count(&counts, &scoring->arrivals, score->options.watch))
        return false;
    profit_of_runs(score->opt.value, &scoring->rules->weights, counts.opt);
    for (size_t i = 0; i < score->branch_count; i++)
        profit_of_runs(score->branches[i].profit.value, &scoring->rules->weights,
                       policies[i] == &policy_greedy ? counts.greedy : counts.pedf);
    return true;
}

static bool score_branches(const struct scoring *scoring) {
    struct score *score = scoring->score;
    const struct policy *policies[MAX_BRANCHES];
    score->branch_count = opponent_branches(policies, scoring->rules);
    for (size_t i = 0; i < score->branch_count; i++)
        score->branches[i].name = policies[i]->name;
    if (!(can_count(scoring, policies) ? count_branches : replay_branches)(scoring, policies))
        return false;
    weigh_branches(score, scoring->rules);
    const struct coin *coin = score->options.coin;
    if (coin)
        realize_branch(score, &score->branches[opponent_branch_under(scoring->rules, coin)]);
    return true;
}

static bool score_mix(const struct scoring *scoring) {
    struct score *score = scoring->score;
    const struct coin *coin = score->options.coin;
    return score_opt(scoring) && expectation_find(score, scoring->rules, &scoring->arrivals) &&
           (!coin || play_out(scoring, single_run_under_coin(scoring->rules, coin),
                              &score->realized.profit, &score->realized.schedule));
}

static bool score_against(const struct scoring *scoring) {
    const struct opponent *opponent = scoring->rules->opponent;
    if (opponent->algorithm && opponent->algorithm->expect)
        return score_opt(scoring) &&
               opponent->algorithm->expect(opponent->algorithm, scoring->score, &scoring->arrivals);
    return opponent->mix ? score_mix(scoring) : score_branches(scoring);
}

struct score *score_new(const struct rules *rules, const struct instance *instance,
                        const struct score_options *options) {
    struct score *score = alloc_zeroed(1, sizeof *score);
    for_each_figure(score, figure_init);
    score->options = *options;
    score->job_count = instance->count;
    score->has_bound = rules->opponent->bound(&score->bound, rules);

    struct scoring scoring = {.score = score, .rules = rules};
    arrivals_init(&scoring.arrivals, instance);
    bool finished = score_against(&scoring);
    arrivals_clear(&scoring.arrivals);
    if (!finished) {
        score_free(score);
        return NULL;
    }
    set_ratio(&score->ratio, &score->opt, &score->expected_profit);
    if (options->coin)
        set_ratio(&score->realized.ratio, &score->opt, &score->realized.profit);
    return score;
}

void score_free(struct score *score) {
    if (!score)
        return;
    for_each_figure(score, figure_clear);
    schedule_free(&score->opt_schedule);
    schedule_free(&score->realized.schedule);
    for (size_t i = 0; i < MAX_BRANCHES; i++) {
        schedule_free(&score->branches[i].schedule);
        buffer_view_clear(&score->branches[i].view);
    }
    free(score);
}

bool score_is_quick(const struct rules *rules, size_t job_count) {
    if (rules->weights.count > QUICK_WEIGHTS || profit_limbs(&rules->weights) > QUICK_LIMBS)
        return false;
    if (rules->opponent->mix)
        return job_count <= EXPECTATION_QUICK_JOBS;
    const struct policy *policies[MAX_BRANCHES];
    size_t count = opponent_branches(policies, rules);
    for (size_t i = 0; i < count; i++)
        if (job_count > policies[i]->quick_jobs)
            return false;
    return true;
}

static struct buffer *start_under(const struct rules *rules, const struct coin *coin) {
    if (rules->opponent->mix)
        return single_run_under_coin(rules, coin);
    const struct policy *policies[MAX_BRANCHES];
    opponent_branches(policies, rules);
    return policies[opponent_branch_under(rules, coin)]->start(rules);
}

void score_moves(struct schedule *schedule, const struct rules *rules,
                 const struct instance *instance, const struct coin *coin, int32_t until) {
    struct arrivals arrivals;
    arrivals_init(&arrivals, instance);
    struct buffer *buffer = start_under(rules, coin);
    arrivals_replay(&arrivals, buffer, &(struct replay){.until = until, .schedule = schedule});
    buffer->policy->free(buffer);
    arrivals_clear(&arrivals);
}
