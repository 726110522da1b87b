// The top of each table as it was saved, with a role above each column that the user can change.
import { holding } from "./account.js";
import { actions, button, byId, html, named, note, redraw } from "./dom.js";
import { askAbout, change } from "./state.js";
import { ordinal } from "./words.js";

// A matrix can have thousands of columns.
const maxColumns = 60;

const sharedRoles = {
  ignored: "Ignored",
  name: "Name",
  choice: "Choice",
  tier: "Equal choices",
  number: "Rank or score",
};
const roleNames = {
  proposers: {
    ...sharedRoles,
    "priority": "Priority, high first",
    "priority low": "Priority, low first",
    "exclude": "Vetoes",
    "assign": "Fixed place",
    "force": "Forced partner",
    "forbid": "Forbidden partners",
  },
  receivers: { ...sharedRoles, seats: "Seats" },
  capacities: { ignored: "Ignored", name: "Name", seats: "Seats" },
};

const meanings = {
  "ranks": "Low is good",
  "ranks-from-0": "Low is good, and 0 is best",
  "scores": "High is good",
  "rank-pairs": "Each cell has both sides’ ranks",
};

/** The columns of one kind share an order. The other roles have none. */
const kindOf = ({ Role }) => ({ choice: "choice", tier: "choice", priority: "priority", name: "name" })[Role];

const fingerprint = ({ files, query: { input } }) =>
  JSON.stringify([files.map(({ name, blob }) => [name, blob.size]), input.files, input.reading, input.priority]);

/** Halfway through a change, the roles may make no layout. They stay as the user set them all the same. */
function plansOf(desk) {
  const own = desk.roles?.of === fingerprint(desk) ? desk.roles.columns : [];
  return desk.reading.tops.map(({ plan }, t) => plan && structuredClone({ ...plan, Columns: own[t] ?? plan.Columns }));
}

const editPlan = (t, edit) => change(async (desk) => {
  const plans = plansOf(desk);
  edit(plans[t]);
  Object.assign(desk.query.input, await askAbout(desk, "correct", { plans }));
  desk.roles = { of: fingerprint(desk), columns: plans.map((plan) => plan?.Columns) };
});

export function showTops(desk) {
  const plans = desk.reading ? plansOf(desk) : [];
  const scrolled = [...byId("tops").querySelectorAll(".scroller")].map((scroller) => scroller.scrollLeft);
  byId("tops").hidden = !plans.some(Boolean);
  redraw(byId("tops"),
    html("h2", {}, "What each column holds"),
    note("These are the first rows of your files. If a column is taken for the wrong thing, change it here."),
    plans.map((plan, t) => plan && top(desk.reading.tops[t], plan, t)));
  byId("tops").querySelectorAll(".scroller").forEach((scroller, i) => (scroller.scrollLeft = scrolled[i] ?? 0));
}

function top({ holds, file, sheet }, plan, t) {
  const columns = plan.Columns.slice(0, maxColumns);
  const row = (tag, cells) => html("tr", {}, columns.map(({ Role }, c) =>
    html(cells[c] ? tag : "td", { class: `role-${Role}` }, named(cells[c] ?? ""))));
  const controls = columns.map((column, c) =>
    html("td", { class: `role-${column.Role}` }, roleControl(holds, column, t, c), orderControl(plan, t, c)));
  const rest = plan.Columns.length - columns.length;
  return html("div", { class: "top" },
    html("h3", {}, holding(holds), " ", html("span", { class: "note" }, named(file), sheet && [", ", named(sheet)])),
    html("div", { "class": "scroller", "tabindex": 0, "role": "group", "aria-label": `The table of ${holds}` },
      html("table", {},
        html("thead", {}, html("tr", { class: "roles" }, controls),
          (plan.Header ?? []).map((cells) => row("th", cells))),
        html("tbody", {}, (plan.Rows ?? []).map((cells) => row("td", cells))))),
    rest > 0 && note(`${rest} more columns keep their roles.`),
    plan.Columns.some(({ Role }) => Role === "number") && scale(plan, t));
}

