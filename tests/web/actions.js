// What a visitor does on the page, and what they see.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { ADMIN_TOKEN } from "../support/server.js";
import { open, PATIENCE_MS } from "./browser.js";
import { shownTexts } from "./shown.js";

const POLL_MS = 25;

export const press = (page, name) =>
  page.getByRole("button", { name, exact: true }).first().click();
export const follow = (page, name) => page.getByRole("link", { name }).first().click();

/**
 * Waits until an element that matches the selector shows the text, and says what it saw if none
 * does. Text that is hidden, kept for screen readers or shut in a drawer does not count.
 */
export async function sees(page, selector, wanted) {
  const holds = (text) => (wanted instanceof RegExp ? wanted.test(text) : text.includes(wanted));
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    // A page that is reloading has nothing to show yet.
    const seen = await page.evaluate(shownTexts, selector).catch((error) => {
      if (!/context was destroyed/.test(error.message)) throw error;
      return [];
    });
    if (seen.some(holds)) return;
    if (Date.now() > deadline) {
      assert.fail(`no ${selector} shows ${wanted}; saw ${JSON.stringify(seen)} at ${page.url()}`);
    }
    await sleep(POLL_MS);
  }
}

/** Waits for text that only a screen reader gets: an announcement, or the title of a shape. */
export async function hears(page, selector, hasText) {
  await page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
}

/** Waits for a job's bar on the time line. */
export const seesJob = (page, hasText) => hears(page, ".bar:visible title", hasText);

export const seesRatio = (page, exact) => sees(page, ".meter .fraction", new RegExp(`^${exact}$`));

/** Whether an element is wholly on screen with nothing over it, without any scrolling. */
export const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const above = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return top >= 0 && Math.floor(bottom) <= innerHeight && element.contains(above);
  });

/** How wide the page is, with whatever sticks out of the screen. */
export const widthOf = (page) => page.evaluate(() => document.documentElement.scrollWidth);

export const nextFrame = (page) => page.evaluate(() => new Promise(requestAnimationFrame));

/** Where a time lies on the screen, at the height of an element of the time line. */
export async function pointOn(page, selector, time) {
  const row = page.locator(selector);
  await row.waitFor({ state: "attached" });
  await row.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await nextFrame(page);
  return row.evaluate((element, wanted) => {
    const middleOf = (each) => {
      const { left, width, top, height } = each.getBoundingClientRect();
      return { x: left + width / 2, y: top + height / 2 };
    };
    const ticks = [...element.closest(".canvas").querySelectorAll(".tick")].slice(0, 2);
    const [first, second] = ticks.map((tick) => ({ ...middleOf(tick), at: +tick.textContent }));
    const cell = (second.x - first.x) / (second.at - first.at);
    return { x: first.x + (wanted - first.at) * cell, y: middleOf(element).y };
  }, time);
}

/** A point inside a slot. On a rail, it is nearest to the deadline that ends the slot. */
export const pointAt = (page, selector, slot) => pointOn(page, selector, slot + 0.6);

export const rail = (weight) => `.rail[data-weight="${weight}"] .track`;

async function dragBetween(page, selector, fromTime, toTime) {
  const from = await pointOn(page, selector, fromTime);
  const to = await pointOn(page, selector, toTime);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 2 });
  await page.mouse.up();
}

export const drag = (page, selector, fromSlot, toSlot) =>
  dragBetween(page, selector, fromSlot + 0.6, toSlot + 0.6);

/** Drags a job along its rail, and waits for its bar. */
export async function drawJob(page, release, deadline, weight) {
  await page.locator(".rail").first().waitFor();
  const id = await page.locator(".bar").count();
  await dragBetween(page, rail(weight), release, deadline);
  await hears(page, `.bar[data-job="${id}"] title`, `release ${release}, deadline ${deadline}`);
}

/** The round button on a weight's rail that makes a job with this deadline. */
export const knob = (page, weight, deadline) =>
  page.locator(`.rail[data-weight="${weight}"] .knob[data-slot="${deadline}"]`);

/** The two jobs that both of the paper's instances start with. */
export async function drawOpening(page) {
  await drawJob(page, 0, 1, 1);
  await drawJob(page, 0, 2, 2);
}

export async function nextSlot(page, slot) {
  await press(page, "Next slot");
  await hears(page, ".timeline [aria-live]", `Slot ${slot}.`);
}

/** Finishes the game, and gives its id. */
export async function finish(page) {
  await press(page, "Finish");
  await page.locator(".reveal").waitFor();
  return page.url().split("/").at(-1);
}

export async function takeName(page, name, button = "Use it as a guest") {
  await open(page, "#/you");
  await page.getByLabel("Name", { exact: true }).fill(name);
  await press(page, button);
  await sees(page, "h1", name);
}

/** Fills in the host's form, and sends it. */
export async function signIn(page, token = ADMIN_TOKEN) {
  await page.getByLabel("Admin token").fill(token);
  await press(page, "Sign in");
}

/** The part of an address that `visit()` and `open()` take. */
export const hashOf = (address) => new URL(address).hash;

/** The text of the file that a button saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFile(await download.path(), "utf8");
}

export function importFile(page, name, bytes) {
  const file = { name, mimeType: "text/plain", buffer: Buffer.from(bytes) };
  return page.getByLabel("File", { exact: true }).setInputFiles(file);
}

/** A name that would run as a script if the page ever took it for markup. */
export const HOSTILE = "<img src=x onerror=alert(1)>";
