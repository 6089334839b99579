#!/usr/bin/env python3
"""Checks a proof.json of `barely optimal` or `barely solve`, using none of Barely's code.

docs/proofs.md and docs/solver-proofs.md define the two kinds, and say why a proof that passes is
true. The first needs only the lines down to check_optimal(); the second is check_worst_case().
Usage: check_proof.py FILE
"""
import json
import sys
from collections import defaultdict
from fractions import Fraction
from functools import cache


def require(holds, otherwise):
    if not holds:
        raise ValueError(otherwise)


# A job is (slots left, weight). A work function is a tuple, with an entry for each set of coming
# slots, as a bit mask: how much more OPT earns from the jobs so far if they may use those slots.
def idle(span):
    return (0,) * (1 << span)


@cache
def released(work, job):
    left, weight = job
    return tuple(max([best] + [work[mask ^ 1 << t] + weight for t in range(left) if mask >> t & 1])
                 for mask, best in enumerate(work))


@cache
def advanced(work):
    """What OPT gains as the slot ends, and the work function in the next one."""
    return work[1], tuple(work[(mask << 1 | 1) % len(work)] - work[1] for mask in range(len(work)))


def after_slot(work, jobs):
    for job in jobs:
        work = released(work, job)
    return advanced(work)


def heaviest_first(jobs):
    return sorted(jobs, key=lambda job: (-job[1], job[0]))


def earliest_first(jobs):
    return sorted(jobs, key=lambda job: (job[0], -job[1]))


def fits_in(small, large):
    """Whether each job of `small` has its own job in `large`, of its weight and due no sooner."""
    return all(sum(w == weight and k >= left for k, w in small) <=
               sum(w == weight and k >= left for k, w in large) for left, weight in small)


@cache
def trimmed(jobs):
    spread, kept = set(), []
    for left, weight in jobs:
        while (left, weight) in spread:
            left -= 1
        spread.add((left, weight))
    for left, weight in heaviest_first(spread):
        busy = 0
        for other, _ in kept:
            busy += busy < other <= left
        if busy < left:
            kept.append((left, weight))
    return tuple(earliest_first(kept))


@cache
def run(buffer, position):
    """The profit of running the job in this position, or nothing for None, and the next buffer."""
    rest = tuple((left - 1, weight) for i, (left, weight) in enumerate(buffer) if i != position)
    return 0 if position is None else dict(enumerate(buffer))[position][1], trimmed(rest)


def summed(pairs):
    sums = defaultdict(int)
    for key, amount in pairs:
        sums[key] += amount
    return sums


def read_odds(pairs):
    odds = [(key, Fraction(p)) for key, p in pairs]
    require(all(p > 0 for _, p in odds) and sum(p for _, p in odds) == 1, "probabilities must add up to 1")
    return odds


def read_weights(texts):
    weights = [Fraction(text) for text in texts]
    require(weights == sorted(set(weights)) and weights[0] > 0, "the weights must rise")
    return {i: int(w) if w.denominator == 1 else w for i, w in enumerate(weights)}  # int for speed


def require_bound(potential, price, sign, where):
    require(sign * price <= sign * potential, f"{where}: a price is past the potential")
    require(potential in (0, price), f"{where}: the potential is neither 0 nor a price")


def check_menu(menu, work, legal):
    """Every set of legal jobs must have a release on the menu that stands for it."""
    outcomes = [after_slot(work, jobs) for jobs in menu]
    found, kept = [(work, ())], defaultdict(list, {work: [()]})
    for within, jobs in found:
        require(any(outcome == advanced(within) and fits_in(listed, jobs)
                    for listed, outcome in zip(menu, outcomes)), f"a menu leaves out {jobs}")
        for job in legal:
            more = released(within, job)
            if not any(fits_in(other, jobs + (job,)) for other in kept[more]):
                kept[more].append(jobs + (job,))
                found.append((more, jobs + (job,)))
    return outcomes


