/* A B+ tree in the earliest order, so a small plan is one short sorted array.
 *
 * A run of jobs, run back to back, can start no later than the least of deadline - position, with
 * positions counted from 1. When that is too early, the first job that would be late closes the one
 * circuit of the matroid, and the lightest job up to there must go. */
#include "engine/plan.h"

#include "base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 4, NODE_CAPACITY = 32 };

/* A subtree, as its parent knows it. */
struct link {
    struct plan_node *node;
    uint32_t size;
    bool stale; /* the next two are worked out only when an overflow is possible */
    int32_t start;
    uint32_t lightest;
};

/* Nodes split when full and go when empty; they are never merged. */
struct plan_node {
    uint32_t count, capacity;
    struct link *links;     /* NULL in a leaf */
    struct entry entries[]; /* the jobs; above a leaf, where each subtree but the first begins */
};

/* What is known of the first `size` jobs. */
struct prefix {
    uint32_t size;
    uint32_t lightest;
    int64_t start;
};

static struct plan_node *node_resize(struct plan_node *node, uint32_t capacity) {
    node = alloc_resize(node, 1, sizeof *node + capacity * sizeof(struct entry));
    node->capacity = capacity;
    return node;
}

static struct plan_node *node_new(uint32_t capacity, bool is_leaf) {
    struct plan_node *node = node_resize(NULL, capacity);
    node->count = 0;
    node->links = is_leaf ? NULL : alloc_zeroed(capacity, sizeof(struct link));
    return node;
}

static void node_free(struct plan_node *node) {
    for (uint32_t i = 0; node->links && i < node->count; i++)
        node_free(node->links[i].node);
    free(node->links);
    free(node);
}

void plan_free(struct plan *plan) {
    if (plan->root)
        node_free(plan->root);
    *plan = (struct plan){0};
}

static struct link link_to(struct plan_node *node) {
    struct link link = {.node = node, .size = node->links ? 0 : node->count, .stale = true};
    for (uint32_t i = 0; node->links && i < node->count; i++)
        link.size += node->links[i].size;
    return link;
}

/* Moves the later half of a full child into a new one beside it. */
static void split_child(struct plan_node *parent, uint32_t at) {
    struct plan_node *left = parent->links[at].node, *right = node_new(NODE_CAPACITY, !left->links);
    left->count = right->count = NODE_CAPACITY / 2;
    memcpy(right->entries, left->entries + left->count, right->count * sizeof(struct entry));
    if (left->links)
        memcpy(right->links, left->links + left->count, right->count * sizeof(struct link));
    size_t after = parent->count++ - at - 1;
    memmove(parent->entries + at + 2, parent->entries + at + 1, after * sizeof(struct entry));
    memmove(parent->links + at + 2, parent->links + at + 1, after * sizeof(struct link));
    parent->entries[at + 1] = right->entries[0];
    parent->links[at] = link_to(left);
    parent->links[at + 1] = link_to(right);
}

static void make_room(struct plan *plan) {
    struct plan_node *root = plan->root;
    if (!root) {
        plan->root = node_new(FIRST_CAPACITY, true);
    } else if (root->capacity < NODE_CAPACITY) {
        plan->root = node_resize(root, 2 * root->capacity);
    } else {
        plan->root = node_new(NODE_CAPACITY, false);
        plan->root->entries[0] = root->entries[0];
        plan->root->links[plan->root->count++].node = root;
        split_child(plan->root, 0);
    }
}

static uint32_t child_for(const struct plan_node *node, struct entry entry) {
    uint32_t at = 0;
    for (uint32_t width = node->count; width > 1; width -= width / 2)
        at += entry_precedes(entry, node->entries[at + width / 2]) ? 0 : width / 2;
    return at;
}

static void insert(struct plan *plan, struct entry entry) {
    if (!plan->root || plan->root->count == plan->root->capacity)
        make_room(plan);
    struct plan_node *node = plan->root;
    while (node->links) {
        uint32_t at = child_for(node, entry);
        if (node->links[at].node->count == NODE_CAPACITY) {
            split_child(node, at);
            at += !entry_precedes(entry, node->entries[at + 1]);
        }
        node->links[at].size++;
        node->links[at].stale = true;
        node = node->links[at].node;
    }
    uint32_t hole = node->count++;
    for (; hole > 0 && entry_precedes(entry, node->entries[hole - 1]); hole--)
        node->entries[hole] = node->entries[hole - 1];
    node->entries[hole] = entry;
    plan->count++;
}

