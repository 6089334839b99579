/** Hiding entries and players, bringing them back, and giving a player a new token. */
import { get, post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { copyBox } from "../ui/clipboard.js";
import { field, form } from "../ui/form.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, dataTable, emptyState, heading, playerName } from "../ui/parts.js";
import { standings } from "../boards/standings.js";
import { personalLink } from "./address.js";
import { saveResults } from "./challenges.js";

/** @import {Boards, Entry, Fields, Leaderboard} from "../lib/types.js" */
/** @import {Host} from "../course/types.js" */

/**
 * @typedef {object} Hidden
 * @property {{player: string, guest: boolean}[]} players
 * @property {{entry: string, player: string | null, board: string}[]} entries
 */

const PAGE_ENTRIES = 20;

class Moderation {
  board = "classic";
  entries = h("div.stack");
  hidden = h("div");
  boardNotice = new Notice();
  hiddenNotice = new Notice();

  /**
   * @param {Host} host
   * @param {Boards} known
   */
  constructor(host, { boards }) {
    this.host = host;
    this.titles = new Map([["classic", "Classic"]]);
    for (const { id, title } of boards) this.titles.set(id, title);
  }

  /** @param {Fields} what */
  async hide(what) {
    this.showHidden(await post("admin/hide", what, this.host));
    await this.showBoard();
  }

  /** @param {Hidden} hidden */
  showHidden({ players, entries }) {
    /** @param {Fields} what */
    const restore = (what) =>
      actionButton(
        "Restore",
        this.hiddenNotice,
        () => this.hide({ ...what, hidden: false }),
        "small",
      );
    const rows = [
      ...players.map((who) => ({ cells: [playerName(who), "everywhere", restore(who)] })),
      ...entries.map(({ entry, player, board }) => ({
        cells: [
          playerName({ player, guest: false }),
          `one entry on ${this.titles.get(board) ?? board}`,
          restore({ entry }),
        ],
      })),
    ];
    fill(
      this.hidden,
      rows.length > 0
        ? dataTable("Hidden", ["Player", "Hidden", "Action"], rows)
        : emptyState("Nothing is hidden."),
    );
  }

  /** @param {string | null} [cursor] */
  async showBoard(cursor) {
    const { boardNotice: notice } = this;
    /** @type {Leaderboard} */
    const board = await get("leaderboard", {
      ...this.host,
      query: { board: this.board, cursor, limit: PAGE_ENTRIES },
    });
    /** @param {Entry} entry */
    const actions = ({ session, mixture, algorithm, player, guest }) =>
      h(
        "div.row",
        actionButton(
          "Hide entry",
          notice,
          () => this.hide({ entry: session ?? mixture ?? algorithm }),
          "small",
        ),
        actionButton("Hide player", notice, () => this.hide({ player, guest }), "small"),
      );
    fill(
      this.entries,
      board.entries.length > 0
        ? standings(board, { brief: true, extra: ["Actions", actions] })
        : emptyState("Nobody is on this board."),
      h(
        "div.row",
        cursor && actionButton("Back to the top", notice, () => this.showBoard(), "small"),
        board.next_cursor &&
          actionButton("Next page", notice, () => this.showBoard(board.next_cursor), "small"),
        actionButton(
          "This board as CSV",
          notice,
          () => saveResults(this.host, { board: this.board }),
          "small",
        ),
      ),
    );
  }

  chooser() {
    const element = field({ name: "board", label: "Board", options: [...this.titles] });
    element.addEventListener("change", () => {
      this.board = element.querySelector("select")?.value ?? this.board;
      this.boardNotice.guard(() => this.showBoard());
    });
    return h("div.filters", element);
  }
}

/** @param {Host} host */
function resetForm(host) {
  const output = h("div.stack");
  const hint = "The old link stops working at once. For a student, use New link under Roster.";
  const reset = form(field({ name: "player", label: "Claimed name", hint, wide: true }), {
    async "Make a new link"(values) {
      const { player, token } = await post("admin/reset-token", values, host);
      fill(
        output,
        h("p", "Send this link to ", h("bdi", player), ", and to nobody else."),
        copyBox("The player’s new link", personalLink(token)),
      );
    },
  });
  return [reset, output];
}

/** @param {Host} host */
export async function moderationPage(host) {
  const moderation = new Moderation(host, await get("boards", host));
  moderation.showHidden(await get("admin/hidden", host));
  await moderation.showBoard();
  const byName = form(
    [
      field({ name: "player", label: "Name to hide", wide: true }),
      field({ name: "guest", label: "The board marks this name as a guest’s", type: "checkbox" }),
    ],
    {
      "Hide from every board": (values) => moderation.hide({ ...values, guest: "guest" in values }),
    },
  );
  return [
    heading("Boards", "Hide what should not be on a board. A hidden entry earns no marks."),
    card("Entries", moderation.chooser(), moderation.entries, moderation.boardNotice.element),
    h(
      "div.columns",
      card("Hidden", moderation.hidden, moderation.hiddenNotice.element, byName),
      card("A player lost their link", resetForm(host)),
    ),
  ];
}