def check_upper(part, ratio, buffers, read_release, legal, deterministic):
    menus = dict(enumerate([read_release(jobs) for jobs in menu] for menu in part["menus"]))
    points = dict(enumerate(part["points"]))
    holds = {i: [(buffers[b], p) for b, p in read_odds(points[i]["holds"])] for i in points}
    potentials = {i: Fraction(points[i]["potential"]) for i in points}
    choices = {}
    for i, choice in enumerate(part["choices"]):
        moves = read_odds(((buffers[b], position), p) for b, position, p in choice["moves"])
        following = read_odds(choice["next"])
        require(not deterministic or len(moves) == len(following) == 1, f"choice {i} draws")
        require(summed((run(*move)[1], p) for move, p in moves) ==
                summed((b, p * q) for point, p in following for b, q in holds[point]),
                f"choice {i}: the next points do not hold what the moves leave")
        price = (sum(p * potentials[point] for point, p in following) -
                 ratio * sum(p * run(*move)[0] for move, p in moves))
        choices[i] = (summed((buffer, p) for (buffer, _), p in moves), price,
                      {points[point]["menu"] for point, _ in following})

    start = idle(max(legal)[0])
    works, outcomes = {points[0]["menu"]: start}, {}
    for i, point in points.items():
        menu, prices = point["menu"], []
        require(works[menu] != start if i else holds[0] == [((), 1)], f"point {i}: a wrong start")
        if menu not in outcomes:
            outcomes[menu] = check_menu(menus[menu], works[menu], legal)
        require(len(point["answers"]) == len(menus[menu]), f"point {i}: a case is left out")
        for jobs, (gain, work), answer in zip(menus[menu], outcomes[menu], point["answers"]):
            pending, price, next_menus = choices[answer]
            require(pending == summed((trimmed(b + jobs), p) for b, p in holds[i]),
                    f"point {i}: a choice does not start from the pending jobs")
            require(all(works.setdefault(other, work) == work for other in next_menus),
                    f"point {i}: a menu serves two work functions")
            prices.append(gain + price)
        require_bound(potentials[i], max(prices), 1, f"point {i}")


def check_lower(part, ratio, buffers, read_release, legal, deterministic):
    nodes = dict(enumerate(part["nodes"]))
    potentials = {i: {buffers[b]: Fraction(v) for b, v in nodes[i]["potentials"]} for i in nodes}
    require(() in potentials[0], "node 0: the empty buffer is left out")
    works = {0: idle(max(legal)[0])}
    for i, node in nodes.items():
        jobs = read_release(node["release"])
        gain, work = after_slot(works[i], jobs)
        following = [(n, 1) for n in node["next"]] if deterministic else read_odds(node["next"])
        require(gain > 0, f"node {i}: OPT gains nothing")
        require(all(works.setdefault(n, work) == work for n, _ in following),
                f"node {i}: a next node serves two work functions")
        for buffer, potential in potentials[i].items():
            pending, prices = trimmed(buffer + jobs), []
            chain = [at for at, (_, weight) in enumerate(pending)
                     if all(other < weight for _, other in pending[:at])]
            for profit, rest in (run(pending, at) for at in chain or [None]):
                later = [p * potentials[n][rest] for n, p in following if rest in potentials[n]]
                require(later if deterministic else len(later) == len(following),
                        f"node {i}: a case is left out")
                prices.append(gain - ratio * profit + (later[0] if deterministic else sum(later)))
            require_bound(potential, min(prices), -1, f"node {i}")


def check_optimal(proof):
    weights = read_weights(proof["weights"])
    spans = range(proof["min_span"] or 1, proof["max_span"] + 1)
    require(spans[0] >= 1, "a span is below 1")
    legal = [(span, weight) for span in spans for weight in weights.values()]

    def read_jobs(jobs, lefts=spans):
        require(all(left in lefts for left, _ in jobs), "a job is against the rules")
        return tuple((left, weights[i]) for left, i in jobs)

    claim = f"With weights {', '.join(proof['weights'])} and spans {spans[0]} to {spans[-1]}:"
    for name in ("deterministic", "randomized"):
        ends = []
        for end, check in (("lower", check_lower), ("upper", check_upper)):
            part = proof[name][end]
            buffers = dict(enumerate(read_jobs(b, range(1, spans.stop)) for b in part["buffers"]))
            ends.append(Fraction(part["ratio"]))
            require(ends[-1] >= 1, "a ratio is below 1")
            check(part, ends[-1], buffers, read_jobs, legal, name == "deterministic")
        value = f"exactly {ends[0]}" if ends[0] == ends[1] else f"between {ends[0]} and {ends[1]}"
        claim += f"\n  the best {name} ratio is {value}"
    return claim


def would_run(policy, jobs):
    """The jobs that a built-in policy runs if no more come, in the order in which it runs them."""
    kept = []
    for job in earliest_first(jobs) if policy == "edf" else heaviest_first(jobs):
        trial = earliest_first(kept + [job]) if policy == "pedf" else kept + [job]
        if all(wait < left for wait, (left, _) in enumerate(trial)):
            kept = trial
    return tuple(kept)


