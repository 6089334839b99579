// A teacher's whole way from a roster to marks, a student's beside it, and a live round.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { csvRecords, csvRows, enrol, rosterPath } from "../support/course.js";
import { FIRST, MIDDLING, openGame } from "../support/games.js";
import {
  drawOpening,
  finish,
  follow,
  hashOf,
  HOSTILE,
  knob,
  nextSlot,
  press,
  saved,
  sees,
  signIn,
} from "./actions.js";
import { open, REFUSALS, settled, sharedSite, TOUCH, violationsOn } from "./browser.js";

const type = (page, label, text) => page.getByLabel(label, { exact: true }).fill(text);

async function hostAt(visit, t, hash, options) {
  const page = await visit(t, hash, { tolerate: REFUSALS, locale: "en-GB", ...options });
  page.on("dialog", (dialog) => dialog.accept());
  await signIn(page);
  await page.locator(".host").waitFor();
  return page;
}

/** The texts of the QR codes that `action` makes the page ask for. */
async function codesAskedFor(page, action) {
  const [request] = await Promise.all([page.waitForRequest(/qr-codes/), action()]);
  return request.postDataJSON().texts;
}

describe("a course", () => {
  const { server, visit } = sharedSite();

  it("goes from a roster file to marks, on the page alone", async (t) => {
    const host = await hostAt(visit, t, "#/admin", { timezoneId: "Asia/Tokyo" });
    await follow(host, "Start here");
    await host.getByLabel("Roster file").setInputFiles(rosterPath("canvas.csv"));
    await sees(host, '[aria-label="Preview"] tr', /Bêta, Sample.*0070012/);
    assert.deepEqual((await server.admin.get("/admin/roster")).students, []);
    await press(host, "Import 2 students");
    await sees(host, ".caution", "works only on this computer");
    const links = csvRecords(await saved(host, "Save for a mail merge"));
    assert.deepEqual([links[0].id, links[0].email], ["0070011", "a@college.example"]);
    assert.deepEqual(await violationsOn(host), []);
    assert.deepEqual(
      await codesAskedFor(host, () => follow(host, "Print slips")),
      links.map(({ link }) => link),
    );
    await sees(host, ".slips li:has(.qr-code path[d^=M0])", /Alpha, Sample/);

    await follow(host, "Assignments");
    await type(host, "Due", "2099-01-01T17:00");
    await press(host, "Choose its problems");
    await press(host, "Add it");
    await sees(host, ".entries h3", "Fool Greedy");
    await host.getByText("Write a problem of your own").click();
    await type(host, "Title", HOSTILE);
    await type(host, "Par", "7/5");
    await press(host, "Add this problem");
    await sees(host, ".error", /Nobody can reach this par.*7\/6/);
    await press(host, "Ask the solver for the par");
    await sees(host, ".witness", /reaches 7\/6.*nothing does better/);
    await host.locator(".witness .bar").first().waitFor();
    await type(host, "Points", "20");
    await press(host, "Add this problem");
    await sees(host, ".entries h3", HOSTILE);
    await sees(host, ".caution", "What this cannot prevent");
    assert.deepEqual(await violationsOn(host), []);

    await host.getByRole("link", { name: "Try it" }).last().click();
    await drawOpening(host);
    await finish(host);
    await open(host, "#/admin/assignment?id=homework-1");
    await press(host, "Publish");
    await sees(host, "button", "Not started (2)");
    const [{ closes_at, problems }] = (await server.api.get("/assignments")).assignments;
    assert.equal(closes_at, "2099-01-01T08:00:00.000Z");
    const { challenge } = problems[1];

    await server.admin.post("/admin/roster/access", { roster_only: true });
    const student = await visit(t, hashOf(links[0].link), {
      ...TOUCH,
      locale: "en-GB",
      timezoneId: "Europe/Paris",
    });
    await sees(student, "h1", "Alpha, Sample");
    await sees(student, ".card", /Due .*2099.*\b0?9:00.*0 of 30 points/);
    assert.deepEqual(await violationsOn(student), []);
    await type(student, "Alias", "Heron");
    await press(student, "Change my alias");
    await student.locator("#player bdi", { hasText: "Heron" }).waitFor({ state: "attached" });
    await follow(student, HOSTILE);
    await knob(student, 1, 1).tap();
    await knob(student, 2, 2).tap();
    await finish(student);
    await sees(student, ".homework-line", "You have 20 of 30 points");
    await follow(student, "Homework 1");
    await sees(student, ".homework li", /your best 7\/6.*✓ 20 of 20/);

    const other = server.api.as(links[1].link.split("/").at(-1));
    await openGame(other, { challenge: "fool-greedy" }, FIRST);
    await other.post("/sessions", { challenge, jobs: MIDDLING });
    await sees(host, ".class-grid tr", /Bêta.*trying.*35\/32.*1 try.*11\.24/);
    await sees(host, ".class-grid tr", /Alpha.*not started.*✓ 7\/6/);
    assert.deepEqual(await violationsOn(host), []);
    for (const [cell, title] of [
      ["✓ 7/6", "Heron against"],
      ["trying", "The unfinished game"],
    ]) {
      await follow(host, cell);
      await sees(host, "h1", title);
      await host.goBack();
    }

    await server.admin.post("/admin/assignments/homework-1", { closes_at: "now" });
    await other.post("/sessions", { challenge, jobs: FIRST });
    await sees(host, ".class-grid tr", /late: 7\/6.*20 with late work/);
    const totals = async (button) => csvRows(await saved(host, button)).map((row) => row.at(-1));
    assert.deepEqual(await totals("For Canvas"), ["Homework 1", "20", "11.24"]);
    await host.getByRole("button", { name: "Extend" }).last().click();
    await type(host, "Their deadline", "2099-02-01T17:00");
    await press(host, "Set the extension");
    await sees(host, ".class-grid tr", /Bêta.*until 1 Feb/);
    assert.deepEqual(await totals("For Moodle"), ["Homework 1", "20", "20"]);

    await follow(host, "Roster");
    await press(host, "I have saved them");
    await press(host, "New link");
    await sees(host, "h2", "Hand out 1 personal link");
    await host.getByRole("button", { name: "Erase" }).last().click();
    await sees(host, "h2", /^1 student$/);
    const stranger = await visit(t, "#/play", { tolerate: REFUSALS });
    await sees(stranger, ".lede", "only for the students");
    await stranger.goto(await host.getByLabel("The link of Alpha, Sample").inputValue());
    await sees(stranger, ".card", "20 of 30 points");
    await host.getByLabel("Close this server").uncheck();
    await sees(host, ".notice", "Anyone gets in now");
  });

  it("warns a guest off the homework, and starts afresh once their link is opened", async (t) => {
    const problems = [{ challenge: "fool-pedf", points: 10 }];
    await server.admin.post("/admin/assignments", { id: "early", title: "Early", problems });
    const { students } = await server.admin.post("/admin/roster", "eager@college.example");
    const page = await visit(t, "#/challenges/fool-pedf");
    await sees(page, ".homework-line", "open your personal link first");
    await knob(page, 1, 1).click();
    await nextSlot(page, 1);
    await open(page, hashOf(students[0].link));
    await follow(page, "Fool PEDF");
    await knob(page, 1, 1).click();
    await knob(page, 3, 2).click();
    await nextSlot(page, 1);
    await knob(page, 3, 2).click();
    await finish(page);
    await sees(page, ".homework-line", "You have 10 of 10 points");
  });

  it("shows the host identical solutions, and lets them correct a par", async (t) => {
    const problems = [{ challenge: "typo", points: 10 }];
    await server.admin.post("/admin/challenges", { id: "typo", title: "Tpyo", par: "7/6" });
    await server.admin.post("/admin/assignments", { id: "two", title: "Two", problems });
    for (const { api } of await enrol(server, 2)) {
      await api.post("/sessions", { challenge: "typo", jobs: MIDDLING });
    }
    const host = await hostAt(visit, t, "#/admin/assignment?id=two");
    await host.getByText("Correct its text or par").click();
    await host.locator(".entries").getByLabel("Title").fill("Typo");
    await host.locator(".entries").getByLabel("Par", { exact: true }).fill("9/8");
    await press(host, "Save the correction");
    await sees(host, ".entries li", /Typo.*Par 9\/8/);
    await press(host, "Save");
    await sees(host, ".class-grid tr", /Nr0.*35\/32.*7\.5/);
    await sees(host, ".entries li", /the same 4 jobs.*Nr0.*Nr1/);
  });
});

