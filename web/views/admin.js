/** The host's view: challenges for a class, their results, and what to do about a name. */
import { challengeCards } from "../admin/challenges.js";
import { moderationCards } from "../admin/moderation.js";
import { get, Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { adminToken, setAdminToken } from "../state/host.js";
import { field, form } from "../ui/form.js";
import { card, heading } from "../ui/parts.js";

/** @import {Visit} from "../lib/types.js" */

/** @param {string | null} token */
function signIn(token) {
  setAdminToken(token);
  go(link("admin"));
}

function signInPage() {
  const hint =
    "The one that the server was started with, as BARELY_ADMIN_TOKEN. It is kept in this tab only.";
  const entry = form(
    field({ name: "token", label: "Admin token", type: "password", hint, wide: true }),
    {
      async "Sign in"({ token = "" }) {
        await get("admin/hidden", { token }).catch((error) => {
          const detail = "This is not the admin token.";
          throw error.status === 401
            ? new Problem({ code: "token_invalid", field: "token", detail })
            : error;
        });
        signIn(token);
      },
    },
  );
  const lede =
    "Set challenges with opening hours, hide what should not be on a board, and export the results.";
  return h("div.page.narrow", heading("Host a class", lede), card("Sign in as the host", entry));
}

/** @param {Visit} visit */
export async function adminView({ signal }) {
  const token = adminToken();
  if (token === null) return signInPage();
  try {
    const moderation = await moderationCards({ token, signal });
    return h(
      "div.page",
      h(
        "div.row.spread",
        heading("Host a class"),
        h("button.button", { onclick: () => signIn(null) }, "Sign out"),
      ),
      await challengeCards({ token, signal }),
      moderation,
    );
  } catch (error) {
    if (!(error instanceof Problem && [401, 403].includes(error.status))) throw error;
    setAdminToken(null);
    return signInPage();
  }
}
