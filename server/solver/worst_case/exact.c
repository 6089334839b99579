/* Climbs through the spans. Each graph is some ten times the size of the one before, so the smaller
 * ones cost little, give the next a good ratio to start from, and leave an answer behind if the
 * budget runs out. */
#include "solver/worst_case/exact.h"

#include "solver/worst_case/worst_ratio.h"

#include <stdio.h>

enum {
    FEW_JOBS = 256,    /* a cap that is cheap to solve at every span on the way */
    QUICK_SPAN = 5,    /* up to here a certificate is worth the wait even if a theorem has it */
    BIAS_DECIMALS = 18 /* of a best bias that has too many digits to be a rule */
};

struct climb {
    struct solution *solution;
    struct budget *budget;
    struct graph graph;
    struct attack endless, capped; /* the worst so far: of any length, and within `max_jobs` */
    struct odds odds;
    unsigned top; /* the span that covers the rules */
};

/* Whether the first `count` jobs of the attack come within 0.1% of the ratio. */
static bool comes_close(const struct solution *solution, const struct attack *attack, size_t count,
                        const mpq_t ratio) {
    struct instance jobs = {0};
    struct figure reached;
    mpq_t wanted;
    figure_init(&reached);
    mpq_init(wanted);
    attack_jobs(&jobs, attack, count);
    witness_score(&reached, &solution->rules, &jobs, NULL);
    mpq_set_ui(wanted, WITNESS_THOUSANDTHS, 1000);
    mpq_mul(wanted, wanted, ratio);
    bool close = mpq_cmp(reached.value, wanted) >= 0;
    mpq_clear(wanted);
    figure_clear(&reached);
    instance_free(&jobs);
    return close;
}

/* The jobs of the lead and as many cycles as it takes to come close, or as there is room for. Under
 * a cap the limit is out of reach, and every further cycle helps. */
static size_t witness_length(const struct climb *climb, const struct attack *attack,
                             const mpq_t ratio) {
    const struct solution *solution = climb->solution;
    size_t room = witness_room(&solution->rules, climb->budget->options);
    size_t lead = walk_job_count(&attack->lead), cycle = walk_job_count(&attack->cycle);
    if (!cycle || lead + cycle > room)
        return room;
    size_t low = 1, high = (room - lead) / cycle;
    if (solution->rules.max_jobs)
        return lead + high * cycle;
    while (low < high) {
        /* Doubles before it halves, since a short witness is quick to score. */
        size_t middle = 2 * low < (low + high) / 2 ? 2 * low : (low + high) / 2;
        if (comes_close(solution, attack, lead + middle * cycle, ratio))
            high = middle;
        else
            low = middle + 1;
    }
    return lead + low * cycle;
}

/* Makes the attack the solution. One that is not `allowed` by the cap on jobs counts for as much of
 * it as fits, and only if that is an improvement. */
static void adopt(struct climb *climb, const struct attack *attack, bool allowed) {
    struct solution *solution = climb->solution;
    struct instance jobs = {0};
    struct figure reached;
    mpq_t ratio;
    figure_init(&reached);
    mpq_init(ratio);
    attack_ratio(ratio, attack, &solution->rules.weights, &climb->odds);
    attack_jobs(&jobs, attack, witness_length(climb, attack, ratio));
    witness_score(&reached, &solution->rules, &jobs, NULL);

    if (allowed || mpq_cmp(reached.value, solution->ratio.value) > 0) {
        mpq_set(solution->ratio.value, allowed ? ratio : reached.value);
        mpq_set(solution->witness_ratio.value, reached.value);
        solution->approached = allowed && attack->cycle.count;
        instance_free(&solution->witness);
        solution->witness = jobs;
    } else {
        instance_free(&jobs);
    }
    if (allowed) {
        solution->counts_jobs = attack == &climb->capped && solution->rules.max_jobs;
        solution->states = graph_states(&climb->graph);
        solution->solved_span = (int32_t)climb->graph.kinds.max_span;
        solution->worst_case = climb->graph.kinds.max_span == climb->top;
    }
    mpq_clear(ratio);
    figure_clear(&reached);
}

static bool is_papers_bias(const mpq_t p, const struct rules *rules) {
    mpq_t papers;
    mpq_init(papers);
    weights_bias(papers, &rules->weights);
    bool same = mpq_equal(p, papers);
    mpq_clear(papers);
    return same;
}

/* Whether a rule `p` can say this bias. If not, rounds it to one that it can. */
static bool fit_bias(mpq_t p, const struct rules *rules) {
    if (is_papers_bias(p, rules) || !figure_has_more_digits(mpq_denref(p), LIMIT_DIGITS))
        return true;
    figure_round(p, p, BIAS_DECIMALS, false);
    return false;
}

