/** The lesson with the paper's Figure 2 and a slider for α. */
import { get } from "../lib/api.js";
import { fill, h, watchWidth } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { decimal } from "../lib/words.js";
import { card } from "../ui/parts.js";
import { drawCurves, SERIES } from "./plot.js";

/** @import {Boards, CurvePoint, Curves} from "../lib/types.js" */
/** @import {Classroom} from "./lessons.js" */

const NEAR_THE_PEAK = 0.06;

/** @param {CurvePoint} point */
function readout(point) {
  const rows = [...SERIES, /** @type {const} */ (["p", "The coin’s p"])];
  return rows.map(([key, title]) => [h("dt", title), h("dd", h("b", point[key].toFixed(4)))]);
}

/** @param {Classroom} classroom */
export async function curveStage({ signal, judge }) {
  /** @type {[Curves, Boards]} */
  const [curves, { alphas }] = await Promise.all([
    get("curves", { signal }),
    get("boards", { signal }),
  ]);
  const { peak } = curves;
  const stops = [...curves.points.filter((point) => point.alpha > 1), peak].sort(
    (a, b) => a.alpha - b.alpha,
  );
  const start = stops.findIndex((point) => point.alpha >= 2);
  const slider = h("input", { type: "range", id: "alpha", max: stops.length - 1, value: start });
  const [paper, shown, figures] = [h("figure"), h("b"), h("dl.terms")];
  const play = h("a.button", "Play at this α");

  function draw() {
    const point = stops[slider.valueAsNumber];
    shown.textContent = point === peak ? "α = 1+√2" : `α = ${decimal(point.alpha, 3)}`;
    slider.setAttribute("aria-valuetext", shown.textContent);
    play.href = link("play", { alpha: decimal(point.alpha, 9) });
    fill(figures, readout(point));
    if (paper.clientWidth > 0) fill(paper, drawCurves(curves, point, alphas, paper.clientWidth));
    if (Math.abs(point.alpha - peak.alpha) > NEAR_THE_PEAK) return;
    judge(
      true,
      `At α = 1+√2, Greedy and PEDF are equally bad, at ${decimal(peak.greedy, 3)}, and the coin ` +
        `cuts that to ${decimal(peak.barely_random, 3)}. To top the classic board, play here.`,
    );
  }

  slider.addEventListener("input", draw);
  watchWidth(paper, signal, draw);
  judge(false, "Slide to the top of Barely-Random’s curve.");
  draw();
  const dial = h("div.slider", h("label", { for: "alpha" }, "Heavy weight: ", shown), slider);
  const key = h("p.quiet", h("span.diamond", "◆"), " Players’ best at each α");
  return h(
    "div.play",
    h("div.card.padded", paper, dial),
    h("div.side", card("At this α", figures, play, key)),
  );
}
