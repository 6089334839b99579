#include "game/course/par_check.h"

#include "engine/opponent.h"
#include "format/number.h"
#include "solver/optimal/optimal.h"
#include "store/rank_key.h"

/* The size of rules, as optimal_fits() counts it, up to which the value of the game comes quickly.
 */
enum { MOST_SIZE = 81 };

/* By the measure of the boards, which compare nine decimals. */
static bool reaches(const struct figure *ratio, const struct challenge *challenge) {
    char rank_key[RANK_KEY_BYTES];
    if (challenge->kind == KIND_ALGORITHM)
        rank_key_write_lowest_first(rank_key, ratio->value, 0, 0);
    else
        rank_key_write(rank_key, ratio->value, 0, 0);
    return rank_key_tenths(rank_key, challenge->par) == FULL_TENTHS;
}

static bool refuse(const struct figure *limit, const char *source, const char *opponent,
                   struct fault *fault) {
    struct text most = {0};
    if (limit->exact)
        number_add_fraction(&most, limit->value);
    else
        text_printf(&most, "%.9f", figure_nearest(limit->value));
    fault_fill(fault, FAULT_INVALID_VALUE, "par",
               "Nobody can reach this par: under these rules the %s of %s is %.100s. Change the "
               "par or the rules.",
               source, opponent, most.data);
    text_free(&most);
    return false;
}

static bool check_published(const struct challenge *challenge, const struct opponent *opponent,
                            struct fault *fault) {
    struct figure bound;
    figure_init(&bound);
    bool possible = !opponent->bound(&bound, &challenge->rules) || reaches(&bound, challenge) ||
                    refuse(&bound, "published ratio", opponent->title, fault);
    figure_clear(&bound);
    return possible;
}

static bool check_solved(const struct challenge *challenge, const struct solve_options *options,
                         struct fault *fault) {
    struct fault unsolvable;
    struct solution *solution = solution_new(&challenge->rules, options, &unsolvable);
    bool possible = !solution || !solution->worst_case || reaches(&solution->ratio, challenge) ||
                    refuse(&solution->ratio, "worst case", challenge->rules.opponent->title, fault);
    solution_free(solution);
    return possible;
}

/* No mixture proves more than the best possible ratio, and no algorithm has less. The solver may
 * only narrow that ratio down to an interval, so each takes the end that refuses the least. */
static bool check_optimal(const struct challenge *challenge, const struct solve_options *options,
                          struct fault *fault) {
    struct fault too_large;
    struct optimal *optimal = optimal_fits(&challenge->rules, MOST_SIZE, &too_large)
                                  ? optimal_new(&challenge->rules, options, options->watch)
                                  : NULL;
    if (!optimal)
        return true;
    struct figure limit;
    figure_init(&limit);
    limit.exact = true;
    bool is_mixture = challenge->kind == KIND_BOUND;
    mpq_set(limit.value,
            is_mixture ? optimal->randomized.upper->ratio : optimal->randomized.lower->ratio);
    bool possible = reaches(&limit, challenge) ||
                    (is_mixture ? refuse(&limit, "worst case", "the optimal algorithm", fault)
                                : refuse(&limit, "proven lower bound", "every algorithm", fault));
    figure_clear(&limit);
    optimal_free(optimal);
    return possible;
}

/* A lower bound holds for every algorithm, so it is at most the ratio of each one. */
static bool check_lower_bound(const struct challenge *challenge,
                              const struct solve_options *options, struct fault *fault) {
    if (challenge->any_weights)
        return check_published(challenge, opponent_find("rmix"), fault);
    for (size_t i = 0; i < opponent_count(); i++)
        if (!check_published(challenge, opponent_at(i), fault))
            return false;
    return check_optimal(challenge, options, fault);
}

bool par_check(const struct challenge *challenge, const struct solve_options *options,
               struct fault *fault) {
    if (challenge->kind == KIND_BOUND)
        return check_lower_bound(challenge, options, fault);
    if (challenge->kind == KIND_ALGORITHM)
        return check_optimal(challenge, options, fault);
    return check_published(challenge, challenge->rules.opponent, fault) &&
           check_solved(challenge, options, fault);
}
