// The paper's four queries.
import { button, byId, html, redraw } from "./dom.js";
import { solver } from "./solver.js";
import { change } from "./state.js";

let queries = [];

export async function loadQueries() {
  queries = await solver.ask({ op: "examples" });
}

const signature = (rules) => rules.map((rule) => JSON.stringify(rule)).sort().join();

export function showQueries({ query }) {
  redraw(byId("queries"), queries.map(({ name, rules }) => {
    const chosen = signature(rules) === signature(query.rules);
    const verb = rules[0].kind === "force" ? "Force" : "Forbid";
    const pairs = rules.map(({ proposer, receiver }) => `(${proposer},${receiver})`).join(" ");
    const label = [html("b", {}, `${verb} ${name}`), " ", html("span", {}, pairs)];
    const run = () => change((desk) => Object.assign(desk.query, { rules, relax: false }));
    return button(name, label, run, { "aria-pressed": String(chosen) });
  }));
}
