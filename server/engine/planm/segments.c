/* An AVL tree, so that no input can make it deep. Changes only mark their path, and the next
 * question brings the summaries up to date, so a batch of changes shares that work. */
#include "engine/planm/segments.h"

enum { EARLIER, LATER };

void segments_init(struct segments *segments, const struct weights *weights) {
    segments->root = NULL;
    phi_scale_init(&segments->scale, weights);
}

static void free_tree(struct packet *tree) {
    if (!tree)
        return;
    free_tree(tree->children[EARLIER]);
    free_tree(tree->children[LATER]);
    free(tree);
}

void segments_clear(struct segments *segments) {
    free_tree(segments->root);
    phi_scale_clear(&segments->scale);
}

static int height_of(const struct packet *tree) {
    return tree ? tree->height : 0;
}

static void touch(struct packet *tree) {
    int earlier = height_of(tree->children[EARLIER]), later = height_of(tree->children[LATER]);
    tree->height = (uint8_t)(1 + (earlier > later ? earlier : later));
    tree->stale = true;
}

/* Makes the child on `side` the root. */
static struct packet *rotate(struct packet *tree, int side) {
    struct packet *child = tree->children[side];
    tree->children[side] = child->children[!side];
    child->children[!side] = tree;
    touch(tree);
    touch(child);
    return child;
}

static struct packet *balance(struct packet *tree) {
    int side = height_of(tree->children[LATER]) > height_of(tree->children[EARLIER]);
    struct packet *tall = tree->children[side];
    if (!tall || tall->height - height_of(tree->children[!side]) < 2) {
        touch(tree);
        return tree;
    }
    struct packet *inner = tall->children[!side];
    if (inner && inner->height > height_of(tall->children[side]))
        tree->children[side] = rotate(tall, !side);
    return rotate(tree, side);
}

/* Hangs a changed subtree, which had this height, back on its side. */
static inline struct packet *rejoin(struct packet *tree, int side, struct packet *child,
                                    int old_height) {
    tree->children[side] = child;
    tree->stale = true;
    return height_of(child) == old_height ? tree : balance(tree);
}

static struct packet *with(struct packet *tree, struct packet *packet) {
    if (!tree) {
        packet->children[EARLIER] = packet->children[LATER] = NULL;
        return balance(packet);
    }
    int side = packet_precedes(tree, packet), height = height_of(tree->children[side]);
    return rejoin(tree, side, with(tree->children[side], packet), height);
}

static struct packet *first_of(struct packet *tree) {
    while (tree && tree->children[EARLIER])
        tree = tree->children[EARLIER];
    return tree;
}

static struct packet *without(struct packet *tree, const struct packet *packet) {
    if (tree != packet) {
        int side = packet_precedes(tree, packet), height = height_of(tree->children[side]);
        return rejoin(tree, side, without(tree->children[side], packet), height);
    }
    struct packet *heir = first_of(tree->children[LATER]);
    if (!heir)
        return tree->children[EARLIER];
    heir->children[LATER] = without(tree->children[LATER], heir);
    heir->children[EARLIER] = tree->children[EARLIER];
    return balance(heir);
}

void segments_insert(struct segments *segments, struct packet *packet) {
    segments->root = with(segments->root, packet);
}

void segments_remove(struct segments *segments, struct packet *packet) {
    segments->root = without(segments->root, packet);
}

struct packet *segments_first(const struct segments *segments) {
    return first_of(segments->root);
}

static const struct summary *refresh(struct phi_scale *scale, struct packet *tree) {
    if (!tree->stale)
        return &tree->summary;
    struct summary own = summary_of(tree);
    if (tree->children[EARLIER]) {
        tree->summary = *refresh(scale, tree->children[EARLIER]);
        summary_append(scale, &tree->summary, &own);
    } else {
        tree->summary = own;
    }
    if (tree->children[LATER])
        summary_append(scale, &tree->summary, refresh(scale, tree->children[LATER]));
    tree->stale = false;
    return &tree->summary;
}

const struct summary *segments_summary(struct segments *segments) {
    return refresh(&segments->scale, segments->root);
}

/* The nearest tight value on `side` of `deadline`, which itself counts as later. The plan jobs of
 * `tree` start in `slot`. */
static int32_t find_tight(const struct packet *tree, int64_t slot, int32_t deadline, int side) {
    if (!tree || !tree->summary.size || tree->summary.start > slot)
        return 0;
    const struct packet *earlier = tree->children[EARLIER];
    int64_t end = slot + (earlier ? earlier->summary.size : 0) + tree->in_plan;
    int64_t slots[] = {[EARLIER] = slot, [LATER] = end};
    if ((tree->deadline >= deadline) == side) {
        int32_t nearer = find_tight(tree->children[!side], slots[!side], deadline, side);
        if (nearer)
            return nearer;
        if (tree->in_plan && tree->deadline <= end)
            return tree->deadline;
    }
    return find_tight(tree->children[side], slots[side], deadline, side);
}

int32_t segments_next(struct segments *segments, int32_t slot, int32_t deadline) {
    segments_summary(segments);
    return find_tight(segments->root, slot, deadline, LATER);
}

int32_t segments_previous(struct segments *segments, int32_t slot, int32_t deadline) {
    segments_summary(segments);
    return find_tight(segments->root, slot, deadline, EARLIER);
}

/* Of `found` and a job on `side` of it, the one that the pick prefers. */
static inline struct packet *prefer(enum pick pick, struct packet *found, struct packet *other,
                                    int side) {
    return side == LATER ? packet_pick(pick, found, other) : packet_pick(pick, other, found);
}

static inline struct packet *own_pick(struct packet *tree, enum pick pick) {
    return tree->in_plan == (pick != PICK_SPARE) ? tree : NULL;
}

/* Widens `found`, from the middle of a range outward, to its edge on `side`. The edge lies between
 * the deadlines `edge` and `edge` + 1. */
static inline struct packet *pick_toward(struct packet *tree, enum pick pick, struct packet *found,
                                         int32_t edge, int side) {
    while (tree) {
        struct packet *inner = tree->children[!side];
        if ((tree->deadline > edge) == side) {
            tree = inner;
            continue;
        }
        if (inner)
            found = prefer(pick, found, inner->summary.picks[pick], side);
        found = prefer(pick, found, own_pick(tree, pick), side);
        tree = tree->children[side];
    }
    return found;
}

struct packet *segments_pick(struct segments *segments, enum pick pick, int32_t after,
                             int32_t until) {
    segments_summary(segments);
    struct packet *tree = segments->root;
    while (tree && (tree->deadline <= after || tree->deadline > until))
        tree = tree->children[tree->deadline <= after];
    if (!tree)
        return NULL;
    struct packet *found = own_pick(tree, pick);
    found = pick_toward(tree->children[EARLIER], pick, found, after, EARLIER);
    return pick_toward(tree->children[LATER], pick, found, until, LATER);
}
