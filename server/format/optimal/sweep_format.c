#include "format/optimal/sweep_format.h"

#include "format/emit.h"
#include "format/fields.h"
#include "format/number.h"
#include "format/optimal/optimal_json.h"
#include "format/rules_json.h"

#include <string.h>

enum { RANGE_DIGITS = 9 };

static bool read_range(struct sweep *sweep, const char *text, struct fault *fault) {
    mpq_ptr values[] = {sweep->first, sweep->last, sweep->step};
    for (int i = 0; i < 3; i++) {
        size_t length = strcspn(text, ":");
        if (!text[length] != (i == 2))
            return fault_set(fault, FAULT_INVALID_VALUE, "sweep",
                             "`sweep` must be the first alpha, the last and the step, such as "
                             "1.1:4:0.1.");
        if (!number_parse(values[i], text, length, RANGE_DIGITS, "sweep", fault))
            return false;
        text += length + 1;
    }
    return (mpq_cmp_ui(sweep->first, 1, 1) > 0 && mpq_cmp(sweep->first, sweep->last) <= 0 &&
            mpq_sgn(sweep->step) > 0) ||
           fault_set(fault, FAULT_INVALID_VALUE, "sweep",
                     "`sweep` must start above 1, end no lower, and have a step above 0.");
}

bool sweep_read(struct sweep *sweep, const json_t *object, unsigned most_size,
                struct fault *fault) {
    if (rules_name_weights(object))
        return fault_set(fault, FAULT_AGAINST_RULES, "weights",
                         "`sweep` sets the weights, so leave `weights` and `alpha` out.");
    const char *range = "";
    int64_t powers = sweep->powers;
    if (!field_require(object, "sweep", "the values of alpha, such as 1.1:4:0.1", fault) ||
        !field_string(object, "sweep", 100, &range, fault) || !read_range(sweep, range, fault) ||
        !field_integer(object, "powers", 1, JOB_SET_BITS - 1, &powers, fault) ||
        !rules_read(&sweep->rules, object, NULL, LIMIT_SESSION_WEIGHTS, fault))
        return false;
    sweep->powers = (unsigned)powers;
    sweep_set_weights(&sweep->rules, sweep->first, sweep->powers);
    return optimal_fits(&sweep->rules, most_size, fault);
}

static mpq_srcptr alpha_of(const struct sweep_row *row) {
    return row->optimal->rules.weights.values[1];
}

const char sweep_csv_header[] =
    "alpha,deterministic_lower,deterministic_upper,randomized_lower,randomized_upper,"
    "barely_random,deterministic_exact,randomized_exact";

void sweep_row_add_csv(struct text *out, const struct sweep_row *row) {
    const struct interval *intervals[] = {&row->optimal->deterministic, &row->optimal->randomized};
    number_add_text(out, alpha_of(row));
    for (int i = 0; i < 2; i++) {
        text_add_char(out, ',');
        optimal_add_decimals(out, intervals[i]->lower->ratio, false);
        text_add_char(out, ',');
        optimal_add_decimals(out, intervals[i]->upper->ratio, true);
    }
    text_add_char(out, ',');
    if (row->barely_random)
        optimal_add_decimals(out, row->barely_random->value, true);
    for (int i = 0; i < 2; i++) {
        text_add_char(out, ',');
        if (interval_is_closed(intervals[i]))
            number_add_fraction(out, intervals[i]->lower->ratio);
    }
}

static void emit_row(void *out, const struct sweep_row *row) {
    emit_object(out, NULL);
    emit_exact(out, "alpha", alpha_of(row));
    optimal_emit_intervals(out, row->optimal);
    if (row->barely_random)
        emit_figure(out, "barely_random", row->barely_random);
    else
        emit_null(out, "barely_random");
    emit_object_end(out);
}

enum stop sweep_emit(struct text *out, const struct sweep *sweep,
                     const struct solve_options *options) {
    emit_object(out, NULL);
    emit_array(out, "rows");
    enum stop stop =
        sweep_run(sweep, &(struct sweep_reader){emit_row, out}, options, options->watch);
    emit_array_end(out);
    emit_string(out, "stopped", stop_name(stop));
    emit_object_end(out);
    return stop;
}
