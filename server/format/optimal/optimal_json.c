#include "format/optimal/optimal_json.h"

#include "format/emit.h"
#include "format/number.h"
#include "format/rules_json.h"
#include "format/weight.h"

enum { SHORT_DIGITS = 6, DECIMALS = 12 };

bool optimal_rules_read(struct rules *rules, const json_t *object, unsigned most_size,
                        struct fault *fault) {
    return rules_read(rules, object, NULL, LIMIT_SESSION_WEIGHTS, fault) &&
           optimal_fits(rules, most_size, fault);
}

void optimal_add_decimals(struct text *out, const mpq_t end, bool upper) {
    mpq_t rounded;
    mpq_init(rounded);
    figure_round(rounded, end, DECIMALS, upper);
    number_add_text(out, rounded);
    mpq_clear(rounded);
}

static void add_end(struct text *out, const mpq_t end, bool upper) {
    if (mpz_sizeinbase(mpq_denref(end), 10) <= SHORT_DIGITS)
        number_add_fraction(out, end);
    else
        optimal_add_decimals(out, end, upper);
}

static void describe_interval(struct text *out, const struct interval *interval) {
    if (interval_is_closed(interval)) {
        text_add_string(out, "exactly ");
        number_add_fraction(out, interval->lower->ratio);
        return;
    }
    text_add_string(out, "between ");
    add_end(out, interval->lower->ratio, false);
    text_add_string(out, " and ");
    add_end(out, interval->upper->ratio, true);
}

static void describe_rules(struct text *out, const struct rules *rules) {
    text_add_string(out, "With ");
    weights_describe(out, &rules->weights);
    struct shape shape = shape_of(rules);
    if (shape.min_span == shape.span)
        text_printf(out, ", and spans of exactly %u", shape.span);
    else
        text_printf(out, ", and spans from %u to %u", shape.min_span, shape.span);
}

void optimal_describe(struct text *out, const struct optimal *optimal) {
    static const char *const stops[] = {
        [STOP_TIME] = " The time ran out before the ends met.",
        [STOP_MEMORY] = " The memory ran out before the ends met.",
        [STOP_INTERRUPT] = " The work was stopped before the ends met.",
    };
    describe_rules(out, &optimal->rules);
    text_add_string(out, ", the best deterministic ratio is ");
    describe_interval(out, &optimal->deterministic);
    text_add_string(out, ", and the best randomized ratio is ");
    describe_interval(out, &optimal->randomized);
    text_add_char(out, '.');
    if (optimal->stopped != STOP_NONE)
        text_add_string(out, stops[optimal->stopped]);
}

static void emit_interval(struct text *out, const char *key, const struct interval *interval) {
    emit_object(out, key);
    emit_exact(out, "lower", interval->lower->ratio);
    emit_exact(out, "upper", interval->upper->ratio);
    emit_integer(out, "nodes", interval->lower->node_count);
    emit_integer(out, "points", interval->upper->point_count);
    emit_object_end(out);
}

void optimal_emit_intervals(struct text *out, const struct optimal *optimal) {
    emit_interval(out, "deterministic", &optimal->deterministic);
    emit_interval(out, "randomized", &optimal->randomized);
}

void optimal_emit_fields(struct text *out, const struct optimal *optimal) {
    struct text summary = {0};
    optimal_describe(&summary, optimal);
    rules_emit(out, "rules", &optimal->rules);
    optimal_emit_intervals(out, optimal);
    emit_string(out, "stopped", stop_name(optimal->stopped));
    emit_string(out, "summary", text_string(&summary));
    text_free(&summary);
}
