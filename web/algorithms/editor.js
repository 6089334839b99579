/** Writing an algorithm: the code, its exact ratio, and the way to a board. */
import { standing } from "../game/reveal.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { checkedBody } from "../lib/reference.js";
import { figureText } from "../lib/words.js";
import { identity } from "../state/identity.js";
import { download } from "../ui/clipboard.js";
import { field, form } from "../ui/form.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, drawer, emptyState } from "../ui/parts.js";
import { CodeBox } from "./code-box.js";
import { draftFor, keepDraft, replaceDraft } from "./drafts.js";
import { asProgram, EXAMPLES } from "./examples.js";
import { CodeFault, runCode } from "./run-code.js";
import { verdict, witnessReplay } from "./worst-case.js";

/** @import {Challenge, Rules} from "../lib/types.js" */
/** @import {Table} from "./tabulate.js" */
/** @import {Algorithm} from "./types.js" */

/** @typedef {{signal: AbortSignal, practice?: boolean}} Occasion practice is never submitted */

const TRIES_SHOWN = 6;
const WHY_CLAIM = ", and you can open it even while the host hides solutions.";

const MANUAL = [
  ["decide(question, rules)", "is your algorithm. It returns { run } or { run, memory }."],
  [
    "question.pending",
    "lists the jobs that can run now, as { weight, left }: the most urgent first, and of those " +
      "the heaviest. Of the jobs with k slots left, only the k heaviest are shown.",
  ],
  ["run", "is a position in pending, counted from 0."],
  [
    "memory",
    "is any small JSON value, and comes back as question.memory in the next slot. It returns to " +
      "null whenever a slot ends with no job left. Nothing else is remembered.",
  ],
  [
    "branches",
    'lists the probabilities of up to four branches, such as ["1/3", "2/3"]. One coin is ' +
      "tossed before slot 0, and question.branch says how it fell.",
  ],
  ["console.log()", "prints under the editor. Your code runs only in this browser."],
];

class Editor {
  notice = new Notice();
  fault = h("div", { role: "alert" });
  log = h("pre.code.algorithm-log", { tabindex: 0, hidden: true });
  score = h("div.stack", { "aria-live": "polite" });
  replay = h("div");
  entering = h("div");
  restore = h("button.link", { type: "button" }, "Bring my own code back");
  runButton = actionButton("Find its worst case", this.notice, () => this.run(), "primary");
  /** @type {string[]} the ratios so far */
  tries = [];
  /** Ends what is on show of the last result. */
  showing = new AbortController();

  /**
   * @param {Rules} rules
   * @param {Challenge | null} challenge
   * @param {Occasion} occasion
   */
  constructor(rules, challenge, { signal, practice = false }) {
    this.practice = practice;
    this.rules = rules;
    this.challenge = challenge;
    this.id = challenge?.id ?? null;
    this.signal = signal;
    this.code = new CodeBox(
      (source) => keepDraft(this.id, source),
      () => this.runButton.click(),
    );
    this.restore.addEventListener("click", () => this.load(draftFor(this.id).replaced ?? ""));
    fill(this.score, emptyState("Its exact ratio, over every instance there is, will show here."));
    this.showDraft();
  }

  showDraft() {
    const { source, replaced } = draftFor(this.id);
    this.code.source = source;
    this.restore.hidden = replaced === null;
  }

  /** @param {string} source */
  load(source) {
    replaceDraft(this.id, source);
    this.showDraft();
  }

  /** @param {CodeFault} fault */
  showFault({ message, question, answer, line }) {
    const toLine = () => this.code.select(line ?? 1);
    fill(
      this.fault,
      h(
        "div.notice.bad.algorithm-fault",
        line ? [h("button.link", { type: "button", onclick: toLine }, `Line ${line}`), ": "] : null,
        message,
        question && h("p", "Question: ", h("code", question)),
        answer && question && h("p", "Answer: ", h("code", answer)),
      ),
    );
  }

