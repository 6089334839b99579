/** The guided path: the paper in seven steps, each one played. */
import { LESSONS } from "../learn/lessons.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { recall, remember } from "../lib/storage.js";
import { heading } from "../ui/parts.js";

/** @import {Lesson} from "../learn/lessons.js" */
/** @import {Child} from "../lib/dom.js" */
/** @import {Visit} from "../lib/types.js" */

/** @returns {string[]} */
const passed = () => recall("lessons", []);

/** @param {Lesson} current */
function steps(current) {
  const done = passed();
  return LESSONS.map((lesson, index) => {
    const isDone = done.includes(lesson.id);
    const mark = h("span.step", { class: isDone && "done" }, isDone ? "✓" : index + 1);
    const place = {
      href: link(`learn/${lesson.id}`),
      "aria-current": lesson === current && "step",
    };
    return h(
      "li",
      h("a", place, mark, " ", h("span.label", lesson.label), isDone && h("span.unseen", ", done")),
    );
  });
}

/** @param {Lesson | undefined} next */
function onward(next) {
  if (!next) return h("a.button.primary", { href: link("challenges") }, "On to the challenges");
  return h("a.button.primary", { href: link(`learn/${next.id}`) }, `Next: ${next.label}`);
}

/** @param {Visit} visit */
export async function learnView({ id, signal }) {
  const firstOpen = LESSONS.find((each) => !passed().includes(each.id)) ?? LESSONS[0];
  const lesson = LESSONS.find((each) => each.id === id) ?? firstOpen;
  const address = link(`learn/${lesson.id}`);
  history.replaceState(null, "", address);
  const path = h("ol", steps(lesson));
  const verdict = h("div.verdict", { role: "status", tabindex: -1 });

  /**
   * @param {boolean} won
   * @param {Child} words
   * @param {Child} [action]
   */
  function judge(won, words, action) {
    if (won) remember("lessons", [...new Set([...passed(), lesson.id])]);
    verdict.classList.toggle("won", won);
    fill(verdict, h("p", words), won ? onward(LESSONS[LESSONS.indexOf(lesson) + 1]) : action);
    fill(path, steps(lesson));
  }

  return h(
    "div.page",
    h("nav.path", { "aria-label": "Steps" }, path),
    heading(lesson.title, lesson.story),
    await lesson.stage({ address, signal, verdict, judge }),
  );
}
