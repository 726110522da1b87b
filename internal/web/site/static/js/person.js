// One proposer's choices, each with "why not?" and what can be done about it.
import { reasoning } from "./constraints.js";
import { actions, button, byId, html, note, pager, redraw } from "./dom.js";
import { dropRules, setRule } from "./rules.js";
import { change } from "./state.js";
import { called, nouns, ordinal, participles, plural } from "./words.js";

export function showPerson({ person, excuse, lookup, answer }) {
  if (!person) {
    redraw(byId("person"), html("h2", {}, "Why not this choice?"),
      note("Search for someone, or click a name. You get the reason for each choice, and can assign or exclude it."));
    return;
  }
  const { name, choices } = person;
  const row = (entry) => {
    const opened = entry.r === lookup.person.opened;
    return html("li", {}, summary(entry, opened), opened && detail(entry, excuse, answer));
  };
  redraw(byId("person"),
    html("h2", {}, called("Proposer", name)),
    html("p", { id: "person-got" }, outcome(person)),
    html("ul", { class: "choices" }, choices.rows.map(row)),
    pager(choices, (page) => change((desk) => (desk.lookup.person.page = page))),
    assignElsewhere(name));
}

function outcome({ receiver, rank }) {
  if (!receiver) return "Got no place.";
  const which = rank ? `the ${ordinal(rank)} choice` : "which is not in the list";
  return ["Got ", html("b", {}, called("receiver", receiver)), `, ${which}.`];
}

function summary(entry, opened) {
  const toggle = () => change(({ lookup }) => (lookup.person.opened = opened ? null : entry.r));
  const label = [
    html("span", { class: "note" }, ordinal(entry.rank)), " ",
    html("span", { class: "name" }, called("Receiver", entry.receiver)), " ",
    entry.rule && html("span", { class: ["chip", entry.rule.kind] }, participles[entry.rule.kind]), " ",
    html("span", { class: "ask" }, entry.matched ? "✓ Got it" : "Why not?"),
  ];
  return button(`choice ${entry.r}`, label, toggle,
    { "aria-expanded": String(opened), "class": entry.matched && "got" });
}

function detail(entry, excuse, { tieBreak }) {
  const { rule, matched, prospect } = entry;
  const offer = (kind, label) => button(`act ${kind}`, label, () => setRule(entry, kind));
  const offers = rule
    ? !rule.fromFile && button("undo", `Undo “${participles[rule.kind]}”`, () => dropRules([entry]))
    : [
      ["possible", "unknown"].includes(prospect) &&
        (matched ? offer("forbid", "Forbid") : offer("force", "Force")),
      offer("assign", "Assign"),
      offer("exclude", "Exclude"),
    ];
  return html("div", { id: "excuse" },
    matched ? html("p", {}, prospects[prospect]) : whyNot(excuse),
    tieBreak !== "" && note(`This holds only with ties broken by ${tieBreak}.`),
    actions(offers),
    !rule && note("Assigning gives the seat before the match, whatever the lists say. Excluding strikes the pair from ",
      "both lists. Either can leave others with a fair complaint."));
}

const prospects = {
  unknown: "Forbid the pair, to search for a solution without it.",
  certain: "They are together in every solution.",
  possible: "There are also solutions in which they are not together.",
};

function whyNot({ here, possible, moved, reason }) {
  return [
    html("p", {}, here),
    possible &&
      html("p", {}, `Another stable matching does have this pair. Forcing it would move ${plural(moved, "other")}.`),
    reason && html("details", {},
      html("summary", {}, "No solution has this pair. See the proof"), reasoning(reason)),
  ];
}

function assignElsewhere(proposer) {
  const field = html("input", { "type": "text", "data-key": "elsewhere", "required": "", "autocomplete": "off" });
  const submit = (event) => {
    event.preventDefault();
    setRule({ proposer, receiver: field.value }, "assign");
  };
  return html("form", { class: "actions", submit },
    html("label", {}, `Assign to any ${nouns.receiver} `, field),
    html("button", { "type": "submit", "data-key": "assign elsewhere" }, "Assign there"));
}
