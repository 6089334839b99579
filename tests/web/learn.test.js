// The guided path, from its first step to its last.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIRST } from "../support/games.js";
import {
  drawJob,
  drawOpening,
  finish,
  follow,
  nextSlot,
  press,
  sees,
  seesRatio,
} from "./actions.js";
import { open, sharedSite } from "./browser.js";

async function pass(page, praise, nextTitle) {
  await sees(page, ".verdict.won", praise);
  await page.locator(".verdict a").click();
  await sees(page, "h1", nextTitle);
}

/** Steps a slider with an arrow key until its value reads as wanted. */
async function slideTo(page, key, wanted) {
  const slider = page.getByRole("slider").first();
  for (let now = ""; (now = await slider.getAttribute("aria-valuetext")) !== wanted;) {
    await slider.press(key);
    await page.locator(`input[aria-valuetext]:not([aria-valuetext="${now}"])`).waitFor();
  }
}

describe("the guided path", () => {
  const { server, visit } = sharedSite();

  it("is played through, and remembered", async (t) => {
    await server.api.post("/sessions", { player: "Mei", alpha: 3, jobs: FIRST });
    const page = await visit(t);
    await follow(page, "New here?");
    await sees(page, "h1", "Fool Greedy");
    await drawOpening(page);
    await finish(page);
    await pass(page, "3/2", "Fool PEDF");

    await drawOpening(page);
    await nextSlot(page, 1);
    await drawJob(page, 1, 2, 2);
    await finish(page);
    await pass(page, "4/3", "Now you be the algorithm");

    await press(page, "Run the heavy job");
    await sees(page, ".card", "Ratio 3/2");
    await sees(page, ".verdict:not(.won)", "Caught");
    await press(page, "Run the light job");
    await sees(page, ".card", "Ratio 4/3");
    await pass(page, "there is a trap for it", "Meet the coin");

    await seesRatio(page, "3/2");
    await slideTo(page, "ArrowLeft", "p = 3/7");
    await pass(page, "both traps give 7/6", "Reach the bound");

    await drawOpening(page);
    await finish(page);
    await sees(page, ".standing", "of 2 players");
    await pass(page, "7/6", "The whole picture");

    await sees(page, ".plot .result", "α = 3: the best of 1 player is 7/6");
    await sees(page, ".terms", /Greedy1.5000PEDF1.3333Barely-Random1.1667/);
    await slideTo(page, "ArrowRight", "α = 1+√2");
    await pass(page, "cuts that to 1.172", "Why the coin stays hidden");

    await drawOpening(page);
    await nextSlot(page, 1);
    await seesRatio(page, "7/6");
    assert.equal(await page.locator(".meter.reached").count(), 0);
    const ranFirst = await page.locator('[data-lane="Real moves"] .tile').getAttribute("data-job");
    if (ranFirst === "0") await drawJob(page, 1, 2, 2);
    await finish(page);
    await pass(page, `realized ratio of ${ranFirst === "0" ? "4/3" : "3/2"}`, "Challenges");

    await open(page, "#/learn");
    assert.equal(await page.locator(".path .done").count(), 7);
  });

  it("tells how to mend a miss, and lets the visitor try again", async (t) => {
    const page = await visit(t, "#/learn");
    await drawJob(page, 0, 1, 2);
    await finish(page);
    await sees(page, ".verdict:not(.won)", "Not quite. Release a light job");
    await press(page, "Try again");
    await page.locator(".rail").first().waitFor();
    assert.equal(await page.locator(".bar, .path .done").count(), 0);
  });
});
