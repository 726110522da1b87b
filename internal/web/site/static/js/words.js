// Numbers and pairs in words.
import { html, named } from "./dom.js";

/** Groups the digits of a number, which may be too long for JavaScript and so come as text. */
export const figure = (n) => BigInt(n).toLocaleString("en");

export const plural = (n, noun) => `${figure(n)} ${noun}${BigInt(n) === 1n ? "" : "s"}`;

const usualNouns = { proposer: "proposer", receiver: "receiver", proposers: "proposers", receivers: "receivers" };

/** What the market on show calls its sides. */
export const nouns = { ...usualNouns };

export const useNouns = (own) => Object.assign(nouns, own ?? usualNouns);

export const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** Counts a side, which is "proposer" or "receiver", by its own noun. */
export const counted = (n, side) => `${figure(n)} ${nouns[n === 1 ? side : `${side}s`]}`;

const ordinalRules = new Intl.PluralRules("en", { type: "ordinal" });
const ordinalEndings = { one: "st", two: "nd", few: "rd", other: "th" };

export const ordinal = (n) => figure(n) + ordinalEndings[ordinalRules.select(n)];

/** Names a band of ranks. The ranks -1 and 0 are not in any list. */
export function choiceName({ from, to = from }) {
  if (from === -1) return "no place";
  if (from === 0) return "not listed";
  return from === to ? ordinal(from) : `${ordinal(from)} or later`;
}

export const rotationName = (number) => `π${number + 1}`;

export const setName = (set) => `{${set.map(rotationName).join(", ")}}`;

export const pairName = ({ proposer, receiver }) =>
  html("span", { class: "pair-name" }, "(", named(proposer), ", ", named(receiver), ")");

/** Names someone. A number alone would not show which side is meant. */
export function called(side, name) {
  const noun = nouns[side.toLowerCase()];
  return [/^\d/.test(name) && `${side in nouns ? noun : capital(noun)} `, named(name)];
}

export const participles = { force: "forced", forbid: "forbidden", assign: "assigned", exclude: "excluded" };

export const joined = (items, separator) => items.map((item, i) => (i ? [separator, item] : item));