describe("a live round", () => {
  const { server, visit } = sharedSite();

  it("takes a phone from the scan to a move with no typing, and ends in a replay", async (t) => {
    const host = await hostAt(visit, t, "#/admin/live");
    const [scanned] = await codesAskedFor(host, () => press(host, "Start the round"));
    await sees(host, ".round-clock", /^(10:00|9:\d\d)$/);
    await sees(host, ".round-way-in", `127.0.0.1:${server.port}/live`);

    const phone = await visit(t, hashOf(scanned), TOUCH);
    await sees(phone, "h1", "Fool Greedy");
    await knob(phone, 1, 1).tap();
    await knob(phone, 2, 2).tap();
    await press(phone, "Finish");
    await sees(phone, ".notice", "3/2 reaches the par. You are number 1 of 1.");
    assert.deepEqual(await violationsOn(phone), []);

    const typist = await visit(t, "#/homework", TOUCH);
    await typist.goto(`${server.url}/live`);
    await typist.waitForURL(scanned);
    await settled(typist);
    await sees(host, ".round-counts", /2 joined.*1 solved/);
    await sees(host, ".histogram", "par 3/2");
    assert.deepEqual(await violationsOn(host), []);
    const overflow = () => document.documentElement.scrollHeight - innerHeight;
    assert.equal(await host.evaluate(overflow), 0, "the projector needs no scrolling");

    await press(host, "One more minute");
    await sees(host, ".round-clock", /^10:\d\d$/);
    await press(host, "End now");
    await sees(host, ".round-best h2", /The best game, by .*3\/2 with 2 jobs/);
    await sees(host, ".round-best .place", "Slot 1");
    await phone.reload();
    await sees(phone, ".card", /Time is up.*You are number 1 of 1/);
  });
});
