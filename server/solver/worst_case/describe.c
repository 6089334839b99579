/* A solution in words. */
#include "solver/worst_case/model.h"
#include "solver/worst_case/solution.h"

#include <inttypes.h>
#include <stdio.h>

struct phrase {
    char text[32];
};

/* The fraction if it is short enough to read. */
static struct phrase say(const struct figure *figure) {
    struct phrase phrase;
    if (!figure->exact ||
        gmp_snprintf(phrase.text, sizeof phrase.text, "%Qd", figure->value) >= (int)sizeof phrase)
        snprintf(phrase.text, sizeof phrase.text, "about %.10g", figure_nearest(figure->value));
    return phrase;
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

void solution_describe_scope(struct text *out, const struct rules *rules) {
    int32_t min_span = rules_min_span(rules);
    if (rules->max_jobs)
        text_printf(out, ", over instances of at most %d job%s", rules->max_jobs,
                    plural(rules->max_jobs));
    else
        text_add_string(out, ", over instances of any length");
    if (rules->max_span == min_span)
        text_printf(out, " with spans of exactly %d", min_span);
    else if (rules->max_span)
        text_printf(out, " with spans from %d to %d", min_span, rules->max_span);
    else if (min_span > 1)
        text_printf(out, " with spans of %d or more", min_span);
}

static void describe_ratio(struct text *out, const struct solution *solution) {
    const struct rules *rules = &solution->rules;
    text_printf(out, "The %s %s is %s",
                solution->worst_case ? "worst case of" : "best found against",
                rules->opponent->title, say(&solution->ratio).text);
    if (solution->worst_case)
        solution_describe_scope(out, rules);
    text_add_string(out, ".");
}

static void describe_witness(struct text *out, const struct solution *solution) {
    size_t jobs = solution->witness.count;
    if (mpq_equal(solution->witness_ratio.value, solution->ratio.value)) {
        text_printf(out, " A witness of %zu job%s reaches it.", jobs, plural(jobs));
        return;
    }
    mpq_t share;
    mpq_init(share);
    mpq_div(share, solution->witness_ratio.value, solution->ratio.value);
    bool close = solution->approached && mpq_cmp_ui(share, WITNESS_THOUSANDTHS, 1000) >= 0;
    mpq_clear(share);
    if (solution->approached)
        text_add_string(out, " It is only approached, by repeating a cycle.");
    text_printf(out, " The witness is %s %zu job%s and gives %s%s.",
                close ? "made of" : "cut short at", jobs, plural(jobs),
                say(&solution->witness_ratio).text, close ? ", within 0.1%" : "");
}

static void describe_bias(struct text *out, const struct solution *solution) {
    const struct rules *rules = &solution->rules;
    text_printf(out, " That is with p = %s, ", say(&solution->best_p).text);
    if (solution->worst_case)
        text_add_string(out, "the best bias");
    else
        text_printf(out, "the best bias for spans up to %d", solution->solved_span);
    if (!rules->has_p)
        text_add_string(out, ", which is the paper's");
    else if (!mpq_equal(rules->p, solution->best_p.value))
        text_add_string(out, ", rounded to make it a rule");
    text_add_string(out, ".");
}

/* Why the exact solver did not settle it. */
static void describe_limit(struct text *out, const struct solution *solution) {
    const struct rules *rules = &solution->rules;
    struct model model;
    if (solution->solved_span && !solution_meets_bound(solution))
        text_printf(out, " No instance with spans up to %d does better.", solution->solved_span);
    if (solution->stopped == STOP_INTERRUPT)
        text_add_string(out, " The work was interrupted.");
    else if (solution->stopped != STOP_NONE)
        text_printf(out, " The exact solver ran out of %s%s.",
                    solution->stopped == STOP_MEMORY ? "memory" : "time",
                    rules->max_span || rules->max_jobs ? ""
                                                       : ", since the rules set no longest span");
    else if (!model_find(&model, rules) && rules->weights.count <= EXACT_MAX_WEIGHTS)
        text_printf(out, " The exact solver does not cover %s.", model_uncovered(rules));
    else if (!solution_meets_bound(solution))
        text_printf(out, " The exact solver takes at most %d weights and spans up to %d.",
                    EXACT_MAX_WEIGHTS, EXACT_MAX_SPAN);
}

void solution_describe(struct text *out, const struct solution *solution) {
    describe_ratio(out, solution);
    if (solution->has_best_p)
        describe_bias(out, solution);
    describe_witness(out, solution);
    if (solution->worst_case)
        return;
    describe_limit(out, solution);
    if (solution->tried)
        text_printf(out, " The search tried %" PRIu64 " instance%s.", solution->tried,
                    plural(solution->tried));
    if (solution_meets_bound(solution) && solution->rules.opponent->algorithm)
        text_add_string(out,
                        " The ratio equals the one that its file proves, so nothing does better.");
    else if (solution_meets_bound(solution))
        text_add_string(out,
                        " That equals the proven ratio, so by its theorem nothing does better.");
    else
        text_add_string(out, " A better instance may exist.");
}
