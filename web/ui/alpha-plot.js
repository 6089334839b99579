/** The scales and axes of a plot of ratios against α, as in the paper's Figure 2. */
import { svg } from "../lib/dom.js";

/** @import {Child} from "../lib/dom.js" */

const MARGIN = { left: 44, right: 14, top: 26, bottom: 30 };

/**
 * Both axes start at 1.
 * @param {object} frame
 * @param {number} frame.width
 * @param {number} frame.height
 * @param {number} frame.lastAlpha
 * @param {number} frame.highest ratio
 * @param {number} frame.bands between the lines of the grid
 */
export function alphaPlot({ width, height, lastAlpha, highest, bands }) {
  const [across, up] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  /** @param {number} alpha */
  const x = (alpha) => MARGIN.left + ((alpha - 1) / (lastAlpha - 1)) * across;
  /** @param {number} ratio */
  const y = (ratio) => MARGIN.top + ((highest - ratio) / (highest - 1)) * up;
  const ratios = Array.from({ length: bands + 1 }, (_, line) => 1 + (line * (highest - 1)) / bands);
  const alphas = Array.from({ length: Math.floor(lastAlpha) }, (_, index) => index + 1);
  /**
   * @param {string} label what the picture shows, for a screen reader
   * @param {Child[]} marks drawn over the axes
   */
  const draw = (label, ...marks) =>
    svg(
      "svg.plot",
      { width, height, role: "img", "aria-label": label },
      ratios.map((ratio) => [
        svg("path.grid", { d: `M${x(1)} ${y(ratio)}H${x(lastAlpha)}` }),
        svg("text.end", { x: MARGIN.left - 8, y: y(ratio) + 4 }, ratio.toFixed(2)),
      ]),
      alphas.map((alpha) =>
        svg("text.middle", { x: x(alpha), y: height - 8 }, alpha === 1 ? "α = 1" : alpha),
      ),
      svg("text", { x: 6, y: 12 }, "ratio"),
      ...marks,
    );
  return { x, y, draw };
}
