// The upper bound as the page draws it, on games that a visitor brings or makes.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIRST, job, randomJobs, range, SECOND, seeded } from "../support/games.js";
import { drawJob, follow, press, sees } from "./actions.js";
import { open, settled, sharedSite, violationsOn } from "./browser.js";

/** The paper's own mapping fails on these. */
const PUSHED_OUT = [
  [1, 3, "light"],
  [1, 4, "light"],
  [1, 5, "heavy"],
  [2, 5, "light"],
  [2, 5, "heavy"],
  [3, 4, "heavy"],
].map((row) => job(...row));

/** Each row's tiles, and the tiles at which each arrow starts and ends, by their place alone. */
function readFigure() {
  const middle = (box) => box.x + box.width / 2;
  const tilesOf = (row) => [...document.querySelectorAll(`[data-row="${row}"] .tile`)];
  const read = (tile) => ({ set: tile.querySelector(".big").textContent, job: tile.dataset.job });
  function tileAt(row, path, share) {
    const point = path.getPointAtLength(share * path.getTotalLength());
    const { x } = point.matrixTransform(path.getScreenCTM());
    return read(tilesOf(row).find((t) => Math.abs(middle(t.getBoundingClientRect()) - x) < 10));
  }
  const arrows = [...document.querySelectorAll(".arrow")].map((arrow) => ({
    from: tileAt("PEDF", arrow.firstChild, 0),
    to: tileAt("Greedy", arrow.lastChild, 1),
  }));
  return { greedy: tilesOf("Greedy").map(read), pedf: tilesOf("PEDF").map(read), arrows };
}

describe("the proof of the upper bound", () => {
  const { server, visit } = sharedSite();
  const play = (fields) => server.api.post("/sessions", fields);

  it("draws the server's schedules, and arrows that never share an end", async (t) => {
    const page = await visit(t, "#/learn/proof");
    const draw = seeded(76);
    const games = [PUSHED_OUT, ...range(12).map(() => randomJobs(draw, 24, { maxSpan: 5 }))];
    let detours = 0;
    for (const jobs of games) {
      const { id, result } = await play({ jobs });
      await open(page, `#/learn/proof?game=${id}&part=3`);
      const { greedy, pedf, arrows } = await page.evaluate(readFigure);
      assert.deepEqual(
        [greedy, pedf].map((row) => row.flatMap(({ job }) => (job ? [Number(job)] : []))),
        result.branches.map(({ schedule }) => schedule.map((run) => run.job)),
      );
      assert.deepEqual(
        arrows.map((arrow) => arrow.from),
        pedf.filter((tile) => tile.set === "L′"),
      );
      assert.ok(arrows.every(({ to }) => to.set === "H" || to.set === "L"));
      assert.equal(new Set(arrows.map(({ to }) => to.job)).size, arrows.length);
      await sees(page, ".verdict", `Ratio ${result.ratio.exact} ≤ 7/6`);
      detours += await page.locator(".detour").count();
    }
    assert.ok(detours > 0);
  });

  it("follows the jobs as they are added, and keeps them in its address", async (t) => {
    const page = await visit(t, "#/learn/proof?part=5", { colorScheme: "dark" });
    await sees(page, ".verdict", "3/7 × 1 + 4/7 × 1 = 1 ≤ 1/7 of OPT’s 8");
    await press(page, "Clear");
    await sees(page, ".verdict", "Ratio 1 ≤ 7/6");
    await drawJob(page, 0, 1, 1);
    await drawJob(page, 0, 2, 2);
    await sees(page, ".verdict", "3/7 × 1 + 4/7 × 0 = 3/7 ≤ 1/7 of OPT’s 3");
    await drawJob(page, 1, 2, 2);
    await press(page, "Compare");
    await page.reload();
    await settled(page);
    await sees(page, ".verdict", "d + h* = 1 ≤ 1 = h");
    assert.equal(await page.locator(".bar").count(), 3);
    await press(page, "A job pushed out");
    await press(page, "Match");
    await sees(page, ".proof", "The paper overlooks this case");
    await page.getByText("Why do no two arrows meet?").click();
    await sees(page, ".hint", "so PEDF never runs X");
    assert.deepEqual(await violationsOn(page), []);
  });

  it("is offered by the review and the sandbox, for any two weights", async (t) => {
    const { id } = await play({ weights: [2, 5], jobs: SECOND });
    const page = await visit(t, `#/games/${id}`);
    await follow(page, "Why this cannot pass the bound");
    await sees(page, ".proof", "a heavy one as α = 5/2");
    await press(page, "Add up");
    await sees(page, ".verdict", "Ratio 41/35 ≤ 41/35");
    await sees(page, ".bundles", "PEDF plays with probability 20/41, and loses 3/2 of 5");
    await sees(page, ".proof", "No piece loses more than 6/41");

    await open(page, `#/games/${(await play({ jobs: FIRST })).id}`);
    await press(page, "Open in sandbox");
    await sees(page, "h1", "Sandbox");
    await follow(page, "Why this cannot pass 7/6");
    await sees(page, ".verdict", /Ratio 7\/6 ≤ 7\/6.\s*OPT runs 1 heavy/);
  });

  it("counts all of a long game, and says why three weights will not do", async (t) => {
    const jobs = range(500).flatMap((round) =>
      FIRST.map((each) => job(2 * round, 2 * round + each.deadline, each.weight)),
    );
    const page = await visit(t, `#/learn/proof?game=${(await play({ jobs })).id}&part=3`);
    await sees(page, ".proof", "These are the first 200 busy slots");
    await press(page, "Compare");
    await sees(page, ".verdict", "d + h* = 500 ≤ 500 = h");

    const { id } = await play({ weights: [1, 2, 4], jobs: [job(0, 1, 4)] });
    await open(page, `#/learn/proof?game=${id}`);
    await sees(page, "main", "exactly two weights");
  });
});
