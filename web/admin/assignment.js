/** Editing one assignment: its problems and their points, its times, and publishing it. */
import { pointsText, stateTag } from "../course/terms.js";
import { get, post, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { challengeTags, parOf, untimed } from "../ui/challenge-terms.js";
import { field, form } from "../ui/form.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, drawer, emptyState, heading } from "../ui/parts.js";
import { newChallengeForm } from "./challenge-form.js";
import { correctionDrawer } from "./challenges.js";
import { fairPlayFields } from "./fair-play.js";
import { challengeField, hourFields, hourValues } from "./fields.js";

/** @import {Challenge, Fields} from "../lib/types.js" */
/** @import {AssignedProblem, Assignment, Host} from "../course/types.js" */

const MARKING =
  "Each problem has a par, the ratio to reach. Reaching it earns all its points, and coming " +
  "part of the way earns a share of them.";

const LEDES = {
  draft: "Until it is published and opens, nobody else can see the problems that you write for it.",
  upcoming: "Until it opens, nobody else can see the problems that you wrote for it.",
  open: "Students see a change at once, and their marks follow it.",
  closed: "A later deadline makes late work count, though it may copy solutions that were on show.",
};

class Editor {
  list = h("div.stack");
  adders = h("div.stack");
  notice = new Notice();
  /** @type {Challenge[]} */
  challenges = [];

  /**
   * @param {Host} host
   * @param {Assignment} assignment
   */
  constructor(host, assignment) {
    this.host = host;
    this.assignment = assignment;
  }

  /** @param {Fields} changes */
  async change(changes) {
    this.assignment = await post(`admin/assignments/${this.assignment.id}`, changes, this.host);
  }

  /** @param {{challenge: string, points: number | string}[]} problems */
  async setProblems(problems) {
    await this.change({ problems });
    await this.show();
  }

  /**
   * Problems that were written for an assignment and never shown must not become public by leaving
   * it. The server keeps any that has been played, or that another assignment has.
   * @param {AssignedProblem[]} problems
   */
  async discardUnseen(problems) {
    for (const { id } of this.unseen(problems)) {
      await post(`admin/challenges/${id}/delete`, {}, this.host).catch((error) => {
        if (!(error instanceof Problem && error.code === "against_rules")) throw error;
      });
    }
  }

  /** @param {AssignedProblem[]} problems */
  unseen(problems) {
    return this.challenges.filter(
      ({ id, state }) => state === "upcoming" && problems.some(({ challenge }) => challenge === id),
    );
  }

  /** @param {AssignedProblem} problem */
  async remove(problem) {
    const warning = `“${problem.title}” is your own, and is deleted if nobody has played it.`;
    if (this.unseen([problem]).length > 0 && !confirm(warning)) return;
    const { problems } = this.assignment;
    await this.change({ problems: problems.filter((p) => p.challenge !== problem.challenge) });
    await this.discardUnseen([problem]);
    await this.show();
  }

  async removeAll() {
    const { id, title, problems } = this.assignment;
    const own = this.unseen(problems).length > 0 ? ", and your problems that nobody has seen" : "";
    if (!confirm(`Delete “${title}”, its extensions${own}? Students’ work stays.`)) return;
    await post(`admin/assignments/${id}/delete`, {}, this.host);
    await this.discardUnseen(problems);
    go(link("admin"));
  }

  /** @param {AssignedProblem} problem */
  problemItem(problem) {
    const challenge = this.challenges.find(({ id }) => id === problem.challenge);
    if (!challenge) return null;
    const label = `Points for ${challenge.title}`;
    const points = h("input.points", { value: problem.points, "aria-label": label });
    points.addEventListener("change", () =>
      this.notice.guard(async () => {
        const problems = this.assignment.problems.map((each) =>
          each.challenge === challenge.id ? { ...each, points: points.value } : each,
        );
        await this.change({ problems });
        this.notice.say(`Saved: ${pointsText(this.assignment.points)} points in all.`);
      }),
    );
    return h(
      "li.stack.tight",
      h(
        "div.row.spread",
        h("h3", challenge.title),
        h(
          "div.row",
          h("label", points, " points"),
          h("a.button.small", { href: link("admin/try", { id: challenge.id }) }, "Try it"),
          actionButton("Remove", this.notice, () => this.remove(problem), "small"),
        ),
      ),
      h("p.terms-line", parOf(challenge), challengeTags(untimed(challenge))),
      challenge.level === "class" && correctionDrawer(this.host, challenge, () => this.show()),
    );
  }

  async show() {
    ({ challenges: this.challenges } = await get("challenges", this.host));
    const { problems } = this.assignment;
    const items = problems.map((problem) => this.problemItem(problem));
    fill(this.list, items.length > 0 ? h("ol.entries", items) : emptyState("None yet."));
    const offered = this.challenges.filter(
      ({ id, par, level }) => par && level !== "round" && !problems.some((p) => p.challenge === id),
    );
    const picker = form(challengeField("A ready-made problem", offered), {
      "Add it": ({ challenge }) =>
        this.setProblems([...this.assignment.problems, { challenge, points: 10 }]),
    });
    fill(this.adders, offered.length > 0 && picker);
  }

  async writer() {
    const element = drawer("Write a problem of your own");
    /** @returns {Promise<HTMLFormElement>} */
    const blank = () =>
      newChallengeForm(this.host, true, async ({ id }, points) => {
        try {
          await this.setProblems([...this.assignment.problems, { challenge: id, points }]);
        } catch (error) {
          await post(`admin/challenges/${id}/delete`, {}, this.host);
          throw error;
        }
        element.open = false;
        element.querySelector("form")?.replaceWith(await blank());
        this.list.scrollIntoView({ block: "nearest" });
      });
    element.append(await blank());
    return element;
  }

  settings() {
    const { id, title, state } = this.assignment;
    /**
     * @param {Record<string, string>} values
     * @param {boolean} draft
     */
    const save = async (values, draft) => {
      await this.change({
        title: values.title ?? "",
        ...hourValues(values),
        hide_solutions: "hide_solutions" in values,
        solvers_off: "solvers_off" in values,
        draft,
      });
      go(draft ? link("admin") : link("admin/grid", { id }));
    };
    const [publish, keep] =
      state === "draft" ? ["Publish", "Save as a draft"] : ["Save", "Take it back to a draft"];
    return form(
      [
        field({ name: "title", label: "The assignment’s title", value: title, wide: true }),
        ...hourFields(this.assignment, "Due"),
        ...fairPlayFields(this.assignment),
      ],
      { [publish]: (values) => save(values, false), [keep]: (values) => save(values, true) },
    );
  }
}

/**
 * @param {Host} host
 * @param {string} id
 */
export async function assignmentPage(host, id) {
  /** @type {{assignments: Assignment[]}} */
  const { assignments } = await get("admin/assignments", host);
  const assignment = assignments.find((each) => each.id === id);
  if (!assignment) throw new Problem({ code: "not_found", detail: "There is no such assignment." });
  const editor = new Editor(host, assignment);
  const [writer] = await Promise.all([editor.writer(), editor.show()]);
  const notice = new Notice();
  return [
    heading([assignment.title, " ", stateTag(assignment)], LEDES[assignment.state]),
    card("Problems", h("p.quiet", MARKING), editor.list, editor.notice.element, editor.adders),
    writer,
    card("Times and fair play", editor.settings()),
    h(
      "div.row",
      actionButton("Delete this assignment", notice, () => editor.removeAll(), "small"),
      notice.element,
    ),
  ];
}
