// What the user has asked for, and the engine's answers to it. Changes are made one at a time, each on a copy, so
// one that fails or is cancelled leaves the page as it was.
import { showProblem, startWaiting, stopWaiting } from "./notices.js";
import { Cancelled, solver } from "./solver.js";

/** What is looked at in an answer. It is forgotten when the market changes. */
export const freshLookup = () => ({ side: "proposers", filter: { search: "" }, page: 0, person: null });

/** A desk is one market with its question. The example and the user's files each have one. */
export const freshDesk = (input) => ({
  files: [],
  query: { input, rules: [], goal: "proposers", relax: false },
  lookup: freshLookup(),
  reading: null,
  roles: null, // the columns as the user last set them, with the input that came of that
  answer: null,
  table: null,
  person: null,
  excuse: null,
});

export const freshInput = () =>
  ({ files: [], reading: [], seats: "", priority: [], ties: "", seed: "", switches: [], extra: "" });

const desks = { example: freshDesk({ example: true }), files: freshDesk(freshInput()) };
let view = null;
let onChange = () => {};
let queue = Promise.resolve();
let waiting = 0;
let cancellations = 0;

export function subscribe(listener) {
  onChange = listener;
}

export const current = () => desks[view];

/** Runs a task when the earlier ones are over, unless they are cancelled. */
export function enqueue(task) {
  const ticket = cancellations;
  if (waiting++ === 0) startWaiting();
  queue = queue
    .then(() => ticket === cancellations && task())
    .catch((error) => error instanceof Cancelled || showProblem(error.message))
    .finally(() => --waiting === 0 && stopWaiting());
  return queue;
}

export function cancelAll() {
  cancellations++;
  solver.cancel();
}

/** Puts a request about a desk's query to the engine. */
export const askAbout = (desk, op, details = {}, worker = solver) =>
  worker.ask({ op, query: desk.query, ...details }, desk.query.input.example ? null : desk.files);

/** Lets edit change a copy of a desk, brings the answers up to date, and shows them. */
export function change(edit, target = null) {
  return enqueue(async () => {
    const name = target ?? view;
    const before = desks[name];
    const desk = { ...before, query: structuredClone(before.query), lookup: structuredClone(before.lookup) };
    await edit(desk);
    await refresh(desk, before);
    desks[name] = desk;
    view = name;
    showProblem();
    onChange(desk, name);
  });
}

const differ = (a, b) => JSON.stringify(a) !== JSON.stringify(b);

async function refresh(desk, before) {
  const { input } = desk.query;
  const reread = desk.files !== before.files || differ(input, before.query.input);
  if (reread) {
    desk.reading = desk.files.length ? await askAbout(desk, "read") : null;
    desk.lookup = freshLookup();
  }
  if (!input.example && desk.reading?.status !== "read") {
    Object.assign(desk, { answer: null, table: null, person: null, excuse: null });
    return;
  }
  if (reread) Object.assign(desk.query, { rules: desk.reading.rules, goal: desk.reading.goal });
  if (reread || !desk.answer || differ(desk.query, before.query)) {
    desk.answer = await askAbout(desk, "solve");
    // A name that was typed comes back as the market spells it.
    const own = desk.answer.rules.filter((rule) => !rule.fromFile);
    desk.query.rules = own.map(({ kind, proposer, receiver }) => ({ kind, proposer, receiver }));
  }
  await lookUp(desk);
}

async function lookUp(desk) {
  Object.assign(desk, { table: null, person: null, excuse: null });
  if (!desk.answer.figures) return;
  const { side, filter, page, person } = desk.lookup;
  desk.table = await askAbout(desk, side, { filter, page });
  if (!person) return;
  desk.person = await askAbout(desk, "person", { proposer: person.p, page: person.page });
  const opened = desk.person.choices.rows.find((entry) => entry.r === person.opened);
  if (opened && !opened.matched) {
    desk.excuse = await askAbout(desk, "whyNot", { proposer: opened.p, receiver: opened.r });
  }
}
