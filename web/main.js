/** Starts the page: the masthead, and the view that the address asks for. */
import { passedLessons } from "./learn/progress.js";
import { connection, Problem } from "./lib/api.js";
import { fill, h } from "./lib/dom.js";
import { keepAddress, link } from "./lib/links.js";
import { loadReference } from "./lib/reference.js";
import { recall, remember } from "./lib/storage.js";
import { ROUTES } from "./routes.js";
import { openGames, pastGames } from "./state/history.js";
import { identity, identityEvents } from "./state/identity.js";
import { messageOf } from "./ui/notice.js";
import { heading } from "./ui/parts.js";

/** @import {Route} from "./lib/types.js" */

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} title
 * @param {string} detail
 */
function deadEnd(title, detail) {
  const back = h("a.button.primary", { href: "#/play" }, "Back to the game");
  const you = h("a.button", { href: "#/you" }, "Your name and games");
  // A link to the present address changes no hash, but must still lead out of here.
  for (const way of [back, you]) {
    way.addEventListener("click", () => way.href === location.href && navigate());
  }
  return h("div.page", heading(title, detail), h("p.row", back, you));
}

/**
 * The server's advice on an unknown id is mostly for those who use the API.
 * @param {unknown} error
 */
function whyNotShown(error) {
  const message = messageOf(error);
  if (!(error instanceof Problem && error.code === "not_found")) return message;
  return message.replace(
    /\. [^.]*(api\/v1|reply)[^.]*\./,
    ". Check that the address was copied whole.",
  );
}

/**
 * Marks the route's tab and, if the route is in that tab's menu, shows the menu.
 * @param {Route | undefined} route
 */
function showPlace(route) {
  for (const tab of document.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-current", String(tab.getAttribute("data-tab") === route?.tab));
  }
  const menu = ROUTES.filter(({ tab, label }) => route?.label && label && tab === route.tab);
  const links = menu.map((each) => {
    const place = { "aria-current": each === route && "page", "data-key": each.path };
    return h("a", { href: link(each.path) }, place, each.label);
  });
  fill(part("menu"), links);
  part("menu").hidden = links.length < 2;
}

/** Whether this browser has no name of its own, and has played nothing and passed no lesson. */
function isNewcomer() {
  const opened = Object.keys(openGames()).filter((address) => !address.startsWith(link("learn")));
  return !identity().token && [...opened, ...pastGames(), ...passedLessons()].length === 0;
}

/** @param {AbortSignal} signal */
async function buildView(signal) {
  if (/^#?\/?$/.test(location.hash) && isNewcomer()) keepAddress(link("learn"));
  const [address, search] = location.hash.replace(/^#\/?/, "").split("?");
  const [first, id = "", ...rest] = address.split("/");
  const route = ROUTES.find(({ path }) => path === (id ? `${first}/*` : first));
  showPlace(route);
  if (!route || rest.length > 0 || !/^[\w-]*$/.test(id)) {
    return deadEnd("Nothing here", "This address leads nowhere. Check that it was copied whole.");
  }
  try {
    if (!route.eager) await loadReference();
    return await route.view({ id, query: new URLSearchParams(search), signal });
  } catch (error) {
    return deadEnd("This cannot be shown", whyNotShown(error));
  }
}

/** @type {AbortController | null} */
let visit = null;

async function navigate() {
  const main = part("view");
  const arriving = visit === null;
  visit?.abort();
  visit = new AbortController();
  const { signal } = visit;
  main.setAttribute("aria-busy", "true");
  const content = await buildView(signal);
  if (signal.aborted) return;
  fill(main, content);
  main.removeAttribute("aria-busy");
  document.title = `${main.querySelector("h1")?.textContent} · Barely`;
  if (arriving) return;
  window.scrollTo(0, 0);
  if (!main.contains(document.activeElement)) main.focus({ preventScroll: true });
}

function showPlayer() {
  const { player, token } = identity();
  const initial = h("span.initial", { "data-letter": [...player][0].toUpperCase() });
  const name = h("span.who", h("bdi", player), " ", token === null && h("span.tag", "guest"));
  fill(part("player"), initial, name);
}

/** @param {boolean} dark */
function showTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  part("theme").setAttribute("aria-pressed", String(dark));
}

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const applyTheme = () => showTheme(recall("dark", systemDark.matches));

part("theme").addEventListener("click", () => {
  remember("dark", document.documentElement.dataset.theme !== "dark");
  applyTheme();
});
part("skip").addEventListener("click", () => part("view").focus());
systemDark.addEventListener("change", applyTheme);
connection.addEventListener("change", () => {
  const banner = part("connection");
  if (banner.textContent !== connection.trouble) banner.textContent = connection.trouble;
});
identityEvents.addEventListener("change", showPlayer);
window.addEventListener("hashchange", navigate);
applyTheme();
showPlayer();
navigate();
