/** Checks a revealed coin with the browser's own cryptography, where it has any. */

/** @import {Coin} from "./types.js" */

/** @param {Uint8Array} bytes */
export const hex = (bytes) => [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");

/** Browsers keep crypto.subtle from pages on plain HTTP, except at localhost. */
export const canCheckCoin = () => Boolean(crypto.subtle);

/**
 * The commitment that a coin's seed has, and its first draw as a number from 0 to 1.
 * @param {Coin} coin
 */
export async function recomputeCoin(coin) {
  const { subtle } = crypto;
  const seed = Uint8Array.from(coin.server_seed.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const key = await subtle.importKey("raw", seed, { name: "HMAC", hash: "SHA-256" }, false, [
    "sign",
  ]);
  const signed = await subtle.sign("HMAC", key, new TextEncoder().encode(`${coin.client_seed}:0`));
  return {
    commitment: hex(new Uint8Array(await subtle.digest("SHA-256", seed))),
    draw: Number(new DataView(signed).getBigUint64(0)) / 2 ** 64,
  };
}
