/** Instances to start from in the sandbox. */
import { h } from "../lib/dom.js";
import { link } from "../lib/links.js";

const EXAMPLES = {
  "Stop: Greedy’s trap": { opponent: "greedy", jobs: "0-1-1,0-2-2" },
  "Strike: PEDF’s trap": { opponent: "pedf", jobs: "0-1-1,0-2-2,1-2-2" },
  "Both traps": { jobs: "0-1-1,0-2-2,2-3-1,2-4-2,3-4-2" },
  "A busy router": { jobs: "0-1-1,0-3-2,0-2-1,1-3-1,1-4-2,2-3-2,3-5-1,3-6-2,4-5-1,4-6-1" },
  "Three weights": { weights: "1,2,4", jobs: "0-1-1,0-2-2,0-3-4,1-2-2,1-4-4" },
};

export function exampleLinks() {
  const links = Object.entries(EXAMPLES).map(([title, query]) =>
    h("a.button.small", { href: link("sandbox", query) }, title),
  );
  return h("nav.examples", { "aria-label": "Examples" }, h("span.quiet", "Examples"), links);
}