def check_worst_case(proof):
    rules, algorithm, ratio = proof["rules"], proof["algorithm"], Fraction(proof["ratio"])
    require(set(rules) == {"weights", "min_span", "max_span", "max_jobs"}, "a rule is unknown")
    weights, odds = read_weights(rules["weights"]), [Fraction(p) for p in algorithm["branches"]]
    require(min(odds) >= 0 and sum(odds) == 1, "the probabilities must add up to 1")
    least, most, max_jobs = rules["min_span"] or 1, rules["max_span"], rules["max_jobs"]
    require(all(cap is None or cap >= 1 for cap in (least, most, max_jobs)), "a cap is below 1")
    require(most is None or least <= most, "the rules allow no span")
    policies = algorithm["policies"] if algorithm["kind"] == "built-in" else None
    if policies is None:
        require(algorithm["weights"] == rules["weights"], "the table is for other weights")
        require(most <= algorithm["max_span"], "the table is for shorter spans")
    else:
        require(len(policies) == len(odds), "each branch needs a policy")
        require(set(policies) <= {"greedy", "pedf", "edf"}, "a policy is unknown")
        most = max(least, min(cap for cap in (most, max_jobs) if cap))
    arrivals = [(span, i) for span in range(least, most + 1) for i in weights]
    counted = proof["counts_jobs"]

    def kept(branch, jobs):
        if policies:
            return would_run(policies[branch], jobs)
        return tuple(job for left in range(1, most + 1)
                     for job in [job for job in earliest_first(jobs) if job[0] == left][:left])

    @cache
    def move(branch, place, step):
        """A step of a branch, or of OPT if that is None: the weight gained, and the next place."""
        span, weight = step
        if branch is None:
            return (0, released(place, (span, weights[weight]))) if span else advanced(place)
        memory, jobs = place
        while span and policies and policies[branch] == "greedy" and step in jobs:
            step = (step[0] - 1, weight)
        if span or not jobs:
            return 0, (memory, kept(branch, jobs + (step,))) if span else place
        run = 0
        if not policies:
            key = "/".join("".join(chr(ord("a") + i) for k, i in jobs if k == left)
                           for left in range(1, algorithm["max_span"] + 1))
            answer = algorithm["moves"][branch][memory][key]
            run, memory = answer if isinstance(answer, list) else (answer, 0)
            require(run >= 0 and memory >= 0, "a move is negative")
        rest = kept(branch, [(left - 1, i) for left, i in jobs[:run] + jobs[run + 1:]])
        return weights[jobs[run][1]], (memory if rest else 0, rest)

    def follow(state, steps):
        """The price of some steps, and the state that they lead to."""
        (count, places), price = state, 0
        for step in map(tuple, steps):
            require(step == (0, 0) or step in arrivals, "a step is against the rules")
            gains, places = zip(*(move(b, place, step) for b, place in zip(branches, places)))
            if step[0]:
                count += bool(counted)
            else:
                price += gains[0] - ratio * sum(p * gain for p, gain in zip(odds, gains[1:]))
        return price, (count, places)

    branches = [None, *range(len(odds))]
    start = (0, (idle(most), *[(0, ())] * len(odds)))
    states, potential = [start], {start: 0}
    for span, weight, parent, value in proof["states"]:
        states.append(follow(states[parent], [(span, weight)])[1])
        require(states[-1] not in potential, "a state is listed twice")
        potential[states[-1]] = Fraction(value)
    for state, value in potential.items():
        require(state[1] != start[1] or value <= 0, "an empty state has a positive potential")
        for step in [(0, 0)] + ([] if counted and state[0] >= max_jobs else arrivals):
            price, after = follow(state, [step])
            require(after in potential, "a case is left out")
            require(value + price <= potential[after], "a price is more than the rise in potential")

    entry = follow(start, proof["lead"])[1]
    price, after = follow(entry, proof["cycle"])
    jobs = sum(span > 0 for span, _ in proof["cycle"])
    require(after[1] == entry[1] and 0 < jobs < len(proof["cycle"]), "the cycle is not one")
    require(not max_jobs or (not proof["lead"] and jobs <= max_jobs), "the attack is too long")
    require(price == 0, "the cycle does not attain the ratio")
    who = " and ".join(f"{name} with probability {p}" for name, p in zip(policies or [], odds))
    return f"The worst case of {who or 'the table'} is {ratio} under the rules {json.dumps(rules)}."


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    getattr(sys, "set_int_max_str_digits", int)(0)
    try:
        with open(sys.argv[1], "rb") as file:
            proof = json.load(file, parse_float=Fraction)
        check = {"optimal": check_optimal, "worst case": check_worst_case}[proof["kind"]]
        print("Verified.", check(proof))
    except OSError as error:
        sys.exit(f"Cannot read the proof: {error}")
    except LookupError as error:
        sys.exit(f"The proof does not hold: something is left out ({error})")
    except (ValueError, TypeError, ArithmeticError) as error:
        sys.exit(f"The proof does not hold: {error}")
