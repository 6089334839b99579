#include "solver/lower_bound/mixture.h"

#include "base/alloc.h"
#include "base/limits.h"
#include "engine/figure.h"

#include <stdlib.h>

struct mixture *mixture_new(size_t count) {
    struct mixture *mixture = alloc_zeroed(1, sizeof *mixture);
    rules_init(&mixture->rules);
    mixture->count = count;
    mixture->instances = alloc_zeroed(count, sizeof *mixture->instances);
    mixture->shares = alloc_zeroed(count, sizeof *mixture->shares);
    mixture->probabilities = alloc_zeroed(count, sizeof *mixture->probabilities);
    for (size_t i = 0; i < count; i++)
        mpq_inits(mixture->shares[i], mixture->probabilities[i], NULL);
    return mixture;
}

void mixture_free(struct mixture *mixture) {
    if (!mixture)
        return;
    for (size_t i = 0; i < mixture->count; i++) {
        instance_free(&mixture->instances[i]);
        mpq_clears(mixture->shares[i], mixture->probabilities[i], NULL);
    }
    rules_clear(&mixture->rules);
    free(mixture->instances);
    free(mixture->shares);
    free(mixture->probabilities);
    free(mixture);
}

struct mixture *mixture_new_like(const struct mixture *model) {
    struct mixture *mixture = mixture_new(model->count);
    rules_copy(&mixture->rules, &model->rules);
    for (size_t i = 0; i < model->count; i++)
        instance_copy(&mixture->instances[i], &model->instances[i]);
    return mixture;
}

bool mixture_normalise(struct mixture *mixture) {
    mpq_t total;
    mpq_init(total);
    for (size_t i = 0; i < mixture->count; i++)
        mpq_add(total, total, mixture->shares[i]);
    bool positive = mpq_sgn(total) > 0;
    for (size_t i = 0; positive && i < mixture->count; i++)
        mpq_div(mixture->probabilities[i], mixture->shares[i], total);
    mpq_clear(total);
    return positive;
}

bool mixture_probabilities_are_short(const struct mixture *mixture) {
    for (size_t i = 0; i < mixture->count; i++)
        if (figure_has_more_digits(mpq_denref(mixture->probabilities[i]), LIMIT_DIGITS))
            return false;
    return true;
}

size_t mixture_job_count(const struct mixture *mixture) {
    size_t count = 0;
    for (size_t i = 0; i < mixture->count; i++)
        count += mixture->instances[i].count;
    return count;
}

static int32_t release_at(const struct instance *sorted, size_t index) {
    return index < sorted->count ? sorted->jobs[index].release : NO_SLOT;
}

/* The first slot whose releases differ between two sorted instances, or NO_SLOT. */
static int32_t parting_slot(const struct instance *a, const struct instance *b) {
    size_t i = 0;
    while (i < a->count && i < b->count && !job_compare(&a->jobs[i], &b->jobs[i]))
        i++;
    return release_at(a, i) < release_at(b, i) ? release_at(a, i) : release_at(b, i);
}

static struct tree_node *add_node(struct tree *tree, int32_t parent, int32_t slot, size_t room) {
    struct tree_node *node = &tree->nodes[tree->count++];
    *node = (struct tree_node){.parent = parent, .slot = slot, .until = NO_SLOT};
    node->members = alloc_zeroed(room, sizeof *node->members);
    mpq_init(node->probability);
    return node;
}

/* Gives the node its end, its probability and its jobs. */
static void fill_node(struct tree_node *node, const struct mixture *mixture,
                      const struct instance *sorted) {
    const struct instance *first = &sorted[node->members[0]];
    for (size_t i = 0; i < node->member_count; i++) {
        int32_t parting = i ? parting_slot(first, &sorted[node->members[i]]) : NO_SLOT;
        if (parting < node->until)
            node->until = parting;
        mpq_add(node->probability, node->probability, mixture->probabilities[node->members[i]]);
    }
    for (size_t i = 0; release_at(first, i) < node->until; i++)
        if (first->jobs[i].release >= node->slot)
            instance_add(&node->jobs, first->jobs[i]);
}

/* Adds a child for each group of members that still look alike in slot `until`. */
static void split_node(struct tree *tree, int32_t id, const struct instance *sorted) {
    struct tree_node *node = &tree->nodes[id];
    node->first_child = tree->count;
    for (size_t i = 0; i < node->member_count; i++) {
        uint32_t member = node->members[i];
        struct tree_node *child = &tree->nodes[node->first_child];
        while (child < tree->nodes + tree->count &&
               parting_slot(&sorted[child->members[0]], &sorted[member]) == node->until)
            child++;
        if (child == tree->nodes + tree->count)
            add_node(tree, id, node->until, node->member_count);
        child->members[child->member_count++] = member;
    }
    node->child_count = tree->count - node->first_child;
}

void tree_init(struct tree *tree, const struct mixture *mixture) {
    *tree = (struct tree){.nodes = alloc_zeroed(2 * mixture->count, sizeof *tree->nodes)};
    struct tree_node *root = add_node(tree, NO_NODE, 0, mixture->count);
    struct instance *sorted = alloc_zeroed(mixture->count, sizeof *sorted);
    for (uint32_t i = 0; i < mixture->count; i++) {
        instance_copy(&sorted[i], &mixture->instances[i]);
        if (sorted[i].count)
            qsort(sorted[i].jobs, sorted[i].count, sizeof(struct job), job_compare);
        root->members[root->member_count++] = i;
    }
    for (int32_t id = 0; id < tree->count; id++) {
        fill_node(&tree->nodes[id], mixture, sorted);
        if (tree->nodes[id].until != NO_SLOT)
            split_node(tree, id, sorted);
    }
    for (size_t i = 0; i < mixture->count; i++)
        instance_free(&sorted[i]);
    free(sorted);
}

void tree_clear(struct tree *tree) {
    for (int32_t i = 0; i < tree->count; i++) {
        free(tree->nodes[i].members);
        mpq_clear(tree->nodes[i].probability);
        instance_free(&tree->nodes[i].jobs);
        instance_free(&tree->nodes[i].moves);
    }
    free(tree->nodes);
}
