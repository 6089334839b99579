#include "format/optimal/proof_write.h"

#include "format/emit.h"
#include "format/mixture_json.h"
#include "format/rules_json.h"
#include "solver/intern.h"

#include <string.h>

/* One certificate. Buffers get their numbers as they are met, and are listed last. */
struct writer {
    struct text *out;
    struct shape shape;
    struct intern buffers;
};

static void emit_jobs(struct text *out, const char *key, const struct pending *jobs,
                      unsigned count) {
    emit_array(out, key);
    for (unsigned i = 0; i < count; i++) {
        emit_array(out, NULL);
        emit_integer(out, NULL, jobs[i].left);
        emit_integer(out, NULL, jobs[i].weight);
        emit_array_end(out);
    }
    emit_array_end(out);
}

static void emit_release(const struct writer *writer, const char *key, job_set set) {
    struct pending jobs[JOB_SET_BITS];
    emit_jobs(writer->out, key, jobs, release_list_jobs(writer->shape, set, jobs));
}

static uint32_t buffer_number(struct writer *writer, job_set buffer) {
    return intern_add(&writer->buffers, &buffer, sizeof buffer);
}

static void emit_buffers(struct writer *writer) {
    emit_array(writer->out, "buffers");
    for (uint32_t i = 0; i < writer->buffers.count; i++) {
        job_set buffer;
        memcpy(&buffer, intern_key(&writer->buffers, i), sizeof buffer);
        struct pending jobs[JOB_SET_BITS];
        emit_jobs(writer->out, NULL, jobs, job_set_list(writer->shape, buffer, jobs));
    }
    emit_array_end(writer->out);
    intern_free(&writer->buffers);
}

static void emit_shares(struct writer *writer, const char *key, const struct shares *shares,
                        bool of_buffers) {
    emit_array(writer->out, key);
    EACH_SHARE (share, shares) {
        emit_array(writer->out, NULL);
        emit_integer(writer->out, NULL,
                     of_buffers ? buffer_number(writer, share->what) : (int64_t)share->what);
        emit_fraction(writer->out, NULL, share->amount);
        emit_array_end(writer->out);
    }
    emit_array_end(writer->out);
}

static void emit_node(struct writer *writer, const struct node *node, bool adaptive) {
    emit_object(writer->out, NULL);
    emit_release(writer, "release", node->release.jobs);
    if (adaptive) {
        emit_array(writer->out, "next");
        EACH_SHARE (next, &node->next)
            emit_integer(writer->out, NULL, (int64_t)next->what);
        emit_array_end(writer->out);
    } else {
        emit_shares(writer, "next", &node->next, false);
    }
    emit_shares(writer, "potentials", &node->potentials, true);
    emit_object_end(writer->out);
}

static void emit_adversary(struct text *out, const struct adversary *adversary,
                           const struct rules *rules) {
    struct writer writer = {.out = out, .shape = shape_of(rules)};
    emit_fraction(out, "ratio", adversary->ratio);
    emit_array(out, "nodes");
    for (uint32_t i = 0; i < adversary->node_count; i++)
        emit_node(&writer, &adversary->nodes[i], adversary->adaptive);
    emit_array_end(out);
    emit_buffers(&writer);
}

static void emit_point(struct writer *writer, const struct point *point, const struct menu *menu) {
    emit_object(writer->out, NULL);
    emit_integer(writer->out, "menu", point->menu);
    emit_shares(writer, "holds", &point->buffers, true);
    emit_fraction(writer->out, "potential", point->potential);
    emit_array(writer->out, "answers");
    for (uint32_t i = 0; i < menu->count; i++)
        emit_integer(writer->out, NULL, point->answers[i]);
    emit_array_end(writer->out);
    emit_object_end(writer->out);
}

static void emit_move(struct writer *writer, const struct choice_move *move) {
    struct pending jobs[JOB_SET_BITS];
    unsigned count = job_set_list(writer->shape, move->pending, jobs), at = 0;
    while (at < count && (jobs[at].left != move->job.left || jobs[at].weight != move->job.weight))
        at++;
    emit_array(writer->out, NULL);
    emit_integer(writer->out, NULL, buffer_number(writer, move->pending));
    if (at < count)
        emit_integer(writer->out, NULL, at);
    else
        emit_null(writer->out, NULL);
    emit_fraction(writer->out, NULL, move->odds);
    emit_array_end(writer->out);
}

static void emit_choice(struct writer *writer, const struct choice *choice) {
    emit_object(writer->out, NULL);
    emit_array(writer->out, "moves");
    for (uint32_t i = 0; i < choice->move_count; i++)
        emit_move(writer, &choice->moves[i]);
    emit_array_end(writer->out);
    emit_shares(writer, "next", &choice->next, false);
    emit_object_end(writer->out);
}

static void emit_automaton(struct text *out, const struct automaton *automaton,
                           const struct rules *rules) {
    struct writer writer = {.out = out, .shape = shape_of(rules)};
    emit_fraction(out, "ratio", automaton->ratio);
    emit_array(out, "menus");
    for (const struct menu *menu = automaton->menus;
         menu < automaton->menus + automaton->menu_count; menu++) {
        emit_array(out, NULL);
        for (uint32_t i = 0; i < menu->count; i++)
            emit_release(&writer, NULL, menu->releases[i].jobs);
        emit_array_end(out);
    }
    emit_array_end(out);
    emit_array(out, "points");
    for (uint32_t i = 0; i < automaton->point_count; i++)
        emit_point(&writer, &automaton->points[i], &automaton->menus[automaton->points[i].menu]);
    emit_array_end(out);
    emit_array(out, "choices");
    for (uint32_t i = 0; i < automaton->choice_count; i++)
        emit_choice(&writer, &automaton->choices[i]);
    emit_array_end(out);
    emit_buffers(&writer);
}

static void start_file(struct text *out, const char *key, const struct rules *rules) {
    emit_object(out, key);
    emit_string(out, "kind", OPTIMAL_KIND);
    rules_emit_weights_and_spans(out, rules);
}

static void emit_interval(struct text *out, const char *key, const struct interval *interval,
                          const struct rules *rules) {
    emit_object(out, key);
    emit_object(out, "lower");
    emit_adversary(out, interval->lower, rules);
    emit_object_end(out);
    emit_object(out, "upper");
    emit_automaton(out, interval->upper, rules);
    emit_object_end(out);
    emit_object_end(out);
}

void optimal_proof_emit(struct text *out, const char *key, const struct optimal *optimal) {
    start_file(out, key, &optimal->rules);
    emit_interval(out, "randomized", &optimal->randomized, &optimal->rules);
    emit_interval(out, "deterministic", &optimal->deterministic, &optimal->rules);
    emit_object_end(out);
}

void optimal_algorithm_emit(struct text *out, const char *key, const struct optimal *optimal) {
    start_file(out, key, &optimal->rules);
    emit_automaton(out, optimal->randomized.upper, &optimal->rules);
    emit_object_end(out);
}

void optimal_mixture_emit(struct text *out, const char *key, const struct mixture *mixture) {
    emit_object(out, key);
    mixture_emit_fields(out, mixture);
    emit_object_end(out);
}
