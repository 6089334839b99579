/** Who is playing: a guest with a made-up name until the visitor chooses or claims one. */
import { hex } from "../lib/commitment.js";
import { recall, remember } from "../lib/storage.js";
import { adminToken } from "./host.js";

/**
 * @typedef {object} Identity
 * @property {string} player
 * @property {string | null} token
 * @property {{id: string, name: string}} [student] who they are on the roster, if they are on it
 * @property {string} [key] a guest's secret, which marks the games played in this browser
 */

const MOODS = "sly wily bold keen swift quiet lucky canny brisk deft wry nimble".split(" ");
const ANIMALS = "otter heron lynx magpie stoat gecko raven marten newt ibis vole wren".split(" ");

/** Fires "change". */
export const identityEvents = new EventTarget();

/** @returns {Identity} */
export function newGuest() {
  const [mood, animal, number] = crypto.getRandomValues(new Uint32Array(3));
  const words = [MOODS[mood % MOODS.length], ANIMALS[animal % ANIMALS.length]];
  return { player: [...words, 1000 + (number % 9000)].join("-"), token: null };
}

/** @param {Identity} next */
export function setIdentity(next) {
  remember("identity", next);
  identityEvents.dispatchEvent(new Event("change"));
}

/** @returns {Identity} */
export function identity() {
  const known = recall("identity", /** @type {Identity | null} */ (null));
  if (known) return known;
  const guest = newGuest();
  remember("identity", guest);
  return guest;
}

/** The token that a guest sends. It lasts until they claim a name or sign in. */
export function guestKey() {
  const key = identity().key ?? `guest-${hex(crypto.getRandomValues(new Uint8Array(16)))}`;
  if (!identity().key) remember("identity", { ...identity(), key });
  return key;
}

/** The token for reading a solution. While those are hidden, only the host and the author may. */
export const readerToken = () => adminToken() ?? identity().token;

/**
 * Options that make a GET report the visitor's own entry or progress.
 * @param {Record<string, string | number | null>} [query]
 */
export function asPlayer(query = {}) {
  const { player, token } = identity();
  return { token, query: { ...query, player: token ? null : player } };
}

/** @param {{player: string | null, guest: boolean}} who */
export function isYou({ player, guest }) {
  const you = identity();
  return player === you.player && guest === (you.token === null);
}
