// The constraints; after a "no", the reason and the ways out; and what assignments cost the others.
import { actions, button, byId, html, named, note, redraw, table } from "./dom.js";
import { dropRules, editRules, setRule } from "./rules.js";
import { change } from "./state.js";
import { figure, joined, pairName, participles, plural } from "./words.js";

// A file can bring thousands of constraints, and a reason can have as many steps.
const maxChips = 40;
const maxSteps = 12;

export function showConstraints({ answer, query }) {
  const card = byId("constraints");
  card.hidden = !answer.rules.length && !answer.lists;
  redraw(card,
    html("div", { class: "card-head" },
      html("h2", {}, "Constraints"),
      query.rules.length > 0 && button("clear", "Clear all", () => editRules(() => []), { class: "link" })),
    answer.rules.length ? chips(answer.rules) : note(
      "None yet. A forced pair must be matched, and a forbidden pair must not be. The matching has to be stable all ",
      "the same, so even two who are forbidden must not both rather be together."),
    !answer.feasible && !answer.open && refusal(answer, query),
    answer.fallout && fallout(answer.fallout));
}

function chips(rules) {
  const matters = (rule) => rule.conflict || !rule.fromFile;
  const ordered = rules.length > maxChips ? [...rules.filter(matters), ...rules.filter((r) => !matters(r))] : rules;
  return html("ul", { class: "chips" },
    ordered.slice(0, maxChips).map(chip),
    rules.length > maxChips && html("li", { class: "note" }, `and ${figure(rules.length - maxChips)} more`));
}

function chip(rule) {
  const label = `Drop the ${participles[rule.kind]} pair ${rule.proposer}, ${rule.receiver}`;
  return html("li", { class: ["chip", rule.kind, rule.conflict && "conflict"] },
    rule.conflict && html("b", { class: "alarm", role: "img", "aria-label": "in conflict:" }, "!"),
    html("span", {}, participles[rule.kind], " ", pairName(rule), rule.fromFile && ", in a file"),
    !rule.fromFile && button(label, "×", () => dropRules([rule]), { "aria-label": label }));
}

/** Names rules, as in "forcing (1, 5) (2, 8) and forbidding (6, 4)". */
function listed(rules) {
  const phrases = Object.entries({ force: "forcing ", forbid: "forbidding " }).map(([kind, verb]) => {
    const pairs = rules.filter((rule) => rule.kind === kind);
    const more = pairs.length > maxSteps && ` and ${figure(pairs.length - maxSteps)} more`;
    return pairs.length > 0 && [verb, joined(pairs.slice(0, maxSteps).map(pairName), " "), more];
  });
  return joined(phrases.filter(Boolean), " and ");
}

function refusal({ rules, reason, placing, tieBreak }, { relax }) {
  const conflict = rules.filter((rule) => rule.conflict);
  const broken = rules.filter((rule) => rule.broken);
  const toggle = () => change(({ query }) => (query.relax = !relax));
  return [
    conflict.length > 0 && html("h3", { id: "conflict" }, "The conflict: ", listed(conflict)),
    !placing && html("div", { class: "offer", id: "nearest" },
      html("p", {}, "The nearest solution gives up only ", listed(broken), "."),
      actions(
        button("relax", relax ? "Hide the nearest" : "Show the nearest", toggle, { class: "primary" }),
        broken.every((rule) => !rule.fromFile) &&
          button("drop", broken.length > 1 ? "Drop them" : "Drop it", () => dropRules(broken)),
        conflict.length === 1 && !conflict[0].fromFile && override(conflict[0]))),
    html("h3", {}, "Why no stable matching allows it", tieBreak !== "" && ", with this tie-break"),
    reasoning(reason),
  ];
}

/** Offers to change the market, where choosing among its stable matchings cannot help. */
function override(rule) {
  const [kind, label] = rule.kind === "force"
    ? ["assign", "Assign it, whatever the lists say"]
    : ["exclude", "Strike it from the lists instead"];
  return button("override", label, () => setRule(rule, kind));
}

/** Shows the steps of an argument, which refer to each other by number. A long one starts folded. */
export function reasoning(steps) {
  if (steps.length === 1) return html("p", { class: "reason" }, steps[0]);
  const list = html("ol", { class: "reason" });
  for (const step of steps) list.append(html("li", {}, step));
  if (steps.length <= maxSteps) return list;
  return html("details", {}, html("summary", {}, `The reason takes ${figure(steps.length)} steps`), list);
}

function fallout({ displaced, blocking }) {
  const rest = ({ total, rows }) => total > rows.length && ` and ${figure(total - rows.length)} more`;
  const pairs = blocking.rows.map(([proposer, receiver]) => pairName({ proposer, receiver }));
  const moves = displaced.rows.map(([who, from, to]) => [named(who), named(from), to ? named(to) : "no place"]);
  return html("div", { id: "fallout" },
    html("h3", {}, "What the assignments cost"),
    displaced.total
      ? table(["Lost a place", "Would have had", "Now has"], moves)
      : html("p", {}, "Nobody lost a place."),
    rest(displaced) && note(rest(displaced)),
    html("p", {}, blocking.total
      ? [`${plural(blocking.total, "pair")} would both rather be together: `, joined(pairs, " "), rest(blocking), "."]
      : "No two would both rather be together."));
}
