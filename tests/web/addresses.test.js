// Where an address leads: on a first visit, on a return, when shared, and after Back.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { drawJob, follow, knob, press, sees, seesJob, seesRatio } from "./actions.js";
import { open, REFUSALS, settled, sharedSite } from "./browser.js";

describe("addresses", () => {
  const { server, visit } = sharedSite();

  it("sends a newcomer to the lessons, and a player back to the game", async (t) => {
    const page = await visit(t, "");
    assert.match(page.url(), /#\/learn/);
    await sees(page, "#sections", /^ ?Learn Play Compete Lab ?$/);
    await follow(page, /^Play$/);
    await drawJob(page, 0, 2, 2);
    await page.goto(server.url);
    await seesJob(page, "heavy, release 0, deadline 2");
  });

  it("keeps every released address", async (t) => {
    const page = await visit(t, "#/play?opponent=pedf&weights=1,2,4");
    await sees(page, "h1", "PEDF");
    const headings = {
      challenges: "Challenges",
      "leaderboard?challenge=fool-greedy": "Fool Greedy",
      overall: "Overall",
      sandbox: "Sandbox",
      "solver?max_span=3": "Solver",
      bounds: "Mixtures",
      api: "API",
    };
    for (const [address, heading] of Object.entries(headings)) {
      await open(page, `#/${address}`);
      await sees(page, "h1", heading);
    }
    for (const step of ["greedy", "pedf", "dilemma", "coin", "bound", "curve", "adaptive"]) {
      await open(page, `#/learn/${step}`);
      assert.ok(page.url().endsWith(`#/learn/${step}`));
    }
  });

  it("shares a sandbox, and comes back to it from an example", async (t) => {
    const page = await visit(t, "#/sandbox?weights=1,5/2&opponent=greedy");
    await knob(page, 1, 1).click();
    await knob(page, "5/2", 2).click();
    await seesRatio(page, "7/5");
    const address = new URL(page.url()).hash;
    await follow(page, "PEDF’s trap");
    await seesRatio(page, "4/3");
    await page.goBack();
    await seesRatio(page, "7/5");

    const other = await visit(t, address);
    await seesRatio(other, "7/5");
    await open(other, "#/sandbox?jobs=0-1-1,3-2-1");
    await sees(other, ".lede", "“3-2-1” is no job");
  });

  it("shares a solver's run, and shows it again after Back without solving", async (t) => {
    const page = await visit(t, "#/solver?min_span=2&max_span=2");
    await press(page, "Solve");
    await seesRatio(page, "28/25");
    const address = new URL(page.url()).hash;
    await press(page, "Open in sandbox");
    await sees(page, "h1", "Sandbox");
    page.on("request", (request) => assert.doesNotMatch(request.url(), /solve$/));
    await page.goBack();
    await settled(page);
    await sees(page, ".meter", /Worst case, proven28\/25/);
    await seesRatio(await visit(t, address), "28/25");
  });

  it("shares a mixture, with each reply's payoff and its best probabilities", async (t) => {
    const page = await visit(t, "#/bounds?weights=1,3&odds=9;1&jobs=0-1-1,0-2-3;0-1-1,0-2-3,1-2-3");
    await seesRatio(page, "21/20");
    await sees(page, ".replies tbody", /^1 by 1444 ★3 by 23633\/10$/);
    await press(page, "Best probabilities");
    await seesRatio(page, "7/6");
    await sees(page, ".replies tbody", /^1 by 1444 ★3 by 2364 ★$/);

    const other = await visit(t, new URL(page.url()).hash);
    await seesRatio(other, "7/6");
    assert.equal(await other.getByLabel("Probability of Instance 1").inputValue(), "1/3");
    await press(other, "Best probabilities");
    await sees(other, ".notice", "No other probabilities prove more than 7/6");
  });

  it("that lead nowhere say so in the page's words, and offer a way out", async (t) => {
    const page = await visit(t, "#/challenges/nope", { tolerate: REFUSALS });
    await sees(page, ".lede", /^There is no challenge "nope". Check that the address was copied/);
    await open(page, "#/games/0");
    await sees(page, ".lede", /^There is no game with this id. Check that the address .* expires/);
    for (const path of ["bounds", "algorithms"]) {
      await open(page, `#/${path}/0`);
      await sees(page, ".lede", /^There is no \w+ with this id. Check that the address [^.]*\.$/);
    }

    await open(page, "#/carry/mistyped");
    await sees(page, ".lede", "No player has this token");
    await follow(page, "Your name and games");
    await page.getByLabel("Name", { exact: true }).fill("");
    await press(page, "Claim this name");
    await sees(page, ".error", "Type a name first.");
  });

  it("lead a newcomer to a game, and store no game without a job", async (t) => {
    const page = await visit(t, "#/sandbox");
    await press(page, "Play it for the board");
    await sees(page, ".notice", "Add a job first");
    await open(page, "#/you");
    await follow(page, "Play one.");
    await sees(page, "h1", "Make Barely-Random regret it");
  });
});
