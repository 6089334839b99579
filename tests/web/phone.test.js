// On a phone: one gesture everywhere, the score and the next action in sight, and no overprinting.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { isInSight, knob, nextFrame, pointOn, press, rail, sees, seesJob } from "./actions.js";
import { open, PHONE, REFUSALS, sharedSite, TOUCH } from "./browser.js";

/** The pairs of texts on the time line that overlap. */
const overprinted = (page) =>
  page.locator(".canvas text").evaluateAll((all) => {
    const texts = all.filter((text) => text.textContent);
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 7;
    return texts.flatMap((text, index) =>
      texts
        .slice(index + 1)
        .filter((other) => overlap(text.getBoundingClientRect(), other.getBoundingClientRect()))
        .map((other) => `${text.textContent} | ${other.textContent}`),
    );
  });

describe("on a phone", () => {
  const { visit } = sharedSite();

  it("takes a tap under a number for that deadline, in the game and both editors", async (t) => {
    const page = await visit(t, "#/play", TOUCH);
    const tap = async (weight, time) => {
      const { x, y } = await pointOn(page, rail(weight), time);
      await page.touchscreen.tap(x, y);
    };
    for (const address of ["#/play", "#/sandbox", "#/bounds?odds=1"]) {
      await open(page, address);
      await tap(1, 1.2);
      await seesJob(page, "Job 0: light, release 0, deadline 1");
      await tap(2, 1.8);
      await seesJob(page, "Job 1: heavy, release 0, deadline 2");
      await press(page, "Next slot");
      await knob(page, 2, 1).waitFor({ state: "detached" });
      await tap(2, 3);
      await seesJob(page, "Job 2: heavy, release 1, deadline 3");
    }
  });

  it("keeps the score, the buttons and a refusal in sight", async (t) => {
    const page = await visit(t, "#/challenges/fool-edf", { ...TOUCH, tolerate: REFUSALS });
    const inSight = async (...selectors) => {
      for (const each of selectors) assert.ok(await isInSight(page.locator(each)), each);
    };
    const rails = await page.locator(".stage").boundingBox();
    assert.ok(rails.y < PHONE.height / 3, `the time line starts at ${rails.y}`);
    for (const deadline of [1, 2]) await knob(page, 1, deadline).tap();
    for (let count = 0; count < 5; count++) await knob(page, 3, 3).tap();
    await sees(page, ".notice.bad", "That makes 7 jobs, but the rules allow up to 6 jobs.");
    await sees(page, ".glance", "9/5");
    await inSight(".notice.bad", ".glance", ".pinned .primary");

    await press(page, "Finish");
    await sees(page, ".decided", "slot 0");
    await inSight(".feat", ".decided", ".pinned .glance", ".pinned .primary");

    await open(page, "#/bounds");
    await sees(page, ".glance", "13/12");
    await page.locator(".tree").scrollIntoViewIfNeeded();
    await inSight(".glance", ".pinned .primary");
  });

  it("prints no caption over another, however long its figures", async (t) => {
    const page = await visit(t, "#/solver?weights=1,2,4&max_span=2&best_p=1&run=1", TOUCH);
    await sees(page, ".lane", "OPT");
    assert.deepEqual(await overprinted(page), []);
    const jobs = "0-1-1,0-1-1,0-2-100001/3,1-2-100001/3,2-3-1,2-3-1";
    await open(page, `#/sandbox?weights=1,100001/3&p=100003/300007&jobs=${jobs}`);
    for (const width of [320, 1280]) {
      await page.setViewportSize({ width, height: PHONE.height });
      await sees(page, ".lane", /OPT.*earns/);
      for (let frame = 0; frame < 3; frame++) await nextFrame(page);
      assert.deepEqual(await overprinted(page), []);
    }
  });
});
