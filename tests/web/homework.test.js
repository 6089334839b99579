// Homework of several kinds, set and solved on the page while solutions are hidden.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { greedy, tableOf } from "../support/algorithms.js";
import { drawOpening, finish, follow, press, sees, signIn } from "./actions.js";
import { open, REFUSALS, sharedSite } from "./browser.js";

describe("homework with an algorithm", () => {
  const { server, visit } = sharedSite();

  function assign(id, challenges) {
    const problems = challenges.map((challenge) => ({ challenge, points: 10 }));
    const fairPlay = { hide_solutions: true, solvers_off: true };
    return server.admin.post("/admin/assignments", { id, title: id, problems, ...fairPlay });
  }

  it("leads a student from problem to problem, and keeps their points up to date", async (t) => {
    await assign("mixed", ["algorithm-no-coin", "fool-greedy"]);
    const { students } = await server.admin.post("/admin/roster", "keen@college.example");
    const page = await visit(t, new URL(students[0].link).hash, { tolerate: REFUSALS });
    await follow(page, "Fool Greedy");
    await drawOpening(page);
    await finish(page);
    assert.equal(await page.getByText("checked the coin").count(), 0, "Greedy has no coin");
    await follow(page, "Next problem");
    await sees(page, "h1", "Your own algorithm");
    await sees(page, ".homework-line", "You have 10 of 20 points");
    await press(page, "PEDF");
    await press(page, "Find its worst case");
    await sees(page, ".algorithm-desk", "turned the solvers off");
    await press(page, "Put it on the board");
    await sees(page, ".homework-line", "You have 20 of 20 points");
    assert.deepEqual(await page.locator(".algorithm-yardsticks dt").allInnerTexts(), [
      "Yours",
      "Par",
    ]);
  });

  it("lets an author who is not on the roster claim a name and attack their own", async (t) => {
    await assign("hiding", ["algorithm-one-coin"]);
    const page = await visit(t, "#/write", { tolerate: REFUSALS });
    await press(page, "Find its worst case");
    await press(page, "Put it on the board");
    const own = await page.getByRole("link", { name: "Its page" }).getAttribute("href");
    await follow(page, "Claim your name");
    await press(page, "Claim this name");
    await sees(page, "h2", "This name is yours");
    await open(page, own);
    const name = `Algorithm ${own.split("/").at(-1).slice(0, 8)}`;
    await sees(page, "h1", name);
    await follow(page, "Attack it: par 3/2");
    await sees(page, "h1", `Make ${name} regret it`);
    await sees(page, ".buffer h2", "The algorithm in slot 0");
    await drawOpening(page);
    await finish(page);
    await sees(page, ".decided", "decided in slot 0");
  });

  it("lets the host set an algorithm problem, and hide an entry to it", async (t) => {
    const host = await visit(t, "#/admin/challenges");
    await signIn(host);
    await host.getByText("Add a challenge").click();
    await host.getByLabel("Title", { exact: true }).fill("Router");
    await host.getByLabel("The task").selectOption("algorithm");
    await press(host, "Ask the solver for the par");
    await sees(host, ".witness", "without a coin reaches 4/3");
    await press(host, "Add the challenge");
    await sees(host, ".entries h3", "Router");

    const entry = { ...tableOf(greedy), player: "Rude", challenge: "router" };
    await server.api.post("/algorithms", entry);
    await open(host, "#/admin/boards");
    await host.getByLabel("Board", { exact: true }).selectOption("router");
    await sees(host, ".standings tr", "Rude");
    await press(host, "Hide entry");
    await sees(host, '[aria-label="Hidden"] tr', "one entry on Router");
    assert.equal((await server.api.get("/leaderboard?challenge=router")).players, 0);
  });
});
