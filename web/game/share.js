/** Buttons that take a game elsewhere: to a command, a picture, a file or the sandbox. */
import { curlCommand } from "../export/curl.js";
import { pictureOf, toSvg, toTikz } from "../export/picture.js";
import { fill, h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { freeRules, plainJobs } from "../lib/reference.js";
import { sandboxDraft } from "../state/sandbox.js";
import { copyBox, download } from "../ui/clipboard.js";
import { card } from "../ui/parts.js";

/** @import {Timeline} from "../timeline/timeline.js" */
/** @import {Instance, Job} from "../lib/types.js" */

/** @param {Job[]} jobs */
function toCsv(jobs) {
  const rows = jobs.map(({ release, deadline, weight }) => `${release},${deadline},${weight}\n`);
  return `release,deadline,weight\n${rows.join("")}`;
}

/**
 * @param {Timeline} timeline
 * @param {() => Instance} current
 */
export function shareTools(timeline, current) {
  const output = h("div");
  /**
   * @param {string} label
   * @param {string} text
   */
  const copy = (label, text) => {
    const box = copyBox(label, text);
    fill(output, box);
    box.copy();
  };
  const picture = () => pictureOf(/** @type {NonNullable<Timeline["frame"]>} */ (timeline.frame));
  const json = () =>
    JSON.stringify({ rules: freeRules(current().rules), jobs: plainJobs(current().jobs) });
  const actions = {
    "Copy the address": () => copy("This page’s address", location.href),
    "Copy as curl": () => copy("The curl command", curlCommand(current())),
    "Copy as TikZ": () => copy("The TikZ picture", toTikz(picture())),
    "Save SVG": () => download("schedule.svg", toSvg(picture())),
    "Save CSV": () => download("instance.csv", toCsv(current().jobs)),
    "Save JSON": () => download("instance.json", `${json()}\n`),
  };
  const buttons = Object.entries(actions).map(([label, onclick]) =>
    h("button.button.small", { onclick }, label),
  );
  return card("Take it with you", h("div.row", buttons), output);
}

/**
 * What was in the sandbox stays one Undo away.
 * @param {() => Instance} current
 */
export function sandboxButton(current) {
  const onclick = () => {
    const { rules, jobs } = current();
    sandboxDraft.change({ rules: { ...rules, mode: "oblivious" }, jobs: plainJobs(jobs) });
    go(link("sandbox"));
  };
  return h("button.button", { onclick }, "Open in sandbox");
}
