// The lessons, from the first tap to three weights.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIRST, job } from "../support/games.js";
import {
  drawJob,
  drawOpening,
  finish,
  follow,
  hears,
  isInSight,
  nextSlot,
  press,
  sees,
  widthOf,
} from "./actions.js";
import { open, sharedSite, TOUCH, violationsOn } from "./browser.js";

/** Words that the first screen must do without. */
const JARGON = /PEDF|Greedy|OPT|α|ratio|\bjobs?\b|slot|lane|adversary|[0-9a-f]{16}/i;

const assertInSight = async (locator) =>
  assert.ok(await isInSight(locator), `${locator} is out of sight at ${locator.page().url()}`);

/** The page as it stands is accessible and fits, and its verdict is in sight. */
async function assertSound(page) {
  await assertInSight(page.locator(".verdict"));
  assert.deepEqual(await violationsOn(page), [], page.url());
  assert.equal(await widthOf(page), page.viewportSize().width);
}

async function pass(page, praise, nextTitle) {
  await sees(page, ".verdict.won", praise);
  await assertSound(page);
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

/** Presses Tab until the focus is on the button or link of this name, and then Enter. */
async function pressByKeys(page, name) {
  const target = page.getByRole("button", { name }).or(page.getByRole("link", { name })).first();
  for (let tabs = 0; !(await target.evaluate((it) => it === document.activeElement)); tabs++) {
    assert.ok(tabs < 40, `Tab never reaches ${name}`);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

const answer = (page, words) => page.getByRole("button", { name: words }).click();

describe("the lessons", () => {
  const { server, visit } = sharedSite();

  it("are played through on a phone, and remembered", async (t) => {
    const page = await visit(t, "", TOUCH);
    await sees(page, "h1", "Two packets");
    assert.doesNotMatch(await page.locator("main").innerText(), JARGON);
    assert.deepEqual(await page.locator("main button").allInnerTexts(), ["Start the router"]);
    await assertSound(page);
    await press(page, "Start the router");
    await press(page, "Send the packet worth 2");
    await sees(page, ".verdict:not(.won)", "A draw");
    await page.locator(".router-scene:not(.busy)").waitFor();
    await press(page, "Send the packet worth 1");
    await pass(page, "You win, 3 to 2", "Fool Greedy");

    await drawOpening(page);
    await assertInSight(page.getByRole("button", { name: "Finish" }));
    await press(page, "Finish");
    await sees(page, ".lane.real .title", /^Greedy ★ beaten$/);
    await pass(page, "a ratio of 3/2", "Fool PEDF");

    await drawOpening(page);
    await nextSlot(page, 1);
    await drawJob(page, 1, 2, 2);
    await press(page, "Finish");
    await pass(page, "4/3", "Be the algorithm");

    await sees(page, ".patience", "can wait a slot");
    await press(page, "Run the heavy job");
    await sees(page, ".verdict:not(.won)", /The Stop trap.*Ratio 3\/2/);
    await press(page, "Try the other job");
    await press(page, "Run the light job");
    await pass(page, /The Strike trap.*Ratio 4\/3/, "Be unpredictable");

    await sees(page, ".verdict", "Ratio 3/2. Too much Greedy");
    await slideTo(page, "ArrowLeft", "p = 3/7");
    await sees(page, ".workings", /3\/7 × 1\/3 = 1\/7.*4\/7 × 1\/4 = 1\/7/s);
    await pass(page, "Ratio 7/6. At p = 3/7", "Why nobody does better");

    await page.locator(".lines").tap();
    await sees(page, ".trap-fork", /1\/2\s*Stop.*1\/2\s*Strike/s);
    await pass(page, "Nobody can promise less than 7/6", "Can you get past 7/6?");

    await drawOpening(page);
    await finish(page);
    await sees(page, ".standing", "1 player");
    await pass(page, "7/6", "Why the coin never does worse");

    for (const next of ["Colour", "Match", "Compare", "Add up"]) {
      await assertSound(page);
      await press(page, `Next: ${next}`);
    }
    await pass(page, "Ratio 8/7 ≤ 7/6", "The theorem");

    await answer(page, "more jobs than slots");
    await sees(page, ".verdict:not(.won)", "Not that");
    await assertSound(page);
    for (const reason of ["start alike", "make both 1/7", "own heavy job"]) {
      await answer(page, reason);
    }
    await sees(page, ".card", "strikes with probability 1/α");
    await assertInSight(page.locator(".formula"));
    await pass(page, "the whole theorem", "Where the paper stops");
    await assertSound(page);

    await page.reload();
    await sees(page, "h1", "Where the paper stops");
    assert.equal(await page.locator(".lesson-path .done").count(), 10);
    const paper = await page.getByRole("link", { name: "Read the paper" }).getAttribute("href");
    assert.equal(paper, "https://arxiv.org/abs/2004.14715");
  });

  it("hand over to three weights", async (t) => {
    const page = await visit(t, "#/learn/beyond");
    for (const door of ["Break Barely-Random", "Find the best ratio", "Write a better"]) {
      await follow(page, door);
      await page.locator(".lesson").waitFor({ state: "detached" });
      await sees(page, "main", /1, 2(,| and) 4/);
      await page.goBack();
    }
  });

  it("keep the two side trips at their released addresses", async (t) => {
    await server.api.post("/sessions", { player: "Mei", alpha: 3, jobs: FIRST });
    const page = await visit(t, "#/learn/curve", { colorScheme: "dark" });
    await hears(page, ".plot .result", "α = 3: the best of 1 player is 7/6");
    await sees(page, ".terms", /Greedy\s*1.5000\s*PEDF\s*1.3333\s*Barely-Random\s*1.1667/);
    await slideTo(page, "ArrowRight", "α = 1+√2");
    await pass(page, "cuts that to 1.172", "Where the paper stops");

    await follow(page, "Peek at the coin");
    await drawOpening(page);
    await nextSlot(page, 1);
    await sees(page, ".meter .fraction", "7");
    assert.equal(await page.locator(".meter.reached").count(), 0);
    const ranFirst = await page.locator('[data-lane="Real moves"] .tile').getAttribute("data-job");
    if (ranFirst === "0") await drawJob(page, 1, 2, 2);
    await finish(page);
    await pass(page, `realized ratio of ${ranFirst === "0" ? "4/3" : "3/2"}`, "Where the paper");
  });

  it("say what the player did after a miss, and draw the right move", async (t) => {
    const page = await visit(t, "#/learn/greedy", { ...TOUCH, colorScheme: "dark" });
    const ghosts = page.locator(".timeline .ghost");
    await drawJob(page, 0, 2, 1);
    await drawJob(page, 0, 2, 2);
    assert.equal(await ghosts.count(), 0);
    await press(page, "Finish");
    await sees(page, ".verdict:not(.won)", "Greedy earned 3, as much as OPT");
    await sees(page, ".verdict", "Your light job had deadline 2. It needs deadline 1");
    await ghosts.waitFor();
    await assertSound(page);

    await press(page, "Try again");
    await ghosts.nth(1).waitFor();
    assert.equal(await page.locator(".bar, .lesson-path .done").count(), 0);
    await drawOpening(page);
    await ghosts.first().waitFor({ state: "detached" });
    await drawJob(page, 0, 4, 2);
    await press(page, "Finish");
    await sees(page, ".verdict", /earned 4 to OPT’s 5.*added 1 more job/);

    for (const [more, slip] of [
      [[], "You released no second heavy job"],
      [[0, 2, 2], "Your second heavy job came in slot 0. Press Next slot first"],
    ]) {
      await open(page, "#/learn/coin");
      await open(page, "#/learn/pedf");
      await drawOpening(page);
      if (more.length > 0) await drawJob(page, ...more);
      await press(page, "Finish");
      await sees(page, ".verdict:not(.won)", slip);
    }
  });

  it("show the server's own figures at every stop of both sliders", async (t) => {
    const page = await visit(t, "#/learn/coin", { colorScheme: "dark" });
    const slider = page.getByRole("slider");
    const traps = [FIRST, [...FIRST, job(1, 2, "heavy")]];
    for (let step = 0; step <= 14; step++) {
      await slider.fill(String(step));
      const p = `${step}/14`;
      const results = await Promise.all(
        traps.map((jobs) => server.api.post("/evaluate", { p, jobs })),
      );
      const [worse] = results.map(({ ratio }) => ratio).sort((a, b) => b.value - a.value);
      await sees(page, ".verdict", `Ratio ${worse.exact}.`);
    }
    await assertSound(page);
    await open(page, "#/learn/mixture");
    for (let step = 1; step < 12; step++) {
      await slider.fill(String(step));
      const odds = [12 - step, step];
      const instances = traps.map((jobs, index) => ({ probability: `${odds[index]}/12`, jobs }));
      const { ratio } = await server.api.post("/bounds", { instances, store: false });
      await sees(page, ".verdict", `Ratio ${ratio.exact}.`);
    }
    await assertSound(page);
  });

  it("explain a term at a tap, and take keys alone, with motion", async (t) => {
    const page = await visit(t, "#/learn", { ...TOUCH, reducedMotion: "no-preference" });
    await page.locator(".term", { hasText: "packet" }).tap();
    await sees(page, ".meaning", "A small piece of a message");
    await assertInSight(page.locator(".meaning"));
    assert.deepEqual(await violationsOn(page), []);
    await page.locator("h1").tap();
    assert.equal(await page.locator(".meaning").count(), 0);

    await pressByKeys(page, /^router$/);
    await sees(page, ".meaning", "passes messages on");
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".meaning").count(), 0);
    await pressByKeys(page, "Start the router");
    await pressByKeys(page, "Send the packet worth 1");
    await sees(page, ".verdict.won", "You win");
    await pressByKeys(page, "Next: ");
    await sees(page, "h1", "Fool Greedy");
  });

  it("have a hint for No rush that reaches par", async (t) => {
    const page = await visit(t, "#/challenges/no-rush");
    const { hint } = await server.api.get("/challenges/no-rush/hint");
    assert.match(hint, /In slot 0, release two light jobs that need the first two slots, and two /);
    assert.match(hint, /two heavy jobs that could wait for the two slots after those/);
    for (const weight of [1, 1, 2, 2]) await drawJob(page, 0, weight === 1 ? 2 : 4, weight);
    const { result, ranking } = await server.api.get(`/sessions/${await finish(page)}`);
    assert.deepEqual([result.ratio.exact, ranking.reached_par], ["7/6", true]);
  });
});
