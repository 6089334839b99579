// The value of the game, its plot, and playing the optimal algorithm.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { runBarely } from "../support/program.js";
import { drawJob, follow, hears, press, saved, sees, seesRatio } from "./actions.js";
import { REFUSALS, sharedSite } from "./browser.js";

describe("the optimal algorithm", () => {
  const { visit } = sharedSite();

  it("solves the paper's question, plots it, and hands over proof and mixture", async (t) => {
    const page = await visit(t, "#/optimal?weights=1,2,4&max_span=2");
    await seesRatio(page, "10/7");
    await seesRatio(page, "6/5");
    await sees(page, ".meter .decimal", "≈ 1.4286");
    await sees(page, "p", "It matches 30 of these 30 values");
    await hears(page, ".optimal-randomized title", "α = 2: 6/5");
    await hears(page, ".optimal-barely title", "α = 2: 14/11");

    const proof = await saved(page, "Save the proof");
    assert.match((await runBarely(["verify", "-"], { input: proof })).stdout, /^Verified/);
    await press(page, "Open the adversary’s mixture");
    await sees(page, ".node", /probability 1\/2/);
    await seesRatio(page, "6/5");
  });

  it("solves other rules, keeps them in the address, and says what would fit", async (t) => {
    const page = await visit(t, "#/optimal?max_span=2", { tolerate: REFUSALS });
    await seesRatio(page, "6/5");
    await page.getByLabel("Weights", { exact: true }).fill("1, 2");
    await page.getByLabel("Shortest span").fill("2");
    await press(page, "Solve");
    await seesRatio(page, "10/9");
    assert.match(page.url(), /#\/optimal\?weights=1,2&min_span=2&max_span=2$/);

    await page.getByLabel("Longest span").fill("9");
    await press(page, "Solve");
    await sees(page, ".error", "“Longest span” may be up to 6");
  });

  it("shows the bounds while it narrows them, and how to go on", async (t) => {
    const page = await visit(t, "#/optimal?max_span=2");
    await seesRatio(page, "6/5");
    // On a slow server the first second is not enough, and the longer request takes a while.
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route("**/api/v1/optimal", async (route) => {
      if (route.request().postDataJSON().seconds > 1) return held.then(() => route.continue());
      const json = await (await route.fetch()).json();
      return route.fulfill({ json: { ...json, stopped: "time" } });
    });
    await page.getByLabel("Weights", { exact: true }).fill("1, 2, 4, 8");
    await page.getByLabel("Longest span").fill("4");
    await press(page, "Solve");
    await sees(page, "p", "Narrowing them");
    await sees(page, ".optimal-ends", /^1\.\d{4} to 1\.\d{4}$/);
    release();
    await sees(page, "code", "barely optimal --weights 1,2,4,8 --max-span 4");
  });

  it("can be played, and shows its odds", async (t) => {
    const page = await visit(t, "#/optimal?weights=1,2&max_span=2");
    await follow(page, "Play against the algorithm");
    await sees(page, "td", "light: 4/7 heavy: 3/7");
    await seesRatio(page, "7/6");
    await drawJob(page, 1, 2, 2);
    await sees(page, "td", "heavy: for certain");
    await sees(page, ".side", "earns 4 and the algorithm can expect 24/7, so the ratio is 7/6");
  });
});
