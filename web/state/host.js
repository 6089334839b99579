/** The host's admin token. It is kept for this tab only, as a classroom's computer is often shared. */

const KEY = `barely:${location.pathname}:admin`;

/** @type {string | null} */
let token = null;
try {
  token = sessionStorage.getItem(KEY);
} catch {
  // With storage off, the host signs in again after a reload.
}

export const adminToken = () => token;

/** @param {string | null} next */
export function setAdminToken(next) {
  token = next;
  try {
    if (next === null) sessionStorage.removeItem(KEY);
    else sessionStorage.setItem(KEY, next);
  } catch {
    // As above.
  }
}
