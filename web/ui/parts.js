/** Small pieces that many views are made of. */
import { h } from "../lib/dom.js";
import { decimal, shortExact } from "../lib/words.js";
import { term, termNamed } from "./term.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Figure} from "../lib/types.js" */

/**
 * @param {Child} title
 * @param {Child[]} lede
 */
export const heading = (title, ...lede) =>
  h("header.heading", h("h1", title), lede.length > 0 && h("p.lede", ...lede));

/**
 * @param {Child} title
 * @param {Child[]} content
 */
export const card = (title, ...content) => h("section.card.padded", h("h2", title), ...content);

/**
 * A card that opens on request.
 * @param {Child} title
 * @param {Child[]} content
 */
export const drawer = (title, ...content) =>
  h("details.card.drawer", h("summary", title), ...content);

/**
 * Prose that the page did not write, with the first use of each term made tappable.
 * @param {string} prose
 */
export function withTerms(prose) {
  const met = new Set();
  return prose.split(/([\p{L}-]+)/u).map((word) => {
    const name = termNamed(word);
    if (!name || met.has(name)) return word;
    met.add(name);
    return term(name, word);
  });
}

/** @param {Child[]} terms */
export const tags = (terms) =>
  h(
    "span.tags",
    terms.flatMap((term) => [h("span.tag", term), " "]),
  );

/**
 * A name, isolated so that right-to-left text cannot reorder what stands around it.
 * @param {{player: string | null, guest: boolean}} who
 */
export const playerName = ({ player, guest }) =>
  h(
    "span.name",
    h("bdi", player ?? "Anonymous"),
    player !== null && guest && [" ", h("span.tag", "guest")],
  );

/**
 * A ratio in a table: its decimal, and its fraction where that is short.
 * @param {Figure} figure
 * @param {number} [digits]
 */
export function ratioCell(figure, digits = 4) {
  const exact = shortExact(figure);
  const value = h("b", figure.value.toFixed(digits));
  return h(
    "span.ratio",
    { title: figure.exact },
    value,
    " ",
    exact?.includes("/") && h("span.exact", exact),
  );
}

/**
 * How far a value has come toward a target.
 * @param {number} value
 * @param {number} target
 * @param {number} [start] 1, as for a ratio
 */
export function gauge(value, target, start = 1) {
  const share = target > start ? Math.min((value - start) / (target - start), 1) : 0;
  const level = h("span");
  level.style.width = `${100 * Math.max(share, 0)}%`;
  return h(
    "span.gauge",
    { role: "img", "aria-label": `${decimal(value)} of ${decimal(target)}` },
    level,
  );
}

/**
 * A table that scrolls sideways where it must.
 * @param {string} label
 * @param {string[]} columns each a heading; a leading `?` drops the column on a narrow screen
 * @param {{cells: Child[], marked?: boolean}[]} rows
 */
export function dataTable(label, columns, rows) {
  /** @param {number} index */
  const optional = (index) => ({ class: columns[index].startsWith("?") && "optional" });
  const head = columns.map((text, index) =>
    h("th", { scope: "col", ...optional(index) }, text.replace("?", "")),
  );
  const body = rows.map(({ cells, marked }) =>
    h(
      "tr",
      { class: marked && "marked" },
      cells.map((cell, index) => h("td", optional(index), cell)),
    ),
  );
  const table = h("table", h("thead", h("tr", head)), h("tbody", body));
  return h(
    "div.table",
    { role: "group", "aria-label": label, tabindex: 0, "data-key": label },
    table,
  );
}

/**
 * Links of which one is the present view.
 * @param {string} label
 * @param {[string, string, boolean][]} links each a text, an address and whether it is current
 */
export const tabs = (label, links) =>
  h(
    "nav.tabs",
    { "aria-label": label },
    links.map(([text, href, current]) => h("a", { href, "aria-current": current && "page" }, text)),
  );

/**
 * A small arrow that goes one back or one on.
 * @param {string} label
 * @param {-1 | 1} step
 * @param {(step: number) => void} move
 */
export function stepper(label, step, move) {
  const action = { "aria-label": label, onclick: () => move(step) };
  return h("button.button.small", action, step < 0 ? "‹" : "›");
}

/**
 * The first few items, and a count of the rest.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 * @param {(item: Item) => HTMLElement} draw
 * @param {string} none what stands for no items
 */
export function firstFew(items, most, draw, none) {
  if (items.length === 0) return [h("span.quiet", none)];
  const more = items.length - most;
  const rest = more > 0 && h("span.quiet", `and ${more.toLocaleString("en")} more`);
  return [...items.slice(0, most).map(draw), rest];
}

/** @param {Child[]} message */
export const emptyState = (...message) => h("p.empty", ...message);
