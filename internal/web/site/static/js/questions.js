// What files often leave open: seats, priorities and ties.
import { actions, button, byId, html, named, note } from "./dom.js";
import { change } from "./state.js";
import { called, joined } from "./words.js";

export const editInput = (edit) => change(({ query }) => edit(query.input));

const form = (onSubmit, ...children) => html("form", {
  class: "option",
  submit: (event) => {
    event.preventDefault();
    onSubmit();
  },
}, children);

const submitButton = (label) => html("button", { type: "submit", class: "primary" }, label);

export function askSeats() {
  const seats = html("input", { type: "number", min: 1, value: 1, required: "" });
  return [
    html("h2", {}, "How many seats are there?"),
    html("p", {}, "So far there are only the applicants’ choices."),
    html("div", { class: "options" },
      form(() => byId("picker").click(),
        html("h3", {}, "They are in another file"),
        note("It needs a row for each receiver, with its name and its seats. It may rank the applicants too."),
        actions(submitButton("Add that file…"))),
      form(() => editInput((input) => (input.seats = seats.value)),
        html("h3", {}, "Every receiver has the same"),
        actions(html("label", {}, "Seats each ", seats), submitButton("Use this number")))),
  ];
}

export function askPriority({ columns }) {
  return [
    html("h2", {}, "When too many want the same place, who gets it?"),
    html("p", {}, "The receivers do not rank the applicants, so a rule has to."),
    html("div", { class: "options" }, byColumn(columns, "Go by a column"), byLottery(), byPlacing(), byOrder()),
  ];
}

export function askTies({ tie, columns }) {
  const [owner, tied] = tie.side === "proposers" ? ["proposer", "receiver"] : ["receiver", "proposer"];
  return [
    html("h2", {}, "Some are tied. Who goes first?"),
    html("p", {}, "For example, ", called(tied, tie.tied[0]), " and ", called(tied, tie.tied[1]), " are level for ",
      called(owner, tie.owner), ". The result can depend on the rule, so settle it before you look."),
    html("div", { class: "options" }, byLottery(), byPlacing(), byOrder(), byColumn(columns, "Go by another column")),
  ];
}

function byColumn(columns, title) {
  if (!columns.length) return null;
  const column = html("select", { "aria-label": "Column" },
    columns.map((name) => html("option", { value: name }, name)));
  const order = html("select", { "aria-label": "Order" },
    html("option", { value: "" }, "highest first"), html("option", { value: "low" }, "lowest first"));
  return form(() => editInput((input) => input.priority.push({ column: column.value, low: order.value === "low" })),
    html("h3", {}, title),
    note("Such as a grade, a distance or a date."),
    actions(column, order, submitButton("Use this column")));
}

function byLottery() {
  const drawn = 1 + (crypto.getRandomValues(new Uint32Array(1))[0] % 99999);
  const seed = html("input",
    { type: "text", inputmode: "numeric", pattern: "0|[1-9][0-9]{0,18}", value: drawn, required: "" });
  return form(() => editInput((input) => Object.assign(input, { ties: "lottery", seed: seed.value })),
    html("h3", {}, "Hold a lottery"),
    note("Everyone gets one ticket. Keep the number: it repeats the same draw."),
    actions(html("label", {}, "Number ", seed), submitButton("Draw lots")));
}

export const keepTies = () => editInput((input) => Object.assign(input, { ties: "keep", seed: "" }));

function byPlacing() {
  return form(keepTies,
    html("h3", {}, "Place as many as possible"),
    note("Ties are settled in whatever way leaves the fewest without a place. The price: someone may gain by ",
      "misreporting their choices, and a receiver may do worse."),
    actions(submitButton("Place the most")));
}

function byOrder() {
  return form(() => editInput((input) => Object.assign(input, { ties: "order", seed: "" })),
    html("h3", {}, "First come, first served"),
    note("Whoever is written first in the file goes first."),
    actions(submitButton("Use the file’s order")));
}

/** Shows the answers that have been given, each with a way to take it back. */
export function answered({ reading, seats, priority, ties, seed }) {
  const given = (key, text, blank) => html("li", { class: "chip" },
    html("span", {}, text, " "),
    button(key, "Change", () => editInput((input) => Object.assign(input, blank)),
      { "class": "link", "aria-label": `Change the ${key}` }));
  const keys = priority.map(({ column, low }) => [named(column), low ? ", lowest first" : ", highest first"]);
  const rules = { order: "the file’s order", lottery: `lottery number ${seed}`, keep: "place the most" };
  const chips = [
    reading.length > 0 && given("reading", "The reading as you set it", { reading: [] }),
    seats !== "" && given("seats", `Seats each: ${seats}`, { seats: "", reading: [] }),
    keys.length > 0 && given("priority", ["Priority: ", joined(keys, "; then ")], { priority: [], ties: "", seed: "" }),
    ties !== "" && given("tie-break", `Ties: ${rules[ties]}`, { ties: "", seed: "" }),
  ].filter(Boolean);
  return chips.length > 0 && html("ul", { class: "chips", id: "answered" }, chips);
}
