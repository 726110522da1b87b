// How many got their first, second and later choices.
import { button, byId, html, note, redraw } from "./dom.js";
import { change } from "./state.js";
import { choiceName, figure } from "./words.js";

export function showChart({ answer: { figures }, lookup }) {
  const tallest = Math.max(1, ...figures.chart.map((bar) => bar.count));
  const fact = (name, value) => value !== "" && html("div", {}, html("dt", {}, name), html("dd", {}, figure(value)));
  redraw(byId("chart"),
    html("div", { class: "bars" }, figures.chart.map((bar) => barOf(bar, tallest, figures.proposers, lookup.filter))),
    html("dl", { class: "facts" },
      fact("Empty seats", figures.emptySeats),
      fact("Sum of all ranks", figures.egalitarian),
      fact("Worst rank", figures.regret),
      fact("Total cost", figures.weight)),
    note("Click a bar to see who they are. The sum and the worst rank are over both sides."));
}

function barOf({ from, to, count }, tallest, everyone, filter) {
  const chosen = filter.band?.from === from;
  const fill = html("span", { class: ["fill", from < 1 && "none"] });
  fill.style.width = `${(100 * count) / tallest}%`;
  const label = [
    html("span", {}, choiceName({ from, to })), " ",
    html("span", { class: "track" }, count > 0 && fill),
    html("b", {}, figure(count)), " ",
    html("span", { class: "note" }, share(count, everyone)),
  ];
  const narrow = () => change(({ lookup }) => {
    Object.assign(lookup, { side: "proposers", page: 0, filter: { search: "", band: chosen ? null : { from, to } } });
  });
  return button(`bar ${from}`, label, narrow, { "aria-pressed": String(chosen) });
}

/** Never rounds someone away to 0% or 100%. */
function share(count, everyone) {
  const percent = Math.round((100 * count) / Math.max(everyone, 1));
  if (percent === 0 && count > 0) return "<1%";
  return percent === 100 && count < everyone ? ">99%" : `${percent}%`;
}
