/** Builds a mixture of instances, and shows the lower bound that it proves as it changes. */
import { sceneOf } from "../timeline/scene.js";
import { mixtureInQuery, mixtureQuery } from "../lib/addresses.js";
import { post, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, keepAddress, link } from "../lib/links.js";
import { checkedBody, completeRules, freeRules } from "../lib/reference.js";
import { coalesce } from "../lib/timing.js";
import { figureText } from "../lib/words.js";
import { reweigh } from "../state/draft.js";
import { identity } from "../state/identity.js";
import { mixtureDraft } from "../state/mixtures.js";
import { form } from "../ui/form.js";
import { InstanceEditor } from "./instance-editor.js";
import { instanceList } from "./instance-list.js";
import { glance, meter } from "../ui/meter.js";
import { mixtureFileForm, mixtureOf } from "./mixture-file.js";
import { boundSentence, mixtureTree, treeFrame } from "./mixture-tree.js";
import { actionButton, messageOf, Notice, whileStale } from "../ui/notice.js";
import { card, drawer, stepper } from "../ui/parts.js";
import { ruleValues, weightsField } from "./rule-fields.js";

/** @import {Bound, Challenge, Fields, Mixture, Rules, Visit} from "../lib/types.js" */

const LEGEND =
  "The tree forks where the instances first differ. “It runs” is the best online algorithm’s " +
  "move, and “2 by 3” is a job worth 2 with deadline 3. A bound is strong when the replies tie.";

/**
 * Where a mixture is edited.
 * @param {Mixture} mixture
 */
export function mixtureLink(mixture) {
  const { challenge } = mixture.rules;
  return link(challenge ? `challenges/${challenge}` : "bounds", mixtureQuery(mixture));
}

class MixtureEditor {
  chosen = 0;
  /** @type {Bound | null} */
  bound = null;
  oddsNotice = new Notice();
  tree = treeFrame();
  score = h("div.stack");
  instances = h("div");
  weights = h("div");
  title = h("h2");
  reprove = coalesce(() => this.notice.guard(() => this.prove()));

  /**
   * @param {Rules} rules
   * @param {Challenge | null} challenge
   * @param {AbortSignal} signal
   */
  constructor(rules, challenge, signal) {
    this.challenge = challenge;
    this.signal = signal;
    this.draft = mixtureDraft(rules);
    this.editor = new InstanceEditor(signal, {
      current: () => this.instance,
      change: (jobs) => this.changeInstance(this.chosen, { jobs }),
      undo: () => this.change(null),
      canUndo: () => this.draft.canUndo,
    });
    this.notice = this.editor.timeline.notice;
  }

  get instance() {
    const { rules, instances } = this.draft.content;
    return { rules, jobs: instances[this.chosen].jobs };
  }

  /** @param {Partial<Mixture> | null} changes null undoes the last */
  change(changes) {
    const { rules } = this.draft.content;
    if (changes) this.draft.change(changes);
    else this.draft.undo();
    if (rules !== this.draft.content.rules) this.showWeights();
    this.oddsNotice.say();
    this.show();
  }

  show() {
    if (!this.signal.aborted) keepAddress(mixtureLink(this.draft.content));
    this.choose(this.chosen);
    this.reprove();
  }

  /**
   * @param {number} index
   * @param {Partial<Mixture["instances"][0]>} changes
   */
  changeInstance(index, changes) {
    const { instances } = this.draft.content;
    this.change({
      instances: instances.map((each, at) => (at === index ? { ...each, ...changes } : each)),
    });
  }

  /** Adds a copy of the chosen instance, to be made different from some slot on. */
  fork() {
    const { instances } = this.draft.content;
    const copy = instances[this.chosen];
    this.chosen = instances.length;
    this.change({ instances: [...instances, copy] });
    this.editor.timeline.releaseAt(Math.max(-1, ...copy.jobs.map(({ release }) => release)) + 1);
  }

  /** @param {number} index */
  remove(index) {
    this.change({ instances: this.draft.content.instances.filter((_, at) => at !== index) });
  }

  /** @param {number} index */
  choose(index) {
    this.chosen = Math.max(Math.min(index, this.draft.content.instances.length - 1), 0);
    this.title.textContent = `Instance ${this.chosen}`;
    this.editor.show(sceneOf(this.instance, null));
    this.showTree();
    // Not at once: that would swallow the Tab or the click that ended an edit in the list.
    requestAnimationFrame(() =>
      fill(this.instances, instanceList(this.draft.content.instances, this.chosen, this)),
    );
  }

  showTree() {
    fill(
      this.tree,
      this.bound && mixtureTree(this.bound, this.chosen, (index) => this.choose(index)),
    );
  }

