/** A picture of a router: packets wait in it, and fly down its wire into a table of results. */
import { fill, h } from "../lib/dom.js";
import { pause } from "../lib/timing.js";
import { figureText, valueOf } from "../lib/words.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Figure, Job, Run} from "../lib/types.js" */

const FLIGHT_MS = 550;
const BEAT_SECONDS = 0.55;

/** @param {string} weight */
const look = (weight) => ({ class: valueOf(weight) > 1 ? "tone3" : "tone0" });

/** @param {string} weight */
export const packet = (weight) => h("span.packet", look(weight), weight);

/**
 * Makes an element that has just been put in place seem to come from elsewhere.
 * @param {HTMLElement} element
 * @param {DOMRect} from
 */
async function flyFrom(element, from) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const to = element.getBoundingClientRect();
  const start = {
    translate: `${from.x - to.x}px ${from.y - to.y}px`,
    scale: `${from.width / to.width} ${from.height / to.height}`,
  };
  const timing = { duration: FLIGHT_MS, easing: "cubic-bezier(0.5, 0, 0.2, 1)" };
  await element.animate([start, { translate: "0 0", scale: "1" }], timing).finished;
}

export class Router {
  #seats = [h("div.seat"), h("div.seat")];
  /** @type {Map<number, HTMLElement>} the seat of each waiting job */
  #waiting = new Map();
  #signal;
  #patient;
  #rows;

  /**
   * @param {AbortSignal} signal
   * @param {{wire: string, patient: string, slots: string[], rows: Child[]}} labels `patient` is
   *   the note under a packet that can wait
   */
  constructor(signal, { wire, patient, slots, rows }) {
    this.#signal = signal;
    this.#patient = patient;
    this.#rows = rows.map((label) => {
      const [cells, total] = [slots.map(() => h("div.berth")), h("td.total")];
      const places = cells.map((cell) => h("td", cell));
      return { cells, total, element: h("tr", h("th", { scope: "row" }, label), places, total) };
    });
    const head = [...slots, "earns"].map((text) => h("th", { scope: "col" }, text));
    this.element = h(
      "div.router-scene",
      h("div.router", this.#seats, h("p.lamps", h("i"), h("i"), h("i"), "router")),
      h("p.wire", h("span", wire)),
      h(
        "table.sent",
        h("thead", h("tr", h("td"), head)),
        h(
          "tbody",
          this.#rows.map((row) => row.element),
        ),
      ),
    );
  }

  /** Lets the visitor see what has just happened. */
  beat(beats = 1) {
    return pause(beats * BEAT_SECONDS, this.#signal);
  }

  /**
   * Empties the router, and seats the jobs of slot 0.
   * @param {Job[]} jobs
   * @param {{label: (job: Job) => string, choose: (job: Job) => unknown}} [choice]
   *   makes them buttons
   */
  load(jobs, choice) {
    const hadFocus = this.element.contains(document.activeElement);
    this.#waiting = new Map(jobs.map((_, id) => [id, this.#seats[id]]));
    for (const [id, job] of jobs.entries()) {
      const action = { "aria-label": choice?.label(job), onclick: () => choice?.choose(job) };
      const body = choice
        ? h("button.packet", look(job.weight), action, job.weight)
        : packet(job.weight);
      this.#seat(id, body, job.deadline);
    }
    if (hadFocus) this.focus();
  }

  focus() {
    this.element.querySelector("button")?.focus({ preventScroll: true });
  }

  /**
   * @param {number} id
   * @param {Element} body
   * @param {number} left slots in which it can still go
   */
  #seat(id, body, left) {
    const seat = /** @type {HTMLElement} */ (this.#waiting.get(id));
    seat.dataset.state = ["lost", "urgent"][left] ?? "patient";
    const note = h("span.patience", ["✕ too late", "now or never"][left] ?? this.#patient);
    if (body.parentElement === seat) seat.lastElementChild?.replaceWith(note);
    else fill(seat, body, note);
  }

  /**
   * Seats the jobs that arrive in this slot, and counts down the others.
   * @param {Job[]} jobs
   * @param {number} slot
   */
  #tick(jobs, slot) {
    for (const [id, job] of jobs.entries()) {
      const free = this.#seats.find((seat) => seat.childElementCount === 0);
      if (job.release === slot && free) this.#waiting.set(id, free);
      const seat = this.#waiting.get(id);
      const left = Math.max(job.deadline - slot, 0);
      if (seat) this.#seat(id, seat.firstElementChild ?? packet(job.weight), left);
    }
  }

  /**
   * Plays a schedule of the loaded jobs, and of any that come later, into a row.
   * @param {number} row
   * @param {Job[]} jobs
   * @param {{schedule?: Run[], profit: Figure}} outcome
   */
  async play(row, jobs, { schedule = [], profit }) {
    const { cells, total } = this.#rows[row];
    for (const part of [...cells, total]) fill(part);
    for (const [slot, cell] of cells.entries()) {
      const id = schedule.find((run) => run.slot === slot)?.job ?? -1;
      const seat = this.#waiting.get(id);
      const from = seat?.firstElementChild?.getBoundingClientRect();
      const sent = seat ? packet(jobs[id].weight) : h("span.quiet", "nothing");
      fill(cell, sent);
      this.#waiting.delete(id);
      seat?.replaceChildren();
      if (from) await flyFrom(sent, from);
      this.#tick(jobs, slot + 1);
      await this.beat(slot === 0 ? 1.5 : 0.5);
    }
    fill(total, figureText(profit));
  }

  /**
   * Writes a row at once, or with no outcome empties it.
   * @param {number} row
   * @param {Job[]} jobs
   * @param {{schedule?: Run[], profit: Figure}} [outcome]
   */
  write(row, jobs, outcome) {
    const { cells, total } = this.#rows[row];
    for (const [slot, cell] of cells.entries()) {
      const run = outcome?.schedule?.find((each) => each.slot === slot);
      fill(cell, run && packet(jobs[run.job].weight));
    }
    fill(total, outcome && figureText(outcome.profit));
  }
}
