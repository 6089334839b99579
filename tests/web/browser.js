// The page in a real browser, against the real server.
//
//   const site = sharedSite();                 // inside describe()
//   const page = await site.visit(t, "#/learn");
//
// A test fails if its page logs an error, breaks the Content-Security-Policy or asks another host.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import axe from "axe-core";
import { chromium, firefox } from "playwright-core";
import { sharedServer } from "../support/server.js";

export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);

// The address bar's pop-ups cost a second of CPU in each new window. The flag replaces Playwright's
// own, so it also names the features that would reach for the network.
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "DialMediaRouteProvider",
  "MediaRouter",
  "OptimizationHints",
  "Translate",
  "HttpsUpgrades",
  "PaintHolding",
  "DestroyProfileOnBrowserClose",
];
const FLAGS = [
  `--disable-features=${UNWANTED_FEATURES}`,
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const WIDE = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 844 };
export const NARROW = { width: 360, height: 740 };
/** The options of a visit from a phone. */
export const TOUCH = { viewport: PHONE, hasTouch: true, isMobile: true };

/** What Chromium logs for a request that a test means to fail. */
export const REFUSALS = /^Failed to load resource/;

/** The program that an environment variable names, or else the first of these on PATH. */
function executable(variable, names) {
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? paths.find(existsSync);
  assert.ok(found, `no ${names[0]} on PATH; install it, or set ${variable} to its path`);
  return found;
}

export function launchBrowser() {
  const executablePath = executable("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Firefox as it is shipped, over WebDriver BiDi. Without DNS it reaches no host but the server. */
export async function launchFirefox() {
  try {
    return await firefox.launch({
      channel: "moz-firefox",
      executablePath: executable("FIREFOX", ["firefox-esr", "firefox"]),
      firefoxUserPrefs: {
        "network.dns.disabled": true,
        "network.connectivity-service.enabled": false,
      },
    });
  } catch (cause) {
    if (!cause.message.includes("unknown command")) throw cause;
    throw new Error("this Firefox is too old for Playwright; install its updates", { cause });
  }
}

/** Waits until the view for the present address is up. */
export async function settled(page) {
  await page.locator("main:not([aria-busy]) h1").waitFor();
}

/** Goes to another of the page's addresses, without a reload. */
export async function open(page, hash) {
  await page.evaluate(async (address) => {
    const changed = new Promise((resolve) =>
      addEventListener("hashchange", resolve, { once: true }),
    );
    if (location.hash === address) return;
    location.hash = address;
    await changed;
  }, hash);
  await settled(page);
}

/** What axe-core finds wrong with the page as it stands. */
export async function violationsOn(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ preload: false, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}`));
  });
}

/** Collects whatever a page should never do. */
function watch(context, base, tolerated) {
  const faults = [];
  context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
  context.on("console", (message) => {
    const isFault = message.type() === "error" && !tolerated?.test(message.text());
    if (isFault) faults.push(`console: ${message.text()} (${message.location().url})`);
  });
  context.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(base)
    ) {
      faults.push(`outside: ${request.url()}`);
    }
  });
  return faults;
}

/** A server and a browser that run while the tests of the enclosing `describe` do. */
export function sharedSite(serverOptions, launch = launchBrowser) {
  const server = sharedServer(serverOptions);
  // The first visit launches it. A failure in a hook would hide its cause under Node.js 18.
  let launched;
  after(async () => (await launched?.catch(() => null))?.close());

  /**
   * A first visit, from a browser that remembers nothing.
   * Options are Playwright's for a context, and `tolerate` (console errors to expect), `base`
   * (another address of the server) and `prepare` (a script to run before the page's own).
   */
  async function visit(
    t,
    hash = "",
    { tolerate, base = `${server.url}/`, prepare, ...options } = {},
  ) {
    const browser = await (launched ??= launch());
    const context = await browser.newContext({
      viewport: WIDE,
      reducedMotion: "reduce",
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = watch(context, base, tolerate);
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    if (prepare) await context.addInitScript(prepare);
    const page = await context.newPage();
    await page.goto(base + hash);
    await settled(page);
    return page;
  }

  return { server, visit };
}
