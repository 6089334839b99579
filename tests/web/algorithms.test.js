import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { greedy, saved as savedFile, tableOf } from "../support/algorithms.js";
import { runBarely } from "../support/program.js";
import {
  drawOpening,
  finish,
  follow,
  HOSTILE,
  press,
  saved,
  sees,
  seesRatio,
  widthOf,
} from "./actions.js";
import { NARROW, open, REFUSALS, settled, sharedSite, violationsOn } from "./browser.js";

const code = (page) => page.getByLabel("Your algorithm, in JavaScript");

/** Greedy in its first slot, and after that as wasteful as it can be. */
const LATE_MISTAKE = `function decide({ memory, pending }) {
  const weights = pending.map((job) => job.weight);
  if (!memory) return { run: weights.indexOf(Math.max(...weights)), memory: true };
  return { run: weights.lastIndexOf(Math.min(...weights)), memory: true };
}`;

async function tryCode(page, source) {
  await code(page).fill(source);
  await press(page, "Find its worst case");
}

describe("writing an algorithm", () => {
  const site = sharedSite();

  it("goes from the example to its ratio, its mistake, a better one and the board", async (t) => {
    const page = await site.visit(t, "#/challenges/algorithm-no-coin");
    await press(page, "Find its worst case");
    await seesRatio(page, "3/2");
    await sees(page, ".algorithm-mistake", /slot 0.*weight 2 with 2 slots.*weight 1 with 1 slot/);
    await sees(page, ".scrubber .place", "Slot 0");
    await sees(page, ".algorithm-yardsticks", /Random\s*7\/6.*coin\s*4\/3.*possible\s*7\/6/s);
    assert.deepEqual(await violationsOn(page), []);

    const own = `${await code(page).inputValue()}// mine`;
    await code(page).fill(own);
    await press(page, "PEDF");
    await code(page).press("Control+Enter");
    await sees(page, ".algorithm-desk", /par reached.*3\/2 → 4\/3/s);
    const program = `node ${savedFile(String(await saved(page, "algorithm.js")), "mine.js")}`;
    const solved = await runBarely(["solve", "--program", program, "--max-span", "3", "--json"]);
    assert.equal(JSON.parse(solved.stdout).ratio.exact, "4/3");
    await press(page, "Put it on the board");
    await sees(page, ".standing", /Rank 1 of 1/);

    await page.reload();
    assert.match(await code(page).inputValue(), /function plan/);
    await press(page, "Bring my own code back");
    assert.equal(await code(page).inputValue(), own);
  });

  it("shows how far an algorithm has come down toward its par", async (t) => {
    const page = await site.visit(t, "#/challenges/algorithm-one-coin");
    await press(page, "Find its worst case");
    await press(page, "Put it on the board");
    await sees(page, ".standing", "Rank");
    await open(page, "#/challenges");
    await sees(page, ".progress", "Your best 3/2 · 33 points");
    const filled = await page.locator(".rung .gauge span").evaluate(({ style }) => style.width);
    assert.equal(Math.round(parseFloat(filled)), 33);
  });

  it("replays the worst instance up to the mistake, and stops there", async (t) => {
    const page = await site.visit(t, "#/write", { reducedMotion: "no-preference" });
    await tryCode(page, LATE_MISTAKE);
    await sees(page, ".algorithm-mistake", "wrong in slot 1");
    await page.locator(".scrubber").scrollIntoViewIfNeeded();
    await sees(page, ".scrubber .place", "Slot 0");
    await sees(page, ".scrubber .place", "Slot 1");
  });

  it("says what went wrong, and stops code that loops", async (t) => {
    const page = await site.visit(t, "#/write", { viewport: NARROW });
    for (const [source, words] of [
      ["\n\nfunction decide( {", /SyntaxError/],
      ["function decide() {\n  return { run: 0 ;\n}", /Line 2: SyntaxError/],
      ["function decide(q) {\n\n  return q.no.such;\n}", /Line 3: TypeError.*Question: .*pending/s],
      ["function choose() {}", /define a function decide/],
      ["const decide = () => 0", /must return an object/],
      ["const decide = () => ({ run: 9 })", /not there.*Answer: {"run":9}/s],
      ["const decide = (q) => ({ run: 0, memory: q.memory + 1 })", /grows without end/],
      ["let n = 0; const decide = () => ({ run: 0, memory: n++ })", /question alone/],
      ["function decide() { for (;;) console.log('again'); }", /stopped.*Question/s],
    ]) {
      await tryCode(page, source);
      await sees(page, ".algorithm-fault", words);
    }
    await sees(page, ".algorithm-log", /again\s+…/);
    await press(page, "With a memory");
    await press(page, "Find its worst case");
    await sees(page, ".algorithm-desk", "2 values of memory");
    assert.ok((await widthOf(page)) <= NARROW.width);
  });

  it("gives the code no network and no tokens", async (t) => {
    const tolerate = /Content Security Policy/;
    const page = await site.visit(t, "#/write", { tolerate });
    const names = `fetch XMLHttpRequest WebSocket EventSource importScripts Worker navigator
      indexedDB caches localStorage document BroadcastChannel postMessage`.split(/\s+/);
    await tryCode(
      page,
      `console.log("found", ${JSON.stringify(names)}.filter((name) => name in globalThis));
      const decide = () => ({ run: 0 });`,
    );
    await sees(page, ".algorithm-log", "found []");
    // import() is syntax, which only the policy can take away.
    const { headers } = await fetch(`${site.server.url}/algorithms/sandbox-worker.js`);
    const policy = headers.get("content-security-policy").split(/; */);
    assert.ok(policy.includes("default-src 'none'"), policy);
    assert.deepEqual(
      policy.filter((rule) => /^(script|connect|worker|child)-src/.test(rule)),
      ["script-src 'unsafe-eval'"],
    );
  });

  it("shows another's code as text, never runs it, and lets it be attacked", async (t) => {
    const source = `// ${HOSTILE}\nthrow new Error("it ran");`;
    const entry = { ...tableOf(greedy), player: "Ada", title: HOSTILE, source };
    await site.server.api.post("/algorithms", entry);
    const page = await site.visit(t, "#/algorithms", { tolerate: REFUSALS });
    page.on("worker", () => assert.fail("a worker was started"));
    await follow(page, HOSTILE);
    await sees(page, "pre.code", HOSTILE);
    await sees(page, "main", "Nobody has attacked it yet");
    assert.deepEqual(await violationsOn(page), []);
    const address = new URL(page.url()).hash;

    await press(page, "Copy it to my editor");
    assert.equal(await code(page).inputValue(), source);
    await open(page, address);
    await follow(page, "Attack it: par 3/2");
    await settled(page);
    await drawOpening(page);
    await finish(page);
    await sees(page, ".standing", /par reached/);
    await open(page, address);
    await sees(page, ".standings", /3\/2/);
  });
});
