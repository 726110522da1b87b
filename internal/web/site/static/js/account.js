// One reading of the files, told so that it can be checked against them.
import { html, named, note, table } from "./dom.js";
import { capital, counted, figure, joined, nouns, plural } from "./words.js";

export const holding = (holds) => ({
  proposers: `${capital(nouns.proposers)}, who apply`,
  receivers: `${capital(nouns.receivers)}, who have seats`,
  capacities: "Seats",
})[holds];

const meanings = {
  "scores": "A high number is good.",
  "ranks": "A low number is good.",
  "ranks-from-0": "A low number is good, and 0 is best.",
};

export const sizes = ({ proposers, receivers, seats }) =>
  `${counted(proposers, "proposer")}, ${counted(receivers, "receiver")} and ${plural(seats, "seat")}`;

export const account = ({ tables }) => html("div", { class: "account" }, tables.map(tableAccount));

function tableAccount({ holds, file, sheet, layout, matrix, rows = [], lists = [] }) {
  const place = [named(file), sheet && [", sheet ", named(sheet)]];
  const parts = rows.map(({ where, role }) => [`Line ${where}`, role]);
  return html("div", {},
    html("p", {}, html("b", {}, holding(holds))),
    note(layout === "implied" ? `those that the ${nouns.proposers} name` : place),
    matrix && html("p", { class: "meaning" }, meanings[matrix]),
    lists.length > 0 && html("ul", {}, lists.map((list) => sample(list, holds))),
    parts.length > 0 && html("details", {},
      html("summary", {}, "What each line is"), table(["Part", "Taken for"], parts)));
}

function sample({ name, seats, length, choices }, holds) {
  const entries = choices.map((tied) =>
    (tied.length > 1 ? ["(", joined(tied.map(named), " = "), ")"] : named(tied[0])));
  const rest = length - choices.flat().length;
  return html("li", {},
    html("b", {}, named(name)), holds === "receivers" && ` (${plural(seats, "seat")})`,
    length > 0 && [": ", joined(entries, ", ")], rest > 0 && ` and ${figure(rest)} more`);
}
