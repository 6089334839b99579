// Every view, wide and narrow, light and dark: accessible, and no wider than the screen.
// With SCREENSHOTS set to a folder, each is also saved there as a picture.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "node:test";
import { FIRST, HARMLESS, MIDDLING, MIXTURE, SECOND } from "../support/games.js";
import {
  drawJob,
  drawOpening,
  finish,
  HOSTILE,
  nextFrame,
  nextSlot,
  press,
  sees,
  seesRatio,
  signIn,
  widthOf,
} from "./actions.js";
import { NARROW, open, sharedSite, violationsOn, WIDE } from "./browser.js";

const LOOKS = [
  ["wide", WIDE, "light"],
  ["narrow", NARROW, "dark"],
  ...(process.env.SCREENSHOTS
    ? [
        ["wide", WIDE, "dark"],
        ["narrow", NARROW, "light"],
      ]
    : []),
];

async function populate({ api }) {
  const games = [
    { player: "Ada", alpha: "12/5", jobs: SECOND },
    { player: "W".repeat(40), jobs: FIRST },
    { player: HOSTILE, alpha: 3, jobs: HARMLESS },
    { player: "ليلى", alpha: "2.414213562373095", jobs: FIRST },
    { player: "李明", jobs: MIDDLING },
  ];
  const played = [];
  for (const game of games) played.push(await api.post("/sessions", game));
  const mixture = await api.post("/bounds", { player: "Ada", instances: MIXTURE });
  const { challenges } = await api.get("/challenges");
  return { game: played.at(-1).id, mixture: mixture.id, challenge: challenges[0].id };
}

async function midGame(page) {
  await drawOpening(page);
  await drawJob(page, 0, 4, 1);
  await nextSlot(page, 1);
  await drawJob(page, 1, 2, 2);
}

async function solveChallenge(page) {
  await drawOpening(page);
  await finish(page);
  await open(page, "#/challenges");
}

async function addChallenge(page) {
  await signIn(page);
  await page.getByRole("button", { name: "Sign out" }).waitFor();
  await open(page, "#/admin/challenges");
  await page.getByText("Add a challenge").click();
}

/** Each view's name, its address (null to stay), and what to do there. */
const tour = ({ game, mixture, challenge }) => [
  ["first", "#/"],
  ["play", null, midGame],
  ["reveal", null, finish],
  [
    "rules",
    "#/play?weights=1,2,4&opponent=remix&mode=adaptive",
    (page) => page.getByText("Change the opponent").click(),
  ],
  [
    "replay",
    `#/games/${game}`,
    (page) => press(page, "One slot back").then(() => sees(page, ".buffer", "Will run")),
  ],
  [
    "sandbox",
    null,
    (page) => press(page, "Open in sandbox").then(() => sees(page, "td", "1.0938")),
  ],
  ["challenge", `#/challenges/${challenge}`],
  ["ladder", null, solveChallenge],
  ["leaderboard", "#/leaderboard"],
  ["projector", "#/leaderboard?by=realized&projector=1"],
  ["overall", "#/overall"],
  [
    "solver",
    "#/solver?max_span=2&weights=1,2,4",
    (page) => press(page, "Solve").then(() => seesRatio(page, "14/11")),
  ],
  ["bounds", "#/bounds", (page) => sees(page, ".node", "Slot 0")],
  ["mixture", `#/bounds/${mixture}`, (page) => sees(page, ".lane", "OPT")],
  ["optimal", "#/optimal"],
  ["api", "#/api", (page) => page.getByText("/sessions/{id}/slots", { exact: true }).click()],
  ["you", "#/you"],
  ["admin", "#/admin", addChallenge],
];

describe("every view", () => {
  const { server, visit } = sharedSite();
  let stored;

  for (const [size, viewport, colorScheme] of LOOKS) {
    it(`is accessible and fits, ${size} and ${colorScheme}`, async (t) => {
      stored ??= await populate(server);
      const page = await visit(t, "#/play", { viewport, colorScheme });
      const faults = [];
      for (const [name, address, act] of tour(stored)) {
        if (address) await open(page, address);
        await act?.(page);
        await nextFrame(page);
        if (process.env.SCREENSHOTS) {
          const path = join(process.env.SCREENSHOTS, `${name}-${size}-${colorScheme}.png`);
          await page.screenshot({ path, fullPage: true });
        }
        faults.push(...(await violationsOn(page)).map((violation) => `${name}: ${violation}`));
        const width = await widthOf(page);
        if (width > viewport.width) faults.push(`${name}: ${width} pixels wide`);
      }
      assert.deepEqual(faults, []);
    });
  }

  it("keeps the theme that was chosen, and moves only if motion is welcome", async (t) => {
    const page = await visit(t, "#/play", { colorScheme: "light" });
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await paper();
    await press(page, "Dark theme");
    await page.reload();
    await page.locator(".rail").first().waitFor();
    assert.notEqual(await paper(), light);
    await drawOpening(page);
    await finish(page);
    const animations = () =>
      page.evaluate(() => getComputedStyle(document.querySelector(".coin")).animationName);
    assert.equal(await animations(), "none");
    await page.emulateMedia({ reducedMotion: "no-preference" });
    assert.notEqual(await animations(), "none");
  });
});
