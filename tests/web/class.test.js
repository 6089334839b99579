// Claimed names, and the host's view.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { claim, FIRST } from "../support/games.js";
import { run } from "../support/program.js";
import {
  drawOpening,
  finish,
  follow,
  hashOf,
  hears,
  HOSTILE,
  press,
  saved,
  sees,
  signIn,
  takeName,
} from "./actions.js";
import { open, REFUSALS, sharedSite, violationsOn } from "./browser.js";

describe("a class", () => {
  const { server, visit } = sharedSite();

  it("claims a name in one step, and carries it to another browser", async (t) => {
    const home = await visit(t, "#/you");
    await takeName(home, "Zoë", "Claim this name");
    const address = await home.getByLabel("Your link", { exact: true }).inputValue();

    const school = await visit(t, hashOf(address));
    await sees(school, "#player", /^Zoë $/);
    assert.equal(hashOf(school.url()), "#/you");
    await follow(school, "Play");
    await drawOpening(school);
    const { player, guest } = await server.api.get(`/sessions/${await finish(school)}`);
    assert.deepEqual({ player, guest }, { player: "Zoë", guest: false });
    await press(school, "Copy as curl");
    const command = await school.getByLabel("The curl command").inputValue();
    const token = address.split("/").at(-1);
    assert.ok(!command.includes(token));
    const { stdout } = await run("sh", ["-c", command], { env: { BARELY_TOKEN: token } });
    assert.equal(JSON.parse(stdout).guest, false);
    await open(home, "#/leaderboard");
    await sees(home, "tr.marked", /^1Zoë you/);
  });

  it("keeps this browser's games on claiming a name, and gives a namesake none", async (t) => {
    const page = await visit(t, "#/challenges/fool-greedy");
    await takeName(page, "Keeper");
    await open(page, "#/challenges/fool-greedy");
    await drawOpening(page);
    await finish(page);
    const standing = async () =>
      (await server.api.get("/overall")).entries.map((e) => [e.player, e.guest, e.points]);
    await takeName(await visit(t, "#/you"), "Keeper", "Claim this name");
    assert.deepEqual(await standing(), [["Keeper", true, 100]]);
    await takeName(page, "Finder", "Claim this name");
    assert.deepEqual(await standing(), [["Finder", false, 100]]);
  });

  it("refuses a claimed name under the field, to a guest too", async (t) => {
    await claim(server.api, "Taken");
    const page = await visit(t, "#/you", { tolerate: REFUSALS });
    await page.getByLabel("Name", { exact: true }).fill("TAKEN");
    for (const button of ["Claim this name", "Use it as a guest"]) {
      await Promise.all([page.waitForResponse(/players|bounds/), press(page, button)]);
      await sees(page, "form :is(.error, .notice.bad)", /\w/);
    }
    assert.doesNotMatch(await page.locator("#player").textContent(), /taken/i);
  });

  it("opens no session for a guest's name, and only one for a reloaded first screen", async (t) => {
    const page = await visit(t, "#/play");
    const commitment = await page
      .locator(".side")
      .getByText(/^[0-9a-f]{64}$/)
      .textContent();
    const opened = [];
    page.on("request", (request) => request.url().endsWith("/sessions") && opened.push(request));
    await page.reload();
    await hears(page, ".side", commitment);
    await takeName(page, "Passer-by");
    assert.equal(opened.length, 0);
  });

  it("takes the host from a new challenge to its closing and its CSV", async (t) => {
    const host = await visit(t, "#/admin", { tolerate: REFUSALS, timezoneId: "Asia/Tokyo" });
    await signIn(host, "a guess");
    await sees(host, "form :is(.error, .notice.bad)", /token/);
    await signIn(host);
    await follow(host, "Challenges");
    await host.getByText("Add a challenge").click();
    const fields = {
      Title: HOSTILE,
      Id: "week-1",
      Story: "Two jobs.",
      Hint: "One is urgent.",
      "Most jobs": "2",
      Par: "7/6",
      Opens: "2099-01-01T09:00",
    };
    for (const [label, value] of Object.entries(fields)) {
      await host.getByLabel(label, { exact: true }).fill(value);
    }
    await host.getByLabel("Hide solutions until it closes").check();
    await press(host, "Add the challenge");
    await sees(host, ".entries h3", `${HOSTILE} upcoming`);
    assert.equal((await server.api.get("/challenges/week-1")).opens_at, "2099-01-01T00:00:00.000Z");
    assert.deepEqual(await violationsOn(host), []);

    const student = await visit(t, "#/challenges/week-1", { tolerate: REFUSALS });
    await sees(student, ".empty", "This challenge opens");
    await press(host, "Open now");
    await sees(host, ".entries h3", /open$/);
    await takeName(student, "Ravi");
    await open(student, "#/challenges/week-1");
    await drawOpening(student);
    await finish(student);
    await sees(student, ".standing", "par reached");
    await follow(student, "See the board");
    await sees(student, "tr.marked:not(:has(a))", "Ravi");

    await press(host, "Close now");
    await sees(host, ".entries h3", /closed$/);
    await sees(student, "tr.marked a", "Ravi");
    assert.match(await saved(host, "Results as CSV"), /Ravi/);
    assert.match(await saved(host, "Every challenge’s results as CSV"), /week-1/);

    await host.getByText("Opening hours").click();
    await host.locator(".entries").getByLabel("Closes").fill("");
    await press(host, "Set the hours");
    await sees(host, ".entries h3", /open$/);
    await press(host, "Show solutions");
    await sees(host, ".entries button", "Hide solutions");
  });

  it("lets the host hide an entry or a player, and bring them back", async (t) => {
    const { ranking } = await server.api.post("/sessions", {
      player: "Rude and long-winded",
      opponent: "edf",
      jobs: FIRST,
    });
    const host = await visit(t, "#/admin/boards");
    await signIn(host);
    await host.getByLabel("Board", { exact: true }).selectOption(ranking.board);
    await host.setViewportSize({ width: 360, height: 740 });
    await sees(host, ".standings tr", "Rude");
    const overflow = await host
      .locator(".standings")
      .evaluate((table) => table.scrollWidth - table.clientWidth);
    assert.equal(overflow, 0, "the buttons fit on a phone");
    for (const [button, scope] of [
      ["Hide entry", "one entry on EDF"],
      ["Hide player", "everywhere"],
    ]) {
      await sees(host, ".standings tr", "Rude");
      await press(host, button);
      await sees(host, '[aria-label="Hidden"] tr', scope);
      assert.equal((await server.api.get(`/${ranking.url}`)).players, 0);
      await press(host, "Restore");
      await sees(host, ".empty", "Nothing is hidden");
    }
  });

  it("lets the host give a player a new link", async (t) => {
    await claim(server.api, "Forgetful");
    const host = await visit(t, "#/admin/boards");
    await signIn(host);
    await host.getByLabel("Claimed name").fill("Forgetful");
    await press(host, "Make a new link");
    const player = await visit(
      t,
      hashOf(await host.getByLabel("The player’s new link").inputValue()),
    );
    await sees(player, "h1", "Forgetful");
  });
});
