// An adapter for `stablefp validate`. Replace solve with a call to your own solver.
function solve(proposers, receivers) {
  const next = proposers.map(() => 0), matching = proposers.map(() => null), held = [];
  const free = [...proposers.keys()];
  while (free.length > 0) {
    const p = free.pop(), r = proposers[p][next[p]++], rival = held[r];
    if (rival !== undefined && receivers[r].indexOf(rival) < receivers[r].indexOf(p)) {
      free.push(p);
      continue;
    }
    if (rival !== undefined) free.push(rival);
    matching[p] = r;
    held[r] = p;
  }
  return matching;
}

require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ id: request.id, matching: solve(request.proposers, request.receivers) }));
});
