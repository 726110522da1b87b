// The mark that says what the proved code made of the answer. It is worked out in a worker of its own, so that nothing
// waits for it.
import { byId, html, redraw } from "./dom.js";
import { Cancelled, Solver } from "./solver.js";
import { askAbout } from "./state.js";

const judge = new Solver(() => {});
let judged = null; // the answer that the mark is about

function show(state, title, text) {
  byId("mark").dataset.state = state;
  redraw(byId("mark"), html("b", {}, title), " ", text);
}

export function showMark(desk) {
  const { answer } = desk;
  if (answer === judged) return;
  judged = answer;
  judge.cancel();
  byId("mark").hidden = answer.open;
  if (answer.open) return;
  show("waiting", "Verifying…", "Code that is proved right in Coq is checking this answer.");
  verify(desk);
}

async function verify(desk) {
  try {
    const { verified, refuted, text } = await askAbout(desk, "verify", { partners: desk.answer.partners }, judge);
    if (desk.answer !== judged) return;
    if (refuted) show("refuted", "✕ Refuted.", text);
    else if (verified) show("verified", "✓ Verified", text.replace(/^Verified /, ""));
    else show("none", "Not verified.", text.replace(/^Not verified: t/, "T"));
  } catch (error) {
    if (error instanceof Cancelled || desk.answer !== judged) return;
    show("none", "Not verified.", "The proved code ran out of room in this browser. The stablefp command has more.");
  }
}
