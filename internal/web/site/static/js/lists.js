// Both sides' lists, as grids of pairs to click.
import { button, byId, html, named, oneTabStop, redraw } from "./dom.js";
import { cycleRule, setRule } from "./rules.js";
import { ordinal, participles, plural } from "./words.js";

const prospectNames = {
  "certain": "in every solution",
  "possible": "in some solution",
  "ruled-out": "no longer possible",
  "never": "in no stable matching",
  "unknown": "",
};

export function showLists({ proposers, receivers }, [proposerTitle, receiverTitle], isMatched, tieBreak) {
  const grid = gridOf(tieBreak ? " with this tie-break" : "");
  redraw(byId("proposer-lists"), grid(proposerTitle, proposers, "receiver", isMatched));
  redraw(byId("receiver-lists"), grid(receiverTitle, receivers, "proposer", isMatched));
}

const gridOf = (proviso) => (title, lists, listedSide, isMatched) => {
  const cells = lists.map((list) => list.entries.map((entry) => cell(entry, listedSide, isMatched(entry), proviso)));
  const rows = lists.map(({ name, seats }, i) => html("tr", {},
    html("th", { scope: "row" }, named(name), seats !== 1 && html("small", {}, ` ${plural(seats, "seat")}`)),
    cells[i].map((control, k) => html("td", { class: isTied(lists[i].entries, k) && "tied" }, control))));
  const element = html("table",
    { class: "lists", role: "grid", "aria-describedby": "lists-help", keydown: (event) => move(event, cells) },
    html("caption", {}, title), html("tbody", {}, rows));
  oneTabStop(cells.flat());
  return element;
};

const isTied = (entries, k) => k > 0 && entries[k].rank === entries[k - 1].rank;

function cell(entry, listedSide, matched, proviso) {
  const { proposer, receiver, rank, prospect, rule } = entry;
  const facts = [
    `${proposer} and ${receiver}`, `${ordinal(rank)} choice`, matched && "matched",
    rule ? participles[rule.kind] : prospectNames[prospect] && prospectNames[prospect] + proviso,
    rule?.conflict && "in conflict",
  ];
  const label = facts.filter(Boolean).join(", ");
  const click = (event) =>
    (event.shiftKey ? setRule(entry, rule?.kind === "forbid" ? null : "forbid") : cycleRule(entry));
  return button(`${entry.p}:${entry.r}`, named(entry[listedSide]), rule?.fromFile ? null : click, {
    "class": ["pair", prospect, matched && "matched", rule?.kind, rule?.conflict && "conflict"],
    "aria-label": label,
    "aria-disabled": rule?.fromFile && "true",
    "title": label,
  });
}

function move(event, cells) {
  const rows = cells.filter((row) => row.length);
  const y = rows.findIndex((row) => row.includes(event.target));
  const x = rows[y].indexOf(event.target);
  const to = {
    ArrowLeft: [y, x - 1], ArrowRight: [y, x + 1], ArrowUp: [y - 1, x], ArrowDown: [y + 1, x],
    Home: [y, 0], End: [y, Infinity],
  }[event.key];
  if (!to) return;
  event.preventDefault();
  const row = rows[to[0]];
  row?.[Math.min(to[1], row.length - 1)]?.focus();
}
