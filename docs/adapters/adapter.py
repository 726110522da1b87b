"""An adapter for `stablefp validate`. Replace solve with a call to your own solver."""
import json
import sys


def solve(proposers, receivers):
    rank = [{p: place for place, p in enumerate(ranking)} for ranking in receivers]
    choices = [iter(ranking) for ranking in proposers]
    matching, held, free = [None] * len(proposers), {}, list(range(len(proposers)))
    while free:
        p = free.pop()
        r = next(r for r in choices[p] if r not in held or rank[r][p] < rank[r][held[r]])
        if r in held:
            free.append(held[r])
        matching[p], held[r] = r, p
    return matching


for line in sys.stdin:
    request = json.loads(line)
    matching = solve(request["proposers"], request["receivers"])
    print(json.dumps({"id": request["id"], "matching": matching}), flush=True)
