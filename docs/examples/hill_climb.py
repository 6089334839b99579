#!/usr/bin/env python3
"""Searches for a bad instance with POST /evaluate, then plays the best one for the board.

Usage: hill_climb.py [SERVER]
"""
import random
import sys
from fractions import Fraction

from barely_api import post

server = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"
rules = {"weights": [1, 2, 4], "max_span": 2, "max_jobs": 5}
dice = random.Random(1)


def random_job():
    weight = dice.choice(rules["weights"])
    return {"release": dice.randrange(3), "span": dice.randint(1, 2), "weight": weight}


def changed(jobs):
    """The jobs with one dropped, one added, or both."""
    drop = dice.randrange(rules["max_jobs"])
    return jobs[:drop] + jobs[drop + 1:] + [random_job() for _ in range(dice.randrange(2))]


best, best_ratio = [], Fraction(1)
for _ in range(400):
    jobs = changed(changed(best))
    result = post(server, "/evaluate", jobs=jobs, schedules=False, **rules)
    ratio = Fraction(result["ratio"]["exact"])
    if ratio >= best_ratio:
        best, best_ratio = jobs, ratio

session = post(server, "/sessions", player="hill climb", jobs=best, **rules)
print(*best, sep="\n")
print("ratio", session["result"]["ratio"]["exact"], "rank", session["ranking"]["rank"])
