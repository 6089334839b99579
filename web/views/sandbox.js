/** The sandbox: edit a whole instance, and watch every lane and ratio follow. */
import { scoredScene } from "../timeline/scene.js";
import { whyLink } from "../learn/why.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { instanceInQuery, instanceQuery, mixtureQuery } from "../lib/addresses.js";
import { go, keepAddress, link, rulesQuery } from "../lib/links.js";
import { completeRules, evaluate, freeRules, instanceBody, plainJobs } from "../lib/reference.js";
import { coalesce } from "../lib/timing.js";
import { rulesText } from "../lib/words.js";
import { reweigh } from "../state/draft.js";
import { recordGame } from "../state/history.js";
import { identity } from "../state/identity.js";
import { sandboxDraft as draft } from "../state/sandbox.js";
import { comparison } from "../game/comparison.js";
import { form } from "../ui/form.js";
import { exampleLinks } from "../editors/examples.js";
import { importer } from "../editors/importer.js";
import { InstanceEditor } from "../editors/instance-editor.js";
import { glance, meter, targetOf } from "../ui/meter.js";
import { actionButton, Notice, whileStale } from "../ui/notice.js";
import { card, drawer, heading } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { scoreSentence } from "../game/reveal.js";
import { ruleFields, ruleValues } from "../editors/rule-fields.js";
import { shareTools } from "../game/share.js";

/** @import {Fields, Instance, Result, Rules, Visit} from "../lib/types.js" */

const LEDE = "Tap deadlines as in the game. Here you can go back a [slot], and drag any [job].";
const NO_JOB = "Add a job first: tap one of the round deadlines, or pick an example.";

class Sandbox {
  comparisonNotice = new Notice();
  score = h("div.stack");
  opponents = h("div");
  rulesTitle = h("span.quiet");
  rulesForm = h("div");
  /** @type {Result | null} */
  result = null;
  /** @type {Rules | null} */
  shownRules = null;
  rescore = coalesce(() => this.notice.guard(() => this.evaluate()));
  recompare = coalesce(() => this.comparisonNotice.guard(() => this.compare()));

  /**
   * @param {Rules} classic
   * @param {AbortSignal} signal
   */
  constructor(classic, signal) {
    this.classic = classic;
    this.signal = signal;
    this.editor = new InstanceEditor(signal, {
      current: () => this.instance,
      change: (jobs) => this.change({ jobs }),
      undo: () => this.change(null),
      canUndo: () => draft.canUndo,
    });
    this.notice = this.editor.timeline.notice;
  }

  /** @returns {Instance} */
  get instance() {
    return { rules: draft.content.rules ?? this.classic, jobs: draft.content.jobs };
  }

  /** @param {Partial<Instance> | null} changes null undoes the last */
  change(changes) {
    if (changes) draft.change(changes);
    else draft.undo();
    this.show();
  }

  /** @param {Fields} fields */
  async changeRules(fields) {
    const rules = await completeRules(fields, this.signal);
    this.change({
      rules,
      jobs: reweigh(this.instance.jobs, this.instance.rules.weights, rules.weights),
    });
  }

  /** Shows the jobs at once, over empty lanes that the server's answer then fills. */
  show() {
    const { rules } = this.instance;
    if (!this.signal.aborted) keepAddress(link("sandbox", instanceQuery(this.instance)));
    const scene = scoredScene(this.instance, this.result);
    this.editor.show({
      ...scene,
      lanes: scene.lanes.map((lane) => ({ ...lane, runs: [], missed: [] })),
    });
    if (rules !== this.shownRules) {
      this.shownRules = rules;
      fill(
        this.rulesTitle,
        rulesText(rules),
        rules.challenge && ` · for the challenge ${rules.challenge}`,
      );
      fill(
        this.rulesForm,
        form(ruleFields(rules), { Apply: (values) => this.changeRules(ruleValues(values)) }),
      );
    }
    this.recompare();
    return this.rescore();
  }

