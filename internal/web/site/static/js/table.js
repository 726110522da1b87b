// Who got what, a page at a time.
import { button, byId, html, named, note, pager, redraw, table } from "./dom.js";
import { change } from "./state.js";
import { capital, choiceName, figure, nouns, ordinal } from "./words.js";

const search = byId("search");
let typing = 0; // searches under way

export function showTable({ table: excerpt, lookup: { side, filter, person } }) {
  for (const name of ["proposers", "receivers"]) {
    byId(`show-${name}`).textContent = capital(nouns[name]);
    byId(`show-${name}`).setAttribute("aria-pressed", String(name === side));
  }
  if (!typing) search.value = filter.search;
  const rows = side === "proposers" ? proposerTable(excerpt.rows, person) : receiverTable(excerpt.rows);
  redraw(byId("table"),
    narrowing(filter),
    excerpt.total ? rows : note("Nobody fits."),
    pager(excerpt, (page) => change(({ lookup }) => (lookup.page = page))));
}

const look = (side, filter) => change(({ lookup }) => Object.assign(lookup, { side, filter, page: 0 }));

function narrowing({ band, receiverName }) {
  if (!band && !receiverName) return null;
  const what = band ? `Choice: ${choiceName(band)}` : ["At ", named(receiverName)];
  const widen = button("widen", "×", () => look("proposers", { search: "" }), { "aria-label": "Show everyone" });
  return html("p", { class: "chips" }, html("span", { class: "chip" }, html("span", {}, what), widen));
}

async function open(p) {
  await change(({ lookup }) => (lookup.person = { p, page: 0, opened: null }));
  byId("person").focus({ preventScroll: true });
  byId("person").scrollIntoView({ block: "nearest" });
}

function proposerTable(rows, person) {
  const headings = [capital(nouns.proposer), "Got", "Choice", "Rank there"];
  return table(headings, rows.map(({ p, name, receiver, rank, receiverRank }) => [
    button(`person ${p}`, named(name), () => open(p), { "class": "link", "aria-current": String(p === person?.p) }),
    receiver ? named(receiver) : html("i", {}, "no place"),
    receiver ? choiceName({ from: rank }) : "",
    receiver ? choiceName({ from: receiverRank }) : "",
  ]), { class: "placements" });
}

function receiverTable(rows) {
  const headings = [capital(nouns.receiver), "Seats", "Taken", "Last rank taken"];
  return table(headings, rows.map(({ r, name, seats, taken, lastRank }) => [
    button(`receiver ${r}`, named(name), () => look("proposers", { search: "", receiver: r, receiverName: name }),
      { class: "link" }),
    figure(seats),
    taken === seats && seats > 0 ? `${figure(taken)} (full)` : figure(taken),
    lastRank ? ordinal(lastRank) : "",
  ]));
}

for (const side of ["proposers", "receivers"]) {
  byId(`show-${side}`).addEventListener("click", () => look(side, { search: "" }));
}

// Each search takes the text as it is by then, so keys that were typed meanwhile cost one search between them.
search.addEventListener("input", async () => {
  if (typing > 1) return;
  typing++;
  await change(({ lookup }) => Object.assign(lookup, { filter: { search: search.value }, page: 0 }));
  typing--;
});

search.addEventListener("keydown", async (event) => {
  if (event.key !== "Enter") return;
  await change(() => {}); // the search may still be under way
  byId("table").querySelector("td button")?.click();
});
