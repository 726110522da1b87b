// How the files were read, or what has to be settled before they can be.
import { account, sizes } from "./account.js";
import { actions, button, byId, html, note, redraw } from "./dom.js";
import { answered, askPriority, askSeats, askTies, editInput } from "./questions.js";
import { capital } from "./words.js";

export function showReading({ reading, query: { input } }) {
  const card = byId("reading");
  const optionsWereOpen = Boolean(byId("options")?.open);
  card.hidden = !reading;
  if (!reading) return redraw(card);
  card.dataset.status = reading.status;
  const questions = { seats: askSeats, priority: askPriority, ties: askTies };
  const views = { read: wasRead, choose: askWhich, error: refusal, ...questions };
  const asking = reading.status in questions;
  redraw(card,
    views[reading.status](reading, input),
    asking && [html("h3", {}, "So far, they were read as ", sizes(reading.readings[0])), account(reading.readings[0])],
    notices(reading),
    answered(input),
    options(input, optionsWereOpen || reading.status === "error"));
}

const wasRead = ({ readings: [reading] }) => [html("h2", {}, "Read as ", sizes(reading)), account(reading)];

/** Makes a button of each fix that needs no more from the user. The others are among the roles of the columns. */
export function fixButtons(fixes, key) {
  const ready = (fixes ?? []).filter((fix) => !fix.open);
  const label = (fix) => capital(fix.if.replace(/^(if|to) /, "").replace(/^not$/, "no"));
  return ready.length > 0 && actions(ready.map((fix, i) =>
    button(`${key} ${i}`, label(fix), () => editInput((input) => input.reading.push(...fix.flags)))));
}

/** Shows the remarks in one quiet line, then the warnings, and last the doubts. */
function notices({ status, notices, warnings = [] }) {
  const at = (level) => (notices ?? []).filter((notice) => notice.level === level);
  const items = (level) =>
    at(level).map(({ text, fixes }, i) => html("li", {}, text, fixButtons(fixes, `${level} ${i}`)));
  const cautions = [...warnings.map((text) => html("li", {}, text)), ...items("warning")];
  const doubts = status === "read" ? [] : items("doubt"); // once there is an answer, they stand beside it
  return [
    at("remark").length > 0 && note(at("remark").map(({ text }) => text).join("; ")),
    cautions.length > 0 && html("ul", { class: "cautions", id: "warnings", tabindex: 0 }, cautions),
    doubts.length > 0 && html("div", { id: "doubts", tabindex: -1 },
      html("h3", {}, doubts.length > 1 ? "Check these guesses" : "Check this guess"), html("ul", {}, doubts)),
  ];
}

function askWhich({ readings }) {
  const title = readings.length > 1
    ? `The files can be read in ${readings.length} ways. Which is meant?`
    : "Is this what is meant?";
  const help = "Compare the lists with your files. If none is right, say below what each column holds.";
  return [html("h2", {}, title), note(help), offers(readings)];
}

function offers(readings) {
  return readings.map((reading, i) => html("div", { class: "reading-offer" },
    html("div", { class: "card-head" },
      html("h3", {}, readings.length > 1 && `Reading ${i + 1}: `, sizes(reading)),
      button(`reading ${i}`, readings.length > 1 ? `Use reading ${i + 1}` : "Use this reading",
        () => editInput((input) => input.reading.push(...reading.flags)), { class: "primary" })),
    reading.doubt && note(`Take care: ${reading.doubt}.`),
    reading.apart && html("ul", { class: "apart" }, reading.apart.map((text) => html("li", {}, capital(text)))),
    account(reading)));
}

function refusal({ message, fixes, readings }) {
  return [
    html("h2", {}, "The files could not be read"),
    html("p", { id: "refusal", role: "alert" }, message),
    fixButtons(fixes, "fix"),
    note("Correct the file and drop it again, add one that is missing, or say what each file and column holds."),
    readings.length > 0 && [html("h3", {}, "Or were they meant in another way?"), offers(readings)],
  ];
}

const leniencies = {
  "--keep-last": "If someone answered twice, keep the last answer",
  "--drop-unknown": "Leave out choices that name nobody in the files",
  "--accept-unlisted": "Receivers also accept applicants whom they did not rank, last",
};

function options({ switches, extra }, open) {
  const checkbox = ([flag, label]) => {
    const change = ({ target: { checked } }) => editInput((input) => {
      input.switches = [...input.switches.filter((other) => other !== flag), ...(checked ? [flag] : [])];
    });
    const box = html("input",
      { "type": "checkbox", "data-key": flag, "checked": switches.includes(flag) && "", change });
    return html("label", {}, box, " ", label);
  };
  const field = html("input", { "type": "text", "data-key": "flags", "value": extra, "spellcheck": "false" });
  const submit = (event) => {
    event.preventDefault();
    editInput((input) => Object.assign(input, { extra: field.value, reading: [] }));
  };
  return html("details", { id: "options", open: open && "" },
    html("summary", { "data-key": "options" }, "More ways to read them"),
    Object.entries(leniencies).map(checkbox),
    html("form", { submit }, actions(
      html("label", {}, "Other flags of the stablefp command ", field),
      html("button", { "type": "submit", "data-key": "apply" }, "Apply"))));
}
