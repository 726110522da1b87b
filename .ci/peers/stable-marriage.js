// An adapter for `stablefp validate` around npm's stable-marriage, which it finds through NODE_PATH.
const { Person, stableMarriage } = require("stable-marriage");

require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  const proposers = request.proposers.map((_, p) => new Person(p));
  const receivers = request.receivers.map((_, r) => new Person(r));
  request.proposers.forEach((list, p) => proposers[p].generatePreferences(list.map((r) => receivers[r])));
  request.receivers.forEach((list, r) => receivers[r].generatePreferences(list.map((p) => proposers[p])));
  stableMarriage(proposers);
  console.log(JSON.stringify({ id: request.id, matching: proposers.map((p) => p.fiance?.name ?? null) }));
});
