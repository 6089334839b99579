/** The visitor's name, and their games. A student finds their homework here too. */
import { homeworkCards } from "../course/homework.js";
import { get, post, Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { carryAddress, go, link } from "../lib/links.js";
import { counted, rulesText, timeText } from "../lib/words.js";
import { keepOpenGame, openGames, pastGames } from "../state/history.js";
import { guestKey, identity, newGuest, setIdentity } from "../state/identity.js";
import { copyBox } from "../ui/clipboard.js";
import { field, form } from "../ui/form.js";
import { card, dataTable, drawer, emptyState, heading, ratioCell } from "../ui/parts.js";

/** @import {Visit} from "../lib/types.js" */
/** @import {Identity} from "../state/identity.js" */

/**
 * A game stays with whoever started it, so a student must not go on with another's for their marks.
 * @param {Identity} next
 */
function signIn(next) {
  if (next.student && next.student.id !== identity().student?.id) {
    for (const [address, game] of Object.entries(openGames())) {
      if (game.rules.challenge) keepOpenGame(address, undefined);
    }
  }
  setIdentity(next);
}

/** @param {Identity} next */
function become(next) {
  signIn(next);
  go(link("you"));
}

/**
 * @param {string} token
 * @returns {Promise<Identity>}
 */
const ownerOf = async (token) => ({ ...(await get("players/me", { token })), token });

/**
 * A bound that is not stored has the server tidy the name, and refuse a claimed one.
 * @param {string} name
 * @returns {Promise<Identity>}
 */
async function guestNamed(name) {
  const instances = [{ probability: 1, jobs: [{ release: 0, deadline: 1, weight: 1 }] }];
  const { player } = await post("bounds", { player: name, instances, store: false });
  return { player: player ?? identity().player, token: null, key: guestKey() };
}

/**
 * The server would advise leaving out a field that nobody sees here.
 * @param {Record<string, string>} values of a form
 */
function nameIn({ player }) {
  if (player) return player;
  throw new Problem({ code: "invalid_value", field: "player", detail: "Type a name first." });
}

function guestCards() {
  const hint = "Claiming keeps it yours, with no password. This browser’s games come along.";
  const name = form(
    field({ name: "player", label: "Name", value: identity().player, hint, wide: true }),
    {
      "Claim this name": async (values) =>
        become(
          await post("players", { player: nameIn(values) }, { token: guestKey(), once: true }),
        ),
      "Use it as a guest": async (values) => become(await guestNamed(nameIn(values))),
    },
  );
  const pasted = form(field({ name: "token", label: "Your link or token", wide: true }), {
    "Use it here": async ({ token }, notice) =>
      token ? become(await ownerOf(token.replace(/.*\//, ""))) : notice.say("Paste it first."),
  });
  return [
    card("You are playing as a guest", name),
    drawer("I have a link from my teacher, or from another browser", pasted),
  ];
}

/** @param {string} token */
function claimedCards(token) {
  const leave = h("button.button", { onclick: () => become(newGuest()) }, "Sign out");
  return [
    card(
      identity().student ? "Your other devices" : "This name is yours",
      h(
        "p",
        "Open this link in another browser to play as yourself there. Keep a copy, and keep it " +
          "secret: it is the only key.",
      ),
      copyBox("Your link", carryAddress(token)),
    ),
    drawer("Use it in scripts", copyBox("Your token, for a shell", `export BARELY_TOKEN=${token}`)),
    drawer(
      "Sign out of this browser",
      h("p", "Copy your link first. Without it, only the host can give the name back."),
      leave,
    ),
  ];
}

/** @param {string} token */
function aliasCard(token) {
  const hint = "Other students see only this. Your teacher sees your real name.";
  const alias = form(
    field({ name: "player", label: "Alias", value: identity().player, hint, wide: true }),
    {
      "Change my alias": async (values) =>
        become({ ...(await post("players/me", { player: nameIn(values) }, { token })), token }),
    },
  );
  return card("Your name on the boards", alias);
}

function gameCards() {
  const open = Object.entries(openGames())
    .filter(([, game]) => game.slot > 0 || game.draft.length > 0)
    .map(([href, game]) => ({ cells: [h("a", { href }, rulesText(game.rules)), game.slot] }));
  const past = pastGames().map(({ id, rules, ratio, estimate, jobs, finishedAt }) => ({
    cells: [
      h("a", { href: link(`games/${id}`) }, rulesText(rules)),
      [ratioCell(ratio), " ", estimate && h("span.tag.warn", "estimate")],
      counted(jobs, "job"),
      h("time.quiet", timeText(finishedAt)),
    ],
  }));
  const none = emptyState("None yet. ", h("a", { href: link("play") }, "Play one."));
  return [
    open.length > 0 && card("Open games", dataTable("Open games", ["Game", "Slot"], open)),
    card(
      "Past games in this browser",
      past.length > 0
        ? dataTable("Past games", ["Game", "Ratio", "?Size", "?Finished"], past)
        : none,
    ),
  ];
}

/**
 * What the server says of a student now, since their alias may have changed on another device.
 * @param {string} token
 */
async function refreshStudent(token) {
  try {
    setIdentity(await ownerOf(token));
    return true;
  } catch (error) {
    if (error instanceof Problem && error.code === "token_invalid") return false;
    throw error;
  }
}

function lapsedPage() {
  const lede = "Your teacher has replaced it. Open the new one, and all your work will be there.";
  const leave = h("button.button", { onclick: () => become(newGuest()) }, "Sign out");
  return h("div.page.narrow", heading("Your link no longer works", lede), h("p", leave));
}

/** @param {Pick<Visit, "signal">} visit */
export async function youView({ signal }) {
  const known = identity();
  if (known.token && known.student && !(await refreshStudent(known.token))) return lapsedPage();
  const { player, token, student } = identity();
  const welcome = "You are signed in on this device, and what you play here counts.";
  return h(
    "div.page.narrow",
    student ? heading(h("bdi", student.name), welcome) : heading(h("bdi", player)),
    token && student && [await homeworkCards(signal), aliasCard(token)],
    token ? claimedCards(token) : guestCards(),
    gameCards(),
  );
}

/**
 * Signs in from a carried link. It asks first where that would sign another claimed name out.
 * @param {Visit} visit
 */
export async function carryView({ id: token, signal }) {
  history.replaceState(null, "", link("you"));
  const [present, carried] = [identity(), await ownerOf(token)];
  const sameStudent = carried.student && present.student?.id === carried.student.id;
  if (present.token === null || present.player === carried.player || sameStudent) {
    signIn(carried);
    return youView({ signal });
  }
  return h(
    "div.page.narrow",
    heading(
      ["Become ", h("bdi", carried.student?.name ?? carried.player), "?"],
      "This browser is signed in as ",
      h("bdi", present.player),
      ". Keep that name’s link first:",
    ),
    copyBox("Your present link", carryAddress(present.token)),
    h(
      "p.row",
      h("button.button.primary", { onclick: () => become(carried) }, "Switch"),
      h("button.button", { onclick: () => become(present) }, "Stay"),
    ),
  );
}
