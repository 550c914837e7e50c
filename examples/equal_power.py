"""A baseline for the downlink, to replace with your own algorithm.

    relaylab problems study.relaylab --out problems.jsonl
    python3 equal_power.py problems.jsonl > results.jsonl
    relaylab import-results study.relaylab results.jsonl --name "Equal power"
"""
import json
import math
import sys


def allocate(problem):
    """Every subcarrier goes directly, at equal power, to the user with the best weighted rate."""
    sd = problem["gains"]["sd"][0]  # [destination][subcarrier], in 1/W
    weights = problem["weights"]
    relay_count = len(problem["gains"]["rd"])
    carriers = len(sd[0])
    watts = problem["power"] / (2 * carriers)  # in each of the two slots
    rows = []
    for k in range(carriers):
        user = max(range(len(sd)), key=lambda u: weights[u] * math.log1p(sd[u][k] * watts))
        rows.append({"mode": "direct", "destination": user, "first": k, "second": k,
                     "source1": watts, "source2": watts, "relays": [0] * relay_count})
    return rows


with open(sys.argv[1], encoding="utf-8") as lines:
    for line in lines:
        problem = json.loads(line)
        print(json.dumps({"id": problem["id"], "allocation": allocate(problem)}))