  showWeights() {
    /** @param {Record<string, string>} values */
    const apply = async (values) => {
      const { rules: old, instances } = this.draft.content;
      const { weights, alpha } = await completeRules(ruleValues(values), this.signal);
      const moved = instances.map((each) => ({
        ...each,
        jobs: reweigh(each.jobs, old.weights, weights),
      }));
      this.change({ rules: { ...old, weights, alpha }, instances: moved });
    };
    fill(this.weights, form(weightsField(this.draft.content.rules), { "Set the weights": apply }));
  }

  /** @param {Fields} fields */
  body(fields) {
    return checkedBody({ ...fields, instances: this.draft.content.instances });
  }

  async prove() {
    const par = this.challenge?.par;
    const target = par ? { name: "par", figure: par } : null;
    try {
      const body = this.body({ ...freeRules(this.draft.content.rules), store: false });
      /** @type {Bound} */
      const bound = await whileStale(this.score, post("bounds", body, { signal: this.signal }));
      this.bound = bound;
      fill(this.score, meter("[Lower bound]", bound, target), boundSentence(bound));
      fill(this.editor.timeline.glance, glance("Lower bound", bound.ratio, target));
    } catch (error) {
      this.bound = null;
      fill(this.score, h("p", "No bound yet. ", error instanceof Problem && messageOf(error)));
      fill(this.editor.timeline.glance);
      throw error;
    } finally {
      this.showTree();
    }
  }

  /** Has the server set the probabilities that prove most with these instances. */
  async balance() {
    const asked = this.draft.content;
    const before = this.bound?.ratio.exact;
    const body = this.body({ ...freeRules(asked.rules), store: false, best_probabilities: true });
    /** @type {Bound} */
    const bound = await post("bounds", body, { signal: this.signal });
    if (asked !== this.draft.content) return;
    const ratio = figureText(bound.ratio);
    if (bound.ratio.exact === before) {
      this.oddsNotice.say(`No other probabilities prove more than ${ratio} with these instances.`);
      return;
    }
    this.change({ instances: mixtureOf(bound).instances });
    this.oddsNotice.say(`These prove ${ratio}, the most that these instances can.`);
  }

  async submit() {
    const { player, token } = identity();
    const rules = this.challenge ? { challenge: this.challenge.id } : this.draft.content.rules;
    const { id } = await post("bounds", this.body({ ...rules, player }), { token, once: true });
    go(link(`bounds/${id}`));
  }
}

/**
 * The chosen instance's name, and the buttons that go to another or make one.
 * @param {MixtureEditor} mixture
 */
function instanceBar(mixture) {
  /** @param {number} step */
  const move = (step) => mixture.choose(mixture.chosen + step);
  return h(
    "div.row.spread",
    h(
      "div.row",
      stepper("Previous instance", -1, move),
      mixture.title,
      stepper("Next instance", 1, move),
    ),
    h(
      "button.button.small",
      { onclick: () => mixture.fork() },
      h("span", "Fork", h("span.optional", " this instance")),
    ),
  );
}

/** @param {MixtureEditor} mixture */
function oddsCard(mixture) {
  const { score, instances, oddsNotice } = mixture;
  return h(
    "section.card.padded.odds",
    score,
    instances,
    h("p.quiet", "Give fractions, or any odds: they are scaled to add up to 1."),
    actionButton("Best probabilities", oddsNotice, () => mixture.balance()),
    oddsNotice.element,
  );
}

/**
 * Opens the mixture in the address, or else the one that this browser was last editing here.
 * @param {Rules} rules those of a new mixture; a challenge's, if there is one
 * @param {Challenge | null} challenge
 * @param {Pick<Visit, "query" | "signal"> & {practice?: boolean}} visit practice is never submitted
 */
export async function mixtureEditor(rules, challenge, { query, signal, practice }) {
  const mixture = new MixtureEditor(rules, challenge, signal);
  if (query.has("odds") || query.has("jobs")) {
    const asked = await mixtureInQuery(query, signal);
    const { alpha, weights } = asked.rules;
    const held = challenge ? { ...rules, alpha, weights } : asked.rules;
    mixture.draft.adopt({ rules: held, instances: asked.instances });
  }
  const { editor, notice } = mixture;
  const label = h("span", "Submit", h("span.optional", " to the board"));
  const submit = actionButton(label, notice, () => mixture.submit(), "primary");
  if (!practice) editor.timeline.actions.append(submit);
  mixture.showWeights();
  mixture.show();
  const files = mixtureFileForm(challenge, signal, {
    current: () => mixture.draft.content,
    load: (loaded) => mixture.change(loaded),
  });
  return h(
    "div.play",
    h("div.stack.tight", instanceBar(mixture), editor.timeline.element),
    h("div.side.following", oddsCard(mixture)),
    h(
      "div.below",
      card("The tree", h("p.quiet", LEGEND), mixture.tree),
      card("This instance’s jobs", editor.list.element),
      (!challenge || challenge.any_weights) && drawer("Change the weights", mixture.weights),
      drawer("Import or save a mixture", files),
    ),
  );
}
