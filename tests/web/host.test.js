// What the host's pages say when a step would not do what the host expects.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FAR, enrol } from "../support/course.js";
import { FIRST, HARMLESS, MIDDLING, claim, openGame } from "../support/games.js";
import { ADMIN_TOKEN } from "../support/server.js";
import { drawOpening, follow, press, sees } from "./actions.js";
import { open, sharedSite } from "./browser.js";

describe("the host's pages", () => {
  const { server, visit } = sharedSite();
  const { api, admin } = server;

  async function hostAt(t, hash) {
    const page = await visit(t, hash, { locale: "en-GB", timezoneId: "UTC" });
    await page.getByLabel("Admin token").fill(ADMIN_TOKEN);
    await press(page, "Sign in");
    return page;
  }

  it("follow an assignment into the grid, the challenges and a live round", async (t) => {
    const [student] = await enrol(server, 1);
    await admin.post("/admin/challenges", { id: "own", title: "Own", par: "7/6" });
    const problems = ["own", "fool-greedy"].map((challenge) => ({ challenge, points: 10 }));
    const closes_at = "2099-01-10T12:00Z";
    await admin.post("/admin/assignments", { id: "hw", title: "Week 1", problems, closes_at });
    await student.api.post("/sessions", { challenge: "own", jobs: MIDDLING });
    await openGame(student.api, { challenge: "fool-greedy" }, HARMLESS);

    const host = await hostAt(t, "#/admin/grid?id=hw");
    await sees(host, ".class-grid td", "ratio 35/32, 5.62 points");
    await press(host, "Extend");
    await host.getByLabel("Their deadline").fill("2099-01-09T12:00");
    await press(host, "Set the extension");
    await sees(host, ".error", "must end after the class’s deadline");
    await host.getByLabel("Their deadline").fill("2099-01-11T12:00");
    await press(host, "Set the extension");
    await sees(host, ".class-grid button", "until 11 Jan");
    await admin.post("/admin/assignments/hw", { closes_at: FAR });
    await follow(host, "trying");
    await sees(host, "h1", "The unfinished game of Student Nr0");
    await host.goBack();
    await sees(host, ".class-grid button", /^Extend$/);

    await open(host, "#/admin/challenges");
    await sees(host, ".entries li", "It is a problem of Week 1");
    const buttons = await host.locator(".entries .row button:visible").allTextContents();
    assert.deepEqual(buttons, ["Results as CSV", "Play it live"]);
    const [warning] = await Promise.all([
      host.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message())),
      press(host, "Play it live"),
    ]);
    assert.match(warning, /“Week 1”.*best game to everyone/);
    await open(host, "#/admin/live");
    await api.refused("not_found", "GET", "/rounds/latest");

    await claim(api, "Forgetful");
    await host.getByLabel("The address that students open").fill("class.example:8080");
    await follow(host, "Boards");
    await host.getByLabel("Claimed name").fill("Forgetful");
    await press(host, "Make a new link");
    const address = await host.getByLabel("The player’s new link").inputValue();
    assert.match(address, /^http:\/\/class\.example:8080\/#\/carry\//);

    await follow(host, "Challenges");
    await host.getByText("Add a challenge").click();
    await host.getByLabel("Most jobs").fill("6");
    await follow(host, "Challenges");
    assert.equal(await host.getByLabel("Most jobs").inputValue(), "6", "its own tab keeps a form");
    await press(host, "Ask the solver for the par");
    await sees(host, ".witness", "nothing does better");
    assert.equal(await host.getByLabel("The par is").inputValue(), "proven best");
  });

  it("let the host try an algorithm problem before it opens", async (t) => {
    const problem = { id: "write", title: "Write", kind: "algorithm", max_span: 2, par: "4/3" };
    await admin.post("/admin/challenges", problem);
    const problems = [{ challenge: "write", points: 10 }];
    await admin.post("/admin/assignments", { id: "next", title: "Next", problems, draft: true });
    const host = await hostAt(t, "#/admin/assignment?id=next");
    await follow(host, "Try it");
    await press(host, "PEDF");
    await press(host, "Find its worst case");
    await sees(host, "main", "par reached");
    assert.equal(await host.getByRole("button", { name: "Put it on the board" }).count(), 0);
  });

  it("let the host try a mixture problem, with nothing to submit", async (t) => {
    const host = await hostAt(t, "#/admin");
    await admin.post("/admin/challenges", { id: "mix", title: "Mix", kind: "bound", par: "7/6" });
    await open(host, "#/admin/try?id=mix");
    await sees(host, ".odds", "Best probabilities");
    assert.equal(await host.getByRole("button", { name: /^Submit/ }).count(), 0);
  });

  it("warn of a live round on a closed problem for as long as an extension runs", async (t) => {
    const [, student] = await enrol(server, 2);
    await admin.post("/admin/challenges", { id: "past", title: "Past", par: "7/6" });
    const problems = [{ challenge: "past", points: 10 }];
    await admin.post("/admin/assignments", { id: "old", title: "Old", problems, closes_at: "now" });
    const extend = (closes_at) =>
      admin.post("/admin/assignments/old/extensions", { student: student.id, closes_at });
    await extend(FAR);
    const host = await hostAt(t, "#/admin/live");
    await host.getByLabel("Challenge").selectOption("past");
    const [warning] = await Promise.all([
      host.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message())),
      press(host, "Start the round"),
    ]);
    assert.match(warning, /“Old”, which is still due for some students/);
    await extend("now");
    await press(host, "Start the round");
    await host.waitForURL(/admin\/projector/);
  });

  it("end a round on a phone as soon as it finishes a game too late", async (t) => {
    const { id } = await admin.post("/admin/rounds", { challenge: "fool-greedy" });
    await api.post("/sessions", { challenge: id, player: "Early", jobs: FIRST });
    const phone = await visit(t, `#/live/${id}`);
    await drawOpening(phone);
    await admin.post(`/admin/challenges/${id}`, { closes_at: "now" });
    const started = [];
    phone.on("request", (request) => request.url().endsWith("/sessions") && started.push(request));
    await press(phone, "Finish");
    await sees(phone, ".card", "Time is up");
    assert.equal(started.length, 0);
  });
});
