/** Edits a whole instance: on a board by dragging, and in a list by typing. */
import { Board } from "../board/board.js";
import { fill, h } from "../lib/dom.js";
import { jobText, numberText } from "../lib/words.js";
import { optionsOf } from "./form.js";
import { dataTable, emptyState } from "./parts.js";

/** @import {Scene} from "../board/scene.js" */
/** @import {Instance, Job, Rules} from "../lib/types.js" */

const PAGE_JOBS = 8;
const HELP =
  "Left and right arrows set the deadline, and with Shift the release. L adds a light job and H a " +
  "heavy one; or choose a weight with up and down, and press Enter. Delete removes the selected " +
  "job and U undoes. The list of jobs edits them too.";

export class InstanceEditor {
  list = h("div.job-list");
  /** @type {number | null} */
  #selected = null;
  #page = 0;
  /** @type {Scene | null} */
  #scene = null;
  #owner;
  #undoButton = h("button.button", { onclick: () => this.#owner.undo() }, "Undo");
  #removeButton = h("button.button", { onclick: () => this.#remove(this.#selected) }, "Remove job");

  /**
   * @param {AbortSignal} signal
   * @param {{current: () => Instance, change: (jobs: Job[]) => void, undo: () => void, canUndo: () => boolean}} owner
   *   shows each change by calling show()
   */
  constructor(signal, owner) {
    this.#owner = owner;
    const remove = () => this.#remove(this.#selected);
    this.board = new Board(signal, {
      add: (job) => this.#put(owner.current().jobs.length, job),
      change: (id, job) => this.#put(id, job),
      keys: { u: owner.undo, Delete: remove, Backspace: remove },
      help: HELP,
    });
    const clear = h("button.button", { onclick: () => owner.change([]) }, "Clear");
    this.board.actions.append(this.#undoButton, this.#removeButton, clear);
  }

  /**
   * Adds, changes or merely selects a job.
   * @param {number} id
   * @param {Job} job
   */
  #put(id, job) {
    const { rules, jobs } = this.#owner.current();
    const [before, after] = [
      jobs[id] && jobText(jobs[id], rules.weights),
      jobText(job, rules.weights),
    ];
    this.#selected = id;
    this.#page = Math.floor(id / PAGE_JOBS);
    this.board.announce(`Job ${id}: ${after}.`);
    if (before === after && jobs[id].weight === job.weight) this.#render();
    else this.#owner.change([...jobs.slice(0, id), job, ...jobs.slice(id + 1)]);
  }

  /** @param {number | null} id */
  #remove(id) {
    if (id === null) return;
    this.#selected = null;
    this.board.announce(`Job ${id} removed.`);
    this.#owner.change(this.#owner.current().jobs.filter((_, index) => index !== id));
  }

  /** @param {Scene} scene of the owner's current instance */
  show(scene) {
    this.#scene = scene;
    if ((this.#selected ?? 0) >= scene.bars.length) this.#selected = null;
    this.#render();
  }

  #render() {
    const { rules, jobs } = this.#owner.current();
    if (this.#scene) this.board.show({ ...this.#scene, selected: this.#selected }, rules);
    this.#undoButton.setAttribute("aria-disabled", String(!this.#owner.canUndo()));
    this.#removeButton.setAttribute("aria-disabled", String(this.#selected === null));
    // A change fires as the focus leaves a field; redrawing then would swallow the Tab or the click.
    requestAnimationFrame(() => this.#renderList(rules, jobs));
  }

  /**
   * @param {Rules} rules
   * @param {Job[]} jobs
   */
  #renderList(rules, jobs) {
    const pages = Math.ceil(jobs.length / PAGE_JOBS);
    this.#page = Math.max(Math.min(this.#page, pages - 1), 0);
    const first = this.#page * PAGE_JOBS;
    const rows = jobs
      .slice(first, first + PAGE_JOBS)
      .map((job, index) => this.#row(rules, job, first + index));
    /**
     * @param {string} label
     * @param {number} step
     */
    const turn = (label, step) => {
      const onclick = () => {
        this.#page += step;
        this.#renderList(rules, jobs);
      };
      return h("button.button.small", { "data-key": label, onclick }, label);
    };
    const columns = ["Job", "Release", "Deadline", "Weight", "Remove"];
    fill(
      this.list,
      rows.length > 0
        ? dataTable("Jobs", columns, rows)
        : emptyState("No jobs yet. Drag along a rail to add one."),
      pages > 1 &&
        h("div.row", turn("Earlier", -1), `Page ${this.#page + 1} of ${pages}`, turn("Later", 1)),
    );
  }

  /**
   * @param {Rules} rules
   * @param {Job} job
   * @param {number} id
   */
  #row({ weights }, job, id) {
    /** @param {string} name */
    const named = (name) => ({ "aria-label": `${name} of job ${id}`, "data-key": `${name}${id}` });
    const release = h("input", { type: "number", min: 0, value: job.release, ...named("Release") });
    const deadline = h("input", {
      type: "number",
      min: 1,
      value: job.deadline,
      ...named("Deadline"),
    });
    const weight = h(
      "select",
      named("Weight"),
      optionsOf(
        weights.map((each) => [each, numberText(each)]),
        job.weight,
      ),
    );
    for (const control of [release, deadline, weight]) {
      control.addEventListener("change", () => {
        const start = Math.max(Math.trunc(Number(release.value)), 0);
        const end = Math.trunc(Number(deadline.value));
        this.#put(id, { release: start, deadline: Math.max(end, start + 1), weight: weight.value });
      });
    }
    const remove = h(
      "button.button.small",
      {
        "aria-label": `Remove job ${id}`,
        "data-key": `Remove${id}`,
        onclick: () => this.#remove(id),
      },
      "✕",
    );
    return { cells: [`#${id}`, release, deadline, weight, remove], marked: id === this.#selected };
  }
}
