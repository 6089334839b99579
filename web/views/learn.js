/** The lessons: the paper, one idea at a time, and each one played. */
import { LESSONS, SIDE_TRIPS } from "../learn/lessons.js";
import { nextLesson, passedLessons, passLesson } from "../learn/progress.js";
import { fill, h } from "../lib/dom.js";
import { keepAddress, link } from "../lib/links.js";
import { heading } from "../ui/parts.js";
import { explained } from "../ui/term.js";

/** @import {Lesson} from "../learn/lessons.js" */
/** @import {Child} from "../lib/dom.js" */
/** @import {Visit} from "../lib/types.js" */

const LAST = LESSONS[LESSONS.length - 1];

/** @param {Lesson} current */
function pathLinks(current) {
  const done = passedLessons();
  return LESSONS.map((lesson, index) => {
    const isDone = done.includes(lesson.id);
    const name = `Lesson ${index + 1}: ${lesson.title}${isDone ? ", done" : ""}`;
    const state = { class: isDone && "done", "aria-current": lesson === current && "step" };
    const href = link(`learn/${lesson.id}`);
    return h("li", h("a", state, { href, title: name, "aria-label": name }));
  });
}

/** @param {Lesson} lesson */
function onward(lesson) {
  const next = LESSONS.includes(lesson) ? LESSONS[LESSONS.indexOf(lesson) + 1] : LAST;
  const href = link(next ? `learn/${next.id}` : "challenges");
  const text = next ? `Next: ${next.label}` : "On to the challenges";
  return h("a.button.primary", { href, "data-key": "onward" }, text);
}

/** @param {Visit} visit */
export async function learnView({ id, query, signal }) {
  const named = [...LESSONS, ...SIDE_TRIPS].find((each) => each.id === id);
  const lesson = named ?? nextLesson() ?? LAST;
  const address = link(`learn/${lesson.id}`);
  if (!named) keepAddress(address);
  const path = h("ol", pathLinks(lesson));
  const verdict = h("div.verdict", { role: "status", tabindex: -1 });

  /**
   * @param {boolean} won
   * @param {Child} words
   * @param {Child} [action]
   */
  function judge(won, words, action) {
    if (won) passLesson(lesson.id);
    verdict.classList.toggle("won", won);
    fill(verdict, words && h("p", words), won ? onward(lesson) : action);
    fill(path, pathLinks(lesson));
    // What was pressed may just have left the page, and the keyboard's place with it.
    if (document.activeElement === document.body) verdict.focus({ preventScroll: true });
  }

  return h(
    "div.page.lesson",
    { "data-lesson": lesson.id },
    h("nav.lesson-path", { "aria-label": "Lessons" }, path),
    lesson.story ? heading(lesson.title, explained(lesson.story)) : heading(lesson.title),
    await lesson.stage({ address, query, signal, judge }),
    verdict,
  );
}
