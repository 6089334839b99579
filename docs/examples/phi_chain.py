#!/usr/bin/env python3
"""Hajek's adversary: watch a deterministic opponent, and stop when it takes the bait.

With the weights 1, 2 and 5 it forces a ratio of at least 3/2, whatever the opponent does.
Usage: phi_chain.py [SERVER [OPPONENT]]
"""
import sys

from barely_api import post

server = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8080"
opponent = sys.argv[2] if len(sys.argv) > 2 else "planm"
weights = [1, 2, 5]

session = post(server, "/sessions", weights=weights, opponent=opponent, player="phi chain")
path = f"/sessions/{session['id']}"

for urgent, bait in zip(weights, weights[1:]):
    jobs = [{"weight": urgent, "span": 1}, {"weight": bait, "span": 2}]
    reply = post(server, f"{path}/slots", jobs=jobs)
    if reply["branches"][0]["job"] == reply["job_ids"][1]:
        print(f"Slot {reply['slot']}: it ran the {bait} and lost the {urgent}. Stop here.")
        break
    print(f"Slot {reply['slot']}: it left the {bait} for later.")
else:
    post(server, f"{path}/slots", jobs=[{"weight": weights[-1], "span": 1}])

print("ratio", post(server, f"{path}/finish")["result"]["ratio"]["exact"])