static inline void extend(struct prefix *prefix, uint32_t size, int64_t start, uint32_t lightest) {
    start -= prefix->size;
    prefix->start = start < prefix->start ? start : prefix->start;
    prefix->lightest = lightest < prefix->lightest ? lightest : prefix->lightest;
    prefix->size += size;
}

/* Returns all the jobs under `node`, or those up to the first that is late if they start in
 * `slot`. */
static struct prefix scan(struct plan_node *node, int64_t slot) {
    struct prefix prefix = {0, UINT32_MAX, INT32_MAX};
    if (!node->links) {
        for (uint32_t i = 0; i < node->count && prefix.start >= slot; i++)
            extend(&prefix, 1, node->entries[i].deadline - 1, entry_weight(node->entries[i]));
        return prefix;
    }
    for (uint32_t i = 0; i < node->count; i++) {
        struct link *link = &node->links[i];
        if (link->stale || link->start < slot + prefix.size) {
            struct prefix part = scan(link->node, slot + prefix.size);
            if (part.start < slot + prefix.size) {
                extend(&prefix, part.size, part.start, part.lightest);
                break;
            }
            *link = (struct link){link->node, part.size, false, (int32_t)part.start, part.lightest};
        }
        extend(&prefix, link->size, link->start, link->lightest);
    }
    return prefix;
}

static void close_gap(struct plan_node *node, uint32_t at) {
    size_t after = --node->count - at;
    memmove(node->entries + at, node->entries + at + 1, after * sizeof(struct entry));
    if (node->links)
        memmove(node->links + at, node->links + at + 1, after * sizeof(struct link));
}

static void note_removal(struct plan_node *node, uint32_t at) {
    node->links[at].stale = true;
    if (--node->links[at].size == 0) {
        node_free(node->links[at].node);
        close_gap(node, at);
    }
}

/* Removes the last job of this weight among the first `size`, which have just been scanned and hold
 * none lighter. NO_JOB if there is none. */
static uint32_t remove_last(struct plan_node *node, uint32_t size, uint32_t weight) {
    if (!node->links) {
        while (size > 0 && entry_weight(node->entries[size - 1]) != weight)
            size--;
        if (size == 0)
            return NO_JOB;
        uint32_t id = node->entries[size - 1].id;
        close_gap(node, size - 1);
        return id;
    }
    uint32_t at = 0;
    for (; size > node->links[at].size; at++)
        size -= node->links[at].size;
    uint32_t id = remove_last(node->links[at].node, size, weight);
    while (id == NO_JOB && at > 0)
        if (node->links[--at].lightest == weight)
            id = remove_last(node->links[at].node, node->links[at].size, weight);
    if (id != NO_JOB)
        note_removal(node, at);
    return id;
}

static uint32_t remove_first(struct plan_node *node) {
    uint32_t id = node->entries[0].id;
    if (node->links) {
        id = remove_first(node->links[0].node);
        note_removal(node, 0);
    } else {
        close_gap(node, 0);
    }
    return id;
}

static void shrink(struct plan *plan) {
    plan->count--;
    while (plan->root->links && plan->root->count == 1) {
        struct plan_node *root = plan->root;
        plan->root = root->links[0].node;
        root->count = 0;
        node_free(root);
    }
}

uint32_t plan_offer(struct plan *plan, uint32_t id, const struct job *job, int32_t slot) {
    /* One more job brings the start forward by at most a slot, so a roomy plan needs no scan. */
    plan->start = (plan->count && plan->start < job->deadline ? plan->start : job->deadline) - 1;
    insert(plan, entry_earliest(id, job));
    if (plan->start >= slot)
        return NO_JOB;
    struct prefix prefix = scan(plan->root, slot);
    if (prefix.start >= slot) {
        plan->start = prefix.start;
        return NO_JOB;
    }
    uint32_t left_out = remove_last(plan->root, prefix.size, prefix.lightest);
    shrink(plan);
    plan->start = slot;
    return left_out;
}

uint32_t plan_take_earliest(struct plan *plan) {
    uint32_t id = remove_first(plan->root);
    shrink(plan);
    plan->start++;
    return id;
}
