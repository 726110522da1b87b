// The strip that says yes or no, with the count, the choice of optimum and the download.
import { actions, button, byId, html, redraw, save } from "./dom.js";
import { keepTies } from "./questions.js";
import { fixButtons } from "./reading.js";
import { askAbout, change, current, enqueue } from "./state.js";
import { capital, counted, figure, nouns, plural } from "./words.js";

const goalNames = () => ({
  "proposers": `the best for the ${nouns.proposers}`,
  "receivers": `the best for the ${nouns.receivers}`,
  "egalitarian": "the least sum of ranks (egalitarian)",
  "regret": "the best for whoever is worst off (regret)",
  "weight": "the least cost, from a file of costs",
  "rank-maximal": "the most first choices (rank-maximal)",
  "generous": "the fewest poor choices (generous)",
  "median": "the middle one (median)",
});

export function showStatus({ answer, query, reading }) {
  byId("status").className = answer.feasible ? "yes" : answer.open ? "open" : "no";
  redraw(byId("verdict"),
    html("span", { class: "sign", "aria-hidden": "true" }, answer.feasible ? "✓" : answer.open ? "?" : "✕"),
    html("p", {}, html("strong", {}, headline(answer)), " ", html("span", { id: "count" }, countOf(answer))));
  redraw(byId("goal"), answer.goals.map((goal) => html("option", { value: goal }, goalNames()[goal] ?? goal)));
  byId("goal").value = query.goal;
  byId("pick").hidden = answer.goals.length < 2;
  redraw(byId("reservations"), tieBreakNote(answer), doubts(reading));
  byId("download").disabled = !answer.figures;
}

function headline({ feasible, open, figures, tieBreak }) {
  if (feasible) return `Solved: ${figure(figures.matched)} of ${counted(figures.proposers, "proposer")} matched.`;
  if (open) return "The question is open.";
  const no = tieBreak ? "No solution with this tie-break." : "No solution.";
  return figures ? `${no} This is the nearest.` : no;
}

function countOf(answer) {
  const { counts: { solutions, total }, rules, placing, tieBreak } = answer;
  if (placing) return searchOutcome(answer);
  if (!solutions) {
    return ["Counting the solutions will take a while. ", button("count", "Count them", count, { class: "link" })];
  }
  const isConstrained = rules.some(({ kind }) => kind === "force" || kind === "forbid");
  const verb = solutions === "1" ? "meets" : "meet";
  const under = tieBreak ? "With this tie-break, " : "";
  if (!isConstrained && solutions === "1") {
    return tieBreak ? "Another tie-break may give another result." : "This is the only stable matching.";
  }
  if (!isConstrained) return capital(`${under}there are ${figure(solutions)} stable matchings.`);
  if (!total) return `${under}${plural(solutions, "stable matching")} ${verb} the constraints.`;
  return `${under}${figure(solutions)} of ${plural(total, "stable matching")} ${verb} the constraints.`;
}

function searchOutcome({ open, figures, placing: { mostPossible } }) {
  if (open) return "The search found no solution, and no proof of none. The stablefp command can search longer.";
  if (!figures) return "That holds however the ties are settled.";
  if (figures.matched === mostPossible) return "No stable matching places more, however the ties are settled.";
  return `That is the most that the search found. It is proved that no more than ${figure(mostPossible)} can be.`;
}

/** All that is said of a market whose ties were broken is said of that one tie-break. */
function tieBreakNote({ tieBreak, feasible, figures }) {
  if (!tieBreak) return null;
  const isWasteful = feasible && figures.matched < figures.proposers && figures.emptySeats !== "0";
  const hope = feasible ? "Another might place more, since seats are left empty." : "Another might allow a solution.";
  return html("div", { id: "tie-break" },
    html("p", {}, `Ties were broken by ${tieBreak}, and all on this page holds for that tie-break. `,
      (isWasteful || !feasible) && hope),
    (isWasteful || !feasible) && actions(button("keep ties", "Place as many as possible", keepTies)));
}

function doubts(reading) {
  return (reading?.notices ?? []).filter(({ level }) => level === "doubt").map(({ text, fixes }, i) =>
    html("div", { class: "doubt" }, html("p", {}, html("b", {}, "This rests on a guess. "), text),
      fixButtons(fixes, `guess ${i}`)));
}

function count() {
  change(async (desk) => {
    desk.answer = { ...desk.answer, counts: await askAbout(desk, "count") };
  });
}

byId("goal").addEventListener("change", async ({ target }) => {
  const goal = target.value;
  await change(({ query }) => (query.goal = goal));
  if (target.value === goal) target.value = current().query.goal; // in case it failed, or was cancelled
});

byId("download").addEventListener("click", () => enqueue(async () => {
  const desk = current();
  const name = desk.answer.feasible ? "matching.csv" : "nearest-matching.csv";
  // Without a byte order mark, Excel garbles every accent.
  const csv = await askAbout(desk, "csv");
  const mark = /[^\0-\x7f]/.test(csv) ? "\ufeff" : "";
  save(name, new Blob([mark, csv], { type: "text/csv" }));
}));