function select(key, label, options, chosen, choose) {
  return html("select", { "data-key": key, "aria-label": label, "change": ({ target }) => choose(target.value) },
    options.map(([value, text]) => html("option", { value, selected: value === chosen && "" }, text)));
}

function inOrder(columns, kind) {
  const order = (column) => column.Order || Infinity;
  return columns.filter((column) => kindOf(column) === kind).sort((a, b) => order(a) - order(b) || 0);
}

function roleControl(holds, { Heading, Role, Low }, t, c) {
  const choose = (value) => editPlan(t, ({ Columns }) => {
    const [role, low] = value.split(" ");
    Object.assign(Columns[c], { Role: role, Low: Boolean(low), Order: 0 });
    // Columns that go from left to right go on doing so.
    const others = inOrder(Columns, kindOf(Columns[c])).filter((column) => column !== Columns[c]);
    const places = others.map((column) => Columns.indexOf(column));
    if (role === "priority" || places.some((place, i) => place < places[i - 1])) return;
    for (const column of others) column.Order = 0;
  });
  return select(`role ${t} ${c}`, `What ${Heading || `column ${c + 1}`} holds`, Object.entries(roleNames[holds]),
    Role === "priority" && Low ? "priority low" : Role, choose);
}

function orderControl({ Columns }, t, c) {
  const kind = kindOf(Columns[c]);
  const ordered = kind ? inOrder(Columns, kind) : [];
  if (ordered.length < 2 || ordered.length > maxColumns) return null;
  const move = (place) => editPlan(t, (plan) => {
    const moved = plan.Columns[c];
    const others = inOrder(plan.Columns, kind).filter((column) => column !== moved);
    others.toSpliced(Number(place), 0, moved).forEach((column, i) => (column.Order = i + 1));
  });
  return select(`order ${t} ${c}`, `The place of ${Columns[c].Heading || `column ${c + 1}`} in the order`,
    ordered.map((_, i) => [String(i), ordinal(i + 1)]), String(ordered.indexOf(Columns[c])), move);
}

/** Shows which way the numbers run or, in a grid of words, their order. */
function scale(plan, t) {
  const [ordered, refusing, unordered] = [plan.Words, plan.Unacceptable, plan.Unordered].map((words) => words ?? []);
  if (!ordered.length && !unordered.length) {
    const choose = (value) => editPlan(t, (edited) => (edited.Numbers = value));
    return actions(select(`numbers ${t}`, "What the numbers mean", Object.entries(meanings), plan.Numbers, choose));
  }
  const words = [...ordered, ...unordered];
  const set = (Words, Unacceptable) => editPlan(t, (edited) => Object.assign(edited, { Words, Unacceptable }));
  const without = (all, word) => all.filter((other) => other !== word);
  const control = (verb, word, label, click) =>
    button(`${verb} ${t} ${word}`, label, click, { "aria-label": `${verb} ${word}` });
  const item = (word, i) => html("li", {}, html("span", {}, named(word)),
    i > 0 && control("Move up", word, "↑", () => set(without(words, word).toSpliced(i - 1, 0, word), refusing)),
    i < words.length - 1 &&
      control("Move down", word, "↓", () => set(without(words, word).toSpliced(i + 1, 0, word), refusing)),
    words.length > 1 &&
      control("Means no:", word, "Means no", () => set(without(words, word), [...refusing, word])));
  return html("div", { class: "words" },
    html("p", {}, html("b", {}, "Put the answers in order, the best first.")),
    html("ol", {}, words.map(item)),
    refusing.length > 0 && html("ul", {}, refusing.map((word) => html("li", {},
      html("span", {}, named(word), " means no"),
      control("Undo:", word, "Undo", () => set([...words, word], without(refusing, word)))))),
    unordered.length > 0 &&
      actions(button(`confirm ${t}`, "Use this order", () => set(words, refusing), { class: "primary" })));
}
