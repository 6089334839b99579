/** Draws the values for the weights 1, α, α² over the paper's Figure 2. */
import { h, svg } from "../lib/dom.js";
import { decimal, intervalText } from "../lib/words.js";
import { alphaPlot } from "../ui/alpha-plot.js";

/** @import {CurvePoint, Ends, Figure} from "../lib/types.js" */
/** @import {Interval} from "./question.js" */

/**
 * @typedef {object} Row
 * @property {Figure} alpha
 * @property {Interval} deterministic
 * @property {Interval} randomized
 * @property {Figure | null} barely_random
 */

export const LAST_ALPHA = 4;
const HIGHEST = 1.5;

/** Each is a class in optimal.css, a title, and whether it is drawn as dots. */
const SERIES = /** @type {const} */ ([
  ["randomized", "Best with a coin", true],
  ["conjecture", "The conjectured formula", false],
  ["deterministic", "Best without a coin", true],
  ["barely", "Barely-Random’s worst case", true],
  ["paper", "Greedy and PEDF with two weights, 1 and α (the paper’s Figure 2)", false],
  ["paper-coin", "Barely-Random with two weights, where it is best (Figure 2)", false],
]);

/** @param {number} alpha */
const twoWeights = (alpha) => 1 + (alpha - 1) / (alpha ** 2 + alpha);

/** @param {number} alpha */
export const conjecture = (alpha) =>
  Math.max(twoWeights(alpha ** 2), 1 + (2 * (alpha - 1)) / (2 * alpha ** 2 + alpha));

/**
 * A dot has its own shape as well as its own colour.
 * @param {string} name of its series
 * @param {number} x
 * @param {number} y
 * @param {number} r
 */
function dotPath(name, x, y, r) {
  if (name === "deterministic") return `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;
  if (name === "barely") return `M${x} ${y - 1.2 * r}l${1.1 * r} ${2 * r}h${-2.2 * r}z`;
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

export const drawKey = () =>
  h(
    "ul.optimal-key",
    SERIES.map(([name, title, dots]) => {
      const mark = dots
        ? svg("path.dot", { d: dotPath(name, 14, 7, 4) })
        : svg("path", { d: "M0 7H28" });
      const sample = { width: 28, height: 14, class: `optimal-${name}`, "aria-hidden": "true" };
      return h("li", svg("svg.optimal-series", sample, mark), title);
    }),
  );

/**
 * @param {Row[]} rows
 * @param {CurvePoint[]} paper
 * @param {number} width
 */
export function drawPlot(rows, paper, width) {
  const height = Math.min(Math.max(0.5 * width, 300), 460);
  const frame = { width, height, lastAlpha: LAST_ALPHA, highest: HIGHEST, bands: 5 };
  const { x, y, draw } = alphaPlot(frame);
  const radius = Math.min((x(LAST_ALPHA) - x(1)) / 110, 4.5);

  /** @param {number[][]} points each an α and a ratio */
  function line(points) {
    const inside = points.filter(([alpha, ratio]) => alpha <= LAST_ALPHA && ratio <= HIGHEST);
    return svg("path", { d: `M${inside.map(([a, ratio]) => `${x(a)} ${y(ratio)}`).join("L")}` });
  }

  /**
   * @param {string} name
   * @param {(row: Row) => Ends | null} intervalOf
   */
  const dots = (name, intervalOf) =>
    rows.map((row) => {
      const [interval, at] = [intervalOf(row), x(row.alpha.value)];
      if (!interval) return null;
      const [low, high] = [y(interval.lower.value), y(interval.upper.value)];
      return svg(
        "path.dot",
        { d: `${dotPath(name, at, low, radius)}M${at} ${low}V${high}` },
        svg("title", `α = ${decimal(row.alpha.value)}: ${intervalText(interval)}`),
      );
    });

  /** @param {"greedy" | "pedf" | "barely_random"} key */
  const paperLine = (key) => line(paper.map((point) => [point.alpha, point[key]]));
  const alphas = Array.from({ length: 301 }, (_, i) => 1 + (i * (LAST_ALPHA - 1)) / 300);
  const marks = {
    randomized: dots("randomized", (row) => row.randomized),
    conjecture: line(alphas.map((alpha) => [alpha, conjecture(alpha)])),
    deterministic: dots("deterministic", (row) => row.deterministic),
    barely: dots("barely", ({ barely_random: end }) => end && { lower: end, upper: end }),
    paper: [paperLine("greedy"), paperLine("pedf")],
    "paper-coin": paperLine("barely_random"),
  };
  const label =
    "Ratios against α for the weights 1, α and α², over the paper’s Figure 2. " +
    "The table below has the values.";
  return draw(
    label,
    [...SERIES]
      .reverse()
      .map(([name]) => svg("g.optimal-series", { class: `optimal-${name}` }, marks[name])),
  );
}