static void adopt_bias(struct solution *solution, const mpq_t best, const mpq_t p) {
    struct rules *rules = &solution->rules;
    /* The paper's bias stays unsaid: it keeps its theorem, and it may have too many digits. */
    rules->has_p = !is_papers_bias(p, rules);
    mpq_set(rules->p, p);
    rules->challenge[0] = '\0';
    mpq_set(solution->best_p.value, best);
    solution->has_best_p = true;
    solution->has_bound = rules->opponent->bound(&solution->bound, rules);
}

static void solve_for_bias(struct climb *climb, const struct trial *trial) {
    struct solution *solution = climb->solution;
    worst_finder *find = solution->rules.max_jobs ? worst_within_jobs : worst_of_any_length;
    if (!worst_at_best_bias(&climb->capped, trial, find))
        return;
    mpq_t best, p;
    mpq_inits(best, p, NULL);
    mpq_set(best, climb->odds.values[0]);
    mpq_set(p, best);
    bool fits = fit_bias(p, &solution->rules);
    odds_set_bias(&climb->odds, p);
    if (fits || find(&climb->capped, trial)) {
        adopt_bias(solution, best, p);
        adopt(climb, &climb->capped, true);
    }
    mpq_clears(best, p, NULL);
}

static void solve_span(struct climb *climb, const struct trial *trial) {
    const struct graph *graph = &climb->graph;
    if (graph->complete) {
        if (!worst_of_any_length(&climb->endless, trial))
            return;
        bool allowed =
            !graph->max_jobs || (!climb->endless.cycle.count &&
                                 walk_job_count(&climb->endless.lead) <= graph->max_jobs);
        adopt(climb, &climb->endless, allowed);
        if (allowed || (graph->max_jobs > FEW_JOBS && graph->kinds.max_span < climb->top))
            return;
    }
    if (worst_within_jobs(&climb->capped, trial))
        adopt(climb, &climb->capped, true);
}

/* Without a span to certify there is no point in climbing past the opponent's theorem. */
static bool is_settled(const struct climb *climb) {
    int32_t max_span = climb->solution->rules.max_span;
    return (!max_span || max_span > EXACT_MAX_SPAN) && climb->top > QUICK_SPAN &&
           solution_meets_bound(climb->solution);
}

static void climb_spans(struct climb *climb, struct graph shape) {
    struct budget *budget = climb->budget;
    struct trial trial = {&climb->graph, &climb->solution->rules.weights, &climb->odds, budget};
    /* With a span of 1 every bias is as good as any other. */
    if (budget->options->best_p && shape.kinds.max_span == 1 && climb->top > 1)
        shape.kinds.max_span++;
    for (; shape.kinds.max_span <= climb->top && shape.kinds.max_span <= EXACT_MAX_SPAN;
         shape.kinds.max_span++) {
        snprintf(budget->stage, sizeof budget->stage, "solving spans up to %u",
                 shape.kinds.max_span);
        climb->graph = shape;
        if (graph_build(&climb->graph, WORST_STATE_BYTES, budget))
            (budget->options->best_p ? solve_for_bias : solve_span)(climb, &trial);
        graph_free(&climb->graph);
        if (budget->stop != STOP_NONE || is_settled(climb))
            return;
    }
}

/* The work function all but follows from Greedy's buffer, and costs few states beside a table's or
 * with two weights. Beside PEDF or EDF alone it multiplies them by more with every further weight,
 * while OPT's choices multiply them by 2 for each slot, whatever the weights. */
static bool opt_should_choose(const struct model *model) {
    for (size_t i = 1; i < model->count; i++)
        if (model->schedulers[i] != SCHEDULER_PEDF && model->schedulers[i] != SCHEDULER_EDF)
            return false;
    return model->weight_count > 2;
}

void solve_exactly(struct solution *solution, struct budget *budget) {
    const struct rules *rules = &solution->rules;
    struct graph shape = {.kinds = model_job_kinds(rules), .max_jobs = (uint32_t)rules->max_jobs};
    if (!model_find(&shape.model, rules))
        return;
    shape.opt_chooses = opt_should_choose(&shape.model);
    struct climb climb = {.solution = solution, .budget = budget, .top = shape.kinds.max_span};
    shape.kinds.max_span = shape.kinds.min_span;
    odds_init(&climb.odds);
    model_odds(&climb.odds, rules);
    climb_spans(&climb, shape);
    odds_clear(&climb.odds);
    attack_free(&climb.endless);
    attack_free(&climb.capped);
}