  async evaluate() {
    const asked = draft.content;
    const { instance } = this;
    let result = null;
    try {
      result = await whileStale(
        this.score,
        evaluate(freeRules(instance.rules), instance.jobs, this.signal),
      );
    } finally {
      this.result = result;
      if (asked === draft.content) this.editor.show(scoredScene(instance, result));
      fill(
        this.score,
        result
          ? [
              meter("[Ratio]", result, targetOf(result)),
              result.job_count > 0 ? scoreSentence(result) : h("p", NO_JOB),
              whyLink(instance),
            ]
          : h("p", "No ratio: see the note beside the buttons."),
      );
      fill(this.editor.timeline.glance, result && glance("Ratio", result.ratio, targetOf(result)));
    }
  }

  async compare() {
    const { rules, jobs } = this.instance;
    /** @param {string} opponent */
    const choose = (opponent) =>
      this.comparisonNotice.guard(() =>
        this.changeRules({
          ...freeRules(rules),
          opponent,
          p: opponent === rules.opponent ? rules.p : null,
        }),
      );
    try {
      const body = instanceBody({ ...freeRules(rules), schedules: false }, jobs);
      const { results } = await whileStale(
        this.opponents,
        post("compare", body, { signal: this.signal }),
      );
      fill(this.opponents, comparison(results, rules.opponent, choose));
    } catch (error) {
      fill(this.opponents);
      throw error;
    }
  }

  async playForTheBoard() {
    const { player, token } = identity();
    const { rules, jobs } = this.instance;
    if (jobs.length === 0) return this.notice.say(NO_JOB);
    const transcript = await post("sessions", instanceBody({ ...rules, player }, jobs), {
      token,
      once: true,
    });
    recordGame(transcript, null);
    go(link(`games/${transcript.id}`));
  }
}

/**
 * Ways on to the solver and to the editor of mixtures, with nothing to type again.
 * @param {Sandbox} sandbox
 */
function nextSteps(sandbox) {
  const notice = new Notice();
  const solve = () => go(link("solver", rulesQuery(freeRules(sandbox.instance.rules))));
  async function mix() {
    const { rules: own, jobs } = sandbox.instance;
    const rules = await completeRules({ weights: own.weights }, sandbox.signal);
    go(link("bounds", mixtureQuery({ rules, instances: [{ probability: "1", jobs }] })));
  }
  const buttons = [
    actionButton("Find the worst case for these rules", notice, solve, "small"),
    actionButton("Start a lower bound from these jobs", notice, mix, "small"),
  ];
  return card("Go further", h("div.row", buttons), notice.element);
}

/** @param {Visit} visit */
export async function sandboxView({ query, signal }) {
  const [classic, asked] = await Promise.all([
    completeRules({}, signal),
    query.size > 0 ? instanceInQuery(query, signal) : null,
  ]);
  if (asked) draft.adopt(asked);
  const sandbox = new Sandbox(classic, signal);
  const { editor, notice } = sandbox;
  const label = h("span", "Play it", h("span.optional", " for the board"));
  editor.timeline.actions.append(
    actionButton(label, notice, () => sandbox.playForTheBoard(), "primary"),
  );
  /** @param {Instance} instance */
  const load = ({ rules, jobs }) => sandbox.change({ rules, jobs: plainJobs(jobs) });
  sandbox.show();
  return h(
    "div.page",
    heading("Sandbox", explained(LEDE)),
    exampleLinks(),
    h("div.play", editor.timeline.element, h("div.side", h("section.card.padded", sandbox.score))),
    drawer(["Rules ", sandbox.rulesTitle], sandbox.rulesForm),
    h(
      "div.columns",
      h(
        "div.stack",
        card(
          explained("Every [opponent] on these jobs"),
          sandbox.opponents,
          sandbox.comparisonNotice.element,
        ),
        nextSteps(sandbox),
        shareTools(editor.timeline, () => sandbox.instance),
      ),
      h(
        "div.stack",
        card("Jobs", editor.list.element),
        card("Import a file", importer(signal, load)),
      ),
    ),
  );
}
