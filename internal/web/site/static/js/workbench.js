// The lists and both drawings, which all show one stable matching: the answer, or else one that the user is visiting,
// in the lattice or on the way through Figure 7.
import { byId, html, redraw } from "./dom.js";
import { showLattice, showPoset } from "./drawings.js";
import { showLists } from "./lists.js";
import { showStepper } from "./stepper.js";
import { capital, joined, nouns, pairName } from "./words.js";

let answer = null;
let sides = null;

export function showWorkbench(desk) {
  if (desk.answer === answer) return;
  answer = desk.answer;
  sides = desk.query.input.example ? ["Men, who propose", "Women"] : [nouns.proposers, nouns.receivers].map(capital);
  byId("lists-key").classList.toggle("without-poset", Boolean(answer.placing));
  byId("lattice-note").textContent = `the best for the ${nouns.proposers} on top`;
  const drawn = Boolean(answer.structure?.poset);
  byId("workbench").hidden = !answer.lists && !drawn;
  byId("lists-column").hidden = !answer.lists;
  byId("poset-card").hidden = !drawn;
  byId("lattice-card").hidden = !answer.structure?.lattice;
  visit({});
}

/** Shows a box of the lattice, or a step of Figure 7, or with neither the answer. */
function visit({ box = null, step = null }) {
  const { structure, lists } = answer;
  const visited = structure?.steps?.[step] ?? structure?.matchings?.[box] ?? null;
  const position = visited ?? structure?.shown ?? null;
  if (lists) {
    // An assigned pair is in no matching of the poset, and yet in every one that is shown.
    const isMatched = (entry) =>
      (visited && entry.rule?.kind !== "assign" ? visited.partners[entry.p] === entry.r : entry.matched);
    showLists(lists, sides, isMatched, answer.tieBreak);
    spellOut(lists.proposers.flatMap((list) => list.entries).filter(isMatched), position, visited);
  }
  if (structure?.poset) {
    showPoset(structure, position);
    showStepper(structure, step, (to) => visit({ step: to }));
  }
  if (structure?.lattice) {
    const constrained = structure.spans.length > 0;
    showLattice(structure, position, constrained, (to) => visit(to === box ? {} : { box: to }));
  }
}

/** Says which matching is shown and, if it has a name in the lattice, writes it as the paper does. */
function spellOut(pairs, position, visited) {
  const name = position?.box >= 0 ? `M${position.box}` : "";
  const role = answer.feasible ? "the answer" : "the nearest";
  byId("lists-showing").textContent = visited ? `visiting ${name || "another matching"}` : name && `${name} is ${role}`;
  redraw(byId("lists-matching"), name && [html("b", {}, name), " = {", joined(pairs.map(pairName), ", "), "}"]);
}
