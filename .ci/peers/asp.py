"""An adapter for `stablefp validate` that answers every task with clingo and stable.lp."""
import json
import pathlib
import re
import subprocess
import sys

ENCODING = pathlib.Path(__file__).with_name("stable.lp")
BEST = {"solve": "proposers", "receivers": "receivers", "egalitarian": "egalitarian", "regret": "regret"}


def facts(request):
    for name, side in ("plist", "proposers"), ("rlist", "receivers"):
        for owner, ranking in enumerate(request[side]):
            for place, other in enumerate(ranking, 1):
                yield f"{name}({owner},{place},{other})."
    for r, seats in enumerate(request["capacities"]):
        yield f"cap({r},{seats})."
    for name in "forced", "forbidden":
        for p, r in request[name]:
            yield f"{name}({p},{r})."


def matchings(request, *options):
    """The answer sets in the order found. Under optimisation, the last is the best."""
    done = subprocess.run(
        ["clingo", "--outf=2", *options, ENCODING, "-"],
        input="\n".join(facts(request)), stdout=subprocess.PIPE, text=True)
    # 10: there is an answer set; 20: there is none; 30: there is one, and the search is complete.
    if done.returncode not in (10, 20, 30):
        sys.exit(f"clingo exited with status {done.returncode}")
    found = []
    for witness in json.loads(done.stdout)["Call"][0].get("Witnesses", []):
        matching = [None] * len(request["proposers"])
        for atom in witness["Value"]:
            p, r = map(int, re.fullmatch(r"match\((\d+),(\d+)\)", atom).groups())
            if matching[p] is not None:
                sys.exit(f"proposer {p} has two partners")
            matching[p] = r
        found.append(matching)
    return found


def answer(request):
    task = request["task"]
    if task == "enumerate":
        return {"matchings": matchings(request, "--models=0")}
    if task == "count":
        return {"count": len(matchings(request, "--models=0"))}
    found = matchings(request, "--const", "best=" + BEST.get(task, "none"))
    return {"matching": found[-1] if found else None}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
