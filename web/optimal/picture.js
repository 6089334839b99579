/** The card that solves the weights 1, α, α² for many α, and plots the values. */
import { get, post } from "../lib/api.js";
import { fill, h, watchWidth } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { decimal, intervalText, isClosed } from "../lib/words.js";
import { field } from "../ui/form.js";
import { Notice, whileStale } from "../ui/notice.js";
import { card, dataTable, ratioCell } from "../ui/parts.js";
import { conjecture, drawPlot, drawKey, LAST_ALPHA } from "./plot.js";

/** @import {CurvePoint} from "../lib/types.js" */
/** @import {Row} from "./plot.js" */
/** @import {Interval} from "./question.js" */

/** @param {Interval} interval */
const intervalCell = (interval) =>
  isClosed(interval) ? ratioCell(interval.lower) : intervalText(interval);

/**
 * @param {Row[]} rows
 * @param {string} span
 */
function tableOf(rows, span) {
  const columns = ["α", "With a coin", "?Conjecture", "Without a coin", "?Barely-Random"];
  const cells = rows.map(({ alpha, deterministic, randomized, barely_random }) => {
    const weights = [1, alpha.value, decimal(alpha.value ** 2)].join(",");
    return [
      h("a", { href: link("optimal", { weights, max_span: span }) }, decimal(alpha.value)),
      intervalCell(randomized),
      conjecture(alpha.value).toFixed(4),
      intervalCell(deterministic),
      barely_random && ratioCell(barely_random),
    ];
  });
  const table = dataTable(
    "The values for each α",
    columns,
    cells.map((each) => ({ cells: each })),
  );
  return h("details", h("summary", "The values as a table"), table);
}

/** @param {Row[]} rows */
function agreement(rows) {
  const agreeing = rows.filter(({ alpha, randomized: { lower, upper } }) =>
    [lower, upper].every((end) => Math.abs(end.value - conjecture(alpha.value)) < 1e-9),
  );
  return (
    `The conjecture is that the best ratio with a coin is the larger of R(α²) and ` +
    `1 + 2(α−1)/(2α²+α), where R is the paper’s ratio for two weights. It matches ` +
    `${agreeing.length} of these ${rows.length} values to nine decimals. ` +
    `Nothing here is proven for longer spans.`
  );
}

/** @param {AbortSignal} signal */
export function pictureCard(signal) {
  const [figure, below, notice] = [h("figure.optimal-figure"), h("div.stack"), new Notice()];
  /** @type {[string, string][]} */
  const options = ["2", "3"].map((span) => [span, `1 to ${span}`]);
  const spans = field({ name: "spans", label: "Spans", options, value: "2" });
  const chosen = () => spans.querySelector("select")?.value ?? "2";
  /** @type {[Row[], CurvePoint[]] | null} */
  let shown = null;
  const draw = () => shown && fill(figure, drawPlot(...shown, figure.clientWidth || 640));

  async function load() {
    const span = chosen();
    const body = { sweep: `1.1:${LAST_ALPHA}:0.1`, max_span: span };
    const [{ rows, stopped }, { points }] = await whileStale(
      figure,
      Promise.all([post("optimal/sweep", body, { signal }), get("curves", { signal })]),
    );
    if (span !== chosen()) return;
    shown = [rows, points];
    draw();
    fill(below, drawKey(), h("p", agreement(rows)), tableOf(rows, span));
    if (stopped) notice.say("The server was too busy to reach every α.");
  }

  spans.addEventListener("change", () => notice.guard(load));
  watchWidth(figure, signal, draw);
  notice.guard(load);
  return card(
    "Three weights: 1, α and α²",
    h("p", "The server has proven each dot in exact arithmetic."),
    h("div.optimal-spans", spans),
    notice.element,
    figure,
    below,
  );
}
