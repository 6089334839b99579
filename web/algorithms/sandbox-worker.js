/**
 * Runs a player's code, and sends back its table.
 *
 * A worker cannot see the page or its storage, where the tokens are. The server sends this file
 * with a Content-Security-Policy under which nothing can be loaded or connected to. Besides that,
 * the code finds only the globals of the language itself.
 */
import { Misstep, tabulate } from "./tabulate.js";

/** @import {Rules} from "../lib/types.js" */
/** @import {Question, TableLimits} from "./tabulate.js" */

const FILE = location.href;
const MOST_BRANCHES = 4;
const MOST_LOGGED_LINES = 200;
const LONGEST_TEXT = 1000;
const LANGUAGE = new Set(
  `Array ArrayBuffer BigInt BigInt64Array Boolean DataView Date Error Float32Array Float64Array
  Function Infinity Int8Array Int16Array Int32Array Iterator JSON Map Math NaN Number Object Promise
  Proxy RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError Uint8Array
  Uint16Array Uint32Array WeakMap WeakSet globalThis isFinite isNaN parseFloat parseInt self
  structuredClone undefined`.split(/\s+/),
);

/** @type {(message: import("./run-code.js").Report) => void} */
const report = self.postMessage.bind(self);
// eslint-disable-next-line no-eval -- running the player's code is what this worker is for
const evaluate = eval;

function removeGlobals() {
  for (let scope = self; scope !== Object.prototype; scope = Object.getPrototypeOf(scope)) {
    for (const name of Object.getOwnPropertyNames(scope)) {
      if (!LANGUAGE.has(name)) Reflect.deleteProperty(scope, name);
    }
  }
}

/** @param {unknown} value */
function spell(value) {
  try {
    return (JSON.stringify(value) ?? String(value)).slice(0, LONGEST_TEXT);
  } catch {
    return String(value).slice(0, LONGEST_TEXT);
  }
}

let [linesLogged, muted] = [0, false];

/** @param {unknown[]} values */
function log(...values) {
  if (muted || ++linesLogged > MOST_LOGGED_LINES) return;
  const line = values.map((value) => (typeof value === "string" ? value : spell(value))).join(" ");
  report({ logged: linesLogged < MOST_LOGGED_LINES ? line.slice(0, LONGEST_TEXT) : "…" });
}

/**
 * @param {unknown} branches what the code has under that name
 * @param {Rules} rules
 */
function oddsOf(branches, rules) {
  const odds = typeof branches === "function" ? branches(rules) : (branches ?? ["1"]);
  if (Array.isArray(odds) && odds.length > 0 && odds.length <= MOST_BRANCHES) {
    return odds.map(String);
  }
  const example = '["3/7", "4/7"]';
  const cause = `“branches” lists from 1 to ${MOST_BRANCHES} probabilities, such as ${example}.`;
  throw new Misstep(cause, odds);
}

/**
 * Asks twice, which shows up a move that depends on a variable outside decide(), or on chance.
 * @param {(question: Question, rules: Rules) => unknown} decide
 * @param {Question} question
 * @param {Rules} rules
 */
function ask(decide, question, rules) {
  const text = JSON.stringify(question);
  report({ asking: text });
  const answer = decide(question, rules);
  const first = spell(answer);
  muted = true;
  const second = spell(decide(JSON.parse(text), rules));
  muted = false;
  if (first === second) return answer;
  throw new Misstep(
    `Asked the same again, it answered ${second}. An answer must depend on its question alone: ` +
      "keep what you need in “memory”, and use “branches” in place of Math.random().",
    answer,
  );
}

/** @param {{source: string, rules: Rules, limits: TableLimits}} task */
function run({ source, rules, limits }) {
  removeGlobals();
  Object.assign(self, { console: { log, info: log, debug: log, warn: log, error: log } });
  report({ started: true });
  // The source starts on line 1, so that the browser reports an error at the editor's own line.
  const { decide, branches } = evaluate(`"use strict"; ${source}
    ;({ decide: typeof decide === "undefined" ? null : decide,
      branches: typeof branches === "undefined" ? null : branches })`);
  if (typeof decide !== "function") throw new Misstep("The code must define a function decide().");
  const odds = oddsOf(branches, rules);
  return tabulate(rules, odds, (question) => ask(decide, question, rules), limits);
}

self.addEventListener("message", ({ data }) => report({ table: run(data) }));

// Nothing is caught, because only the event of an uncaught error knows its line in the source.
self.addEventListener("error", (event) => {
  const { error, message, filename, lineno } = event;
  const inSource = filename !== FILE || error instanceof SyntaxError;
  event.preventDefault();
  if (error instanceof Misstep) report({ cause: error.message, answer: spell(error.answer) });
  else report({ cause: message.replace(/^Uncaught /, ""), line: inSource ? lineno : 0 });
});
