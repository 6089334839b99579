#include "engine/planm/summary.h"

static struct phi_sum value_of(struct offer offer) {
    int32_t substitute =
        offer.substitute ? (int32_t)rank_weight(&offer.substitute->rank) : PHI_ZERO;
    return (struct phi_sum){rank_weight(&offer.job->rank), substitute};
}

struct offer offer_better(struct phi_scale *scale, struct offer one, struct offer other) {
    if (!one.job || !other.job)
        return one.job ? one : other;
    int sign = phi_compare(scale, value_of(one), value_of(other));
    return sign > 0 || (sign == 0 && !packet_precedes(other.job, one.job)) ? one : other;
}

struct summary summary_of(struct packet *packet) {
    if (!packet->in_plan)
        return (struct summary){.picks[PICK_SPARE] = packet, .start = INT32_MAX, .tail = packet};
    return (struct summary){
        .picks = {packet, packet, packet, packet},
        .size = 1,
        .start = packet->deadline - 1,
        .best = {packet, NULL},
        .head = packet,
    };
}

/* A run that has time to spare lies within one segment. */
static void remove_cuts(struct summary *run) {
    run->head = run->picks[PICK_FIRST_BEST];
    run->tail = run->picks[PICK_SPARE];
    run->best = (struct offer){run->head, run->tail};
}

void summary_append(struct phi_scale *scale, struct summary *run, const struct summary *next) {
    struct summary later = *next;
    if (later.size)
        later.start -= run->size;
    bool is_cut = run->size && run->start <= later.start;
    bool later_is_cut = later.size && later.start <= run->start;
    if (!is_cut)
        remove_cuts(run);
    if (!later_is_cut)
        remove_cuts(&later);

    struct offer forward = {run->picks[PICK_FIRST_BEST], later.picks[PICK_SPARE]};
    struct offer backward = {later.head, run->tail};
    run->best = offer_better(scale, run->best, later.best);
    if (forward.substitute)
        run->best = offer_better(scale, run->best, forward);
    if (backward.substitute)
        run->best = offer_better(scale, run->best, backward);

    if (!is_cut)
        run->head = packet_pick(PICK_FIRST_BEST, run->head, later.head);
    run->tail = later_is_cut ? later.tail : packet_pick(PICK_SPARE, run->tail, later.tail);
    for (int pick = 0; pick < PICK_COUNT; pick++)
        run->picks[pick] = packet_pick((enum pick)pick, run->picks[pick], later.picks[pick]);
    run->size += later.size;
    run->start = is_cut ? run->start : later.start;
}