  async run() {
    const { source } = this.code;
    fill(this.fault);
    fill(this.log);
    fill(this.entering);
    this.log.hidden = true;
    /** @param {string} line */
    const log = (line) => {
      this.log.append(`${line}\n`);
      this.log.hidden = false;
    };
    // What is on show stays dimmed after a failure, since it belongs to other code.
    for (const each of [this.score, this.replay]) each.setAttribute("aria-busy", "true");
    try {
      const table = await runCode(source, this.rules, log, this.signal);
      const body = checkedBody({ ...table, store: false });
      this.showResult(await post("algorithms", body, { signal: this.signal }), table, source);
    } catch (error) {
      if (!(error instanceof CodeFault)) throw error;
      this.showFault(error);
    }
  }

  /**
   * @param {Algorithm} algorithm
   * @param {Table} table
   * @param {string} source
   */
  showResult(algorithm, table, source) {
    this.showing.abort();
    this.showing = new AbortController();
    const signal = AbortSignal.any([this.signal, this.showing.signal]);
    this.tries = [...this.tries, figureText(algorithm.ratio)].slice(-TRIES_SHOWN);
    for (const each of [this.score, this.replay]) each.removeAttribute("aria-busy");
    const toReplay = () => this.replay.scrollIntoView({ block: "center" });
    fill(
      this.score,
      ...verdict("Yours", algorithm, this.challenge?.par, signal),
      this.tries.length > 1 && h("p.quiet", `Your tries: ${this.tries.join(" → ")}`),
      algorithm.mistake &&
        h("button.button", { type: "button", onclick: toReplay }, "See where it went wrong ↓"),
    );
    fill(this.replay, witnessReplay(algorithm, signal));
    if (!this.practice) fill(this.entering, this.entryCard(table, source));
    this.score.scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {Table} table
   * @param {string} source
   */
  entryCard(table, source) {
    const fields = [
      field({ name: "title", label: "A name for it", placeholder: "optional" }),
      field({ name: "source", label: "Let others read the code", type: "checkbox", value: true }),
    ];
    const entry = form(fields, {
      "Put it on the board": async (values) => {
        const { player, token } = identity();
        const words = { title: values.title, source: values.source && source };
        const body = checkedBody({ ...table, ...words, player, challenge: this.id });
        /** @type {Algorithm} */
        const { id, ranking } = await post("algorithms", body, { token, once: true });
        const own = h("a.button", { href: link(`algorithms/${id}`) }, "Its page, to share");
        const claim = h("a", { href: link("you") }, "Claim your name");
        const asGuest = !token && h("p.quiet", "You entered it as a guest. ", claim, WHY_CLAIM);
        fill(this.entering, card("It is entered", ranking && standing(ranking), asGuest, own));
        own.focus();
      },
    });
    /**
     * @param {string} name
     * @param {string} text
     */
    const save = (name, text) => {
      const onclick = () => download(name, text);
      return h("button.link", { type: "button", onclick }, name);
    };
    return card(
      "Let others attack it",
      entry,
      h(
        "p.quiet",
        "For the command line, save it as the program ",
        save("algorithm.js", asProgram(source)),
        " or as the table ",
        save("algorithm.json", JSON.stringify(table)),
        ".",
      ),
    );
  }

  render() {
    const examples = Object.entries(EXAMPLES).map(([title, source]) =>
      h("button.button.small", { type: "button", onclick: () => this.load(source) }, title),
    );
    const manual = MANUAL.map(([name, meaning]) => h("p", h("code", name), " ", meaning));
    return h(
      "div.stack",
      h(
        "div.algorithm-desk",
        h(
          "section.card.padded",
          h("div.row", h("span.quiet", "Start from"), examples, this.restore),
          this.code.element,
          this.fault,
          this.notice.element,
          h("div.row.dock", this.runButton, h("span.quiet.algorithm-keys", "or Ctrl+Enter")),
          this.log,
        ),
        h("section.card.padded", { "aria-label": "Its worst case" }, this.score),
      ),
      this.replay,
      this.entering,
      drawer("What the code is asked, and what it may answer", manual),
    );
  }
}

/**
 * It never runs code until it is asked to.
 * @param {Rules} rules with a `max_span`; a challenge's, if there is one
 * @param {Challenge | null} challenge
 * @param {Occasion} occasion
 */
export const algorithmEditor = (rules, challenge, occasion) =>
  new Editor(rules, challenge, occasion).render();
