// Figures as rows of a table, each beside its peer and its target.
const WIDTHS = [46, 14, 14, 10];

export const atLeast = (limit) => ({ text: `≥ ${limit}`, met: (value) => value >= limit });
export const atMost = (limit) => ({ text: `≤ ${limit}`, met: (value) => value <= limit });
export const under = (limit) => ({ text: `< ${limit}`, met: (value) => value < limit });

/** "As cheap as" and "no slower than", with room for the noise between two runs. */
export const SAME = atMost(1.2);
export const SAME_RATE = atLeast(0.83);

/** The rows that missed their target. */
export const missed = [];
let section = "";

export const count = (value) => value.toLocaleString("en");

function figure(value, unit) {
  return `${value.toLocaleString("en", { maximumSignificantDigits: 3 })}${unit}`;
}

function print([label, ...cells], verdict) {
  const padded = WIDTHS.slice(1).map((width, i) => (cells[i] ?? "").padStart(width));
  console.log(`${label.padEnd(WIDTHS[0])}${padded.join("")}  ${verdict}`.trimEnd());
}

function judge(label, value, target) {
  if (!target) return "";
  if (!target.met(value)) missed.push(`${section}: ${label}`);
  return `${target.text.padEnd(8)}${target.met(value) ? "met" : "MISSED"}`;
}

/** Starts a table, and names its two columns of figures. */
export function heading(title, first = "", second = "") {
  section = title;
  console.log(`\n${title}`);
  print(["", first, second, second && "ratio"], "target");
}

/** Two figures; the target is for the first divided by the second. */
export function pair(label, [first, second], unit, target) {
  const cells = [figure(first, unit), figure(second, unit), figure(first / second, "×")];
  print([`  ${label}`, ...cells], judge(label, first / second, target));
}

/** One figure, with the target for it. */
export function single(label, value, unit, target) {
  print([`  ${label}`, figure(value, unit)], judge(label, value, target));
}
