/** Who is stuck: every student on every problem of an assignment, kept fresh. */
import { pointsText, replayLink, scheduleText, stateTag } from "../course/terms.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { poll } from "../lib/poll.js";
import { figureText } from "../lib/words.js";
import { field } from "../ui/form.js";
import { Notice } from "../ui/notice.js";
import { card, emptyState, heading } from "../ui/parts.js";
import { askForExtension, extendsDeadline } from "./extension.js";
import { identicalCard, marksCard } from "./marks.js";

/** @import {AssignedProblem, Cell, Grid, Host, Marks, Student} from "../course/types.js" */

/** Drawing all of a large class every few seconds would make the page stutter. */
const ROWS_AT_FIRST = 200;

/** @type {Record<string, (cells: Cell[]) => boolean>} */
const FILTERS = {
  Everyone: () => true,
  Stuck: (cells) => cells.some(({ state }) => state === "trying"),
  "Not started": (cells) => cells.every(({ state }) => state === "not started"),
  Late: (cells) => cells.some(({ late }) => late),
};

const LEGEND =
  "This grid keeps itself up to date. Click a cell to see that student’s work. A student is " +
  "stuck if they have started a problem, have not reached its par, and have no late work on it.";

/** @type {Intl.DateTimeFormatOptions} */
const SHORT_TIME = { day: "numeric", month: "short", hour: "numeric", minute: "2-digit" };

/** @param {string} time */
const shortTime = (time) => new Date(time).toLocaleString(undefined, SHORT_TIME);

/**
 * @param {AssignedProblem} problem
 * @param {Cell} cell
 * @param {string} key keeps the focus through a refresh
 */
function cellOf(problem, { state, best, late, attempts, active_at, open_session }, key) {
  if (active_at === null) return h("td.quiet", "not started");
  const open = open_session && link("admin/watch", { id: open_session });
  const href = best ? replayLink(problem, best.entry) : !late && open;
  const mark = state === "solved" ? "✓" : "ratio";
  const share = best && state !== "solved" ? `, ${pointsText(best.points)} points` : "";
  const figure = best ? `${mark} ${figureText(best.ratio)}${share}` : "trying";
  const tries = ["none finished", "1 try"][attempts] ?? `${attempts} tries`;
  return h(
    "td",
    { class: state },
    (best || !late) && h("a", { href, "data-key": key }, figure),
    late &&
      h(
        "a.late-entry",
        { href: replayLink(problem, late.entry), "data-key": `${key} late` },
        `late: ${figureText(late.ratio)}`,
      ),
    h("small", `${tries} · ${shortTime(active_at)}`),
  );
}

class GridTable {
  head = h("div.row.spread");
  filters = h("div.row");
  table = h("div.stack");
  filter = "Everyone";
  search = "";
  most = ROWS_AT_FIRST;
  /** @type {Grid} It is set before anything is drawn. */
  grid = Object.create(null);

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {Partial<GridTable>} changes */
  set(changes) {
    Object.assign(this, changes);
    this.draw();
  }

  /** @param {Student & Marks} student */
  row(student) {
    const { assignment } = this.grid;
    const { id, name, cells, total, total_with_late: withLate, extension } = student;
    const extended = extension !== null && extendsDeadline(assignment, extension);
    const extend = () => askForExtension(this.host, assignment, student);
    return h(
      "tr",
      h("th", { scope: "row" }, h("bdi", name), id !== name && h("small", id)),
      cells.map((cell, index) => cellOf(assignment.problems[index], cell, `${id} ${index}`)),
      h(
        "td",
        h("b", pointsText(total)),
        withLate > total && h("small", `${pointsText(withLate)} with late work`),
      ),
      h(
        "td",
        assignment.closes_at === null
          ? h("span.quiet", "no deadline")
          : h(
              "button.link",
              { onclick: extend, "data-key": `${id} extend` },
              extended ? `until ${shortTime(extension)}` : "Extend",
            ),
      ),
    );
  }

  columns() {
    const { assignment, students } = this.grid;
    const problems = assignment.problems.map(({ title, par }, index) => {
      const solved = students.filter(({ cells }) => cells[index].state === "solved").length;
      return [title, h("small", `par ${figureText(par)} · ${solved} solved`)];
    });
    const total = ["Marks", h("small", `of ${pointsText(assignment.points)}`)];
    return ["Student", ...problems, total, "Extension"].map((text) =>
      h("th", { scope: "col" }, text),
    );
  }

  drawTable() {
    const matches = this.grid.students
      .filter(({ cells }) => FILTERS[this.filter](cells))
      .filter(({ name, id, section, player }) =>
        [name, id, section, player].join("\n").toLowerCase().includes(this.search),
      )
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
    const rows = matches.slice(0, this.most).map((student) => this.row(student));
    const { scrollTop, scrollLeft } = this.table.firstElementChild ?? {};
    const frame = h(
      "div.table.scrolls",
      { role: "group", "aria-label": "Students by problems", tabindex: 0, "data-key": "grid" },
      h("table.class-grid", h("thead", h("tr", this.columns())), h("tbody", rows)),
    );
    const showAll = () => this.set({ most: Infinity });
    const importRoster = h("a", { href: link("admin/roster") }, "Import your roster.");
    fill(
      this.table,
      frame,
      rows.length === 0 && emptyState("Nobody. ", this.grid.students.length === 0 && importRoster),
      rows.length < matches.length &&
        h("p", h("button.button.small", { onclick: showAll }, `Show all ${matches.length}`)),
    );
    frame.scrollTo(scrollLeft ?? 0, scrollTop ?? 0);
  }

  draw() {
    const { assignment, students } = this.grid;
    fill(
      this.head,
      heading([assignment.title, " ", stateTag(assignment)], scheduleText(assignment)),
      h("a.button", { href: link("admin/assignment", { id: assignment.id }) }, "Edit"),
    );
    const buttons = Object.entries(FILTERS).map(([filter, holds]) => {
      const pressed = { "aria-pressed": String(filter === this.filter), "data-key": filter };
      const label = `${filter} (${students.filter(({ cells }) => holds(cells)).length})`;
      return h("button.button.small", pressed, { onclick: () => this.set({ filter }) }, label);
    });
    fill(this.filters, buttons);
    this.drawTable();
  }
}

/**
 * @param {Host} host
 * @param {string} id of an assignment
 */
export async function gridPage(host, id) {
  const notice = new Notice();
  const path = `admin/assignments/${encodeURIComponent(id)}`;
  const table = new GridTable(host);
  await poll(
    `${path}/grid`,
    host,
    (/** @type {Grid} */ grid) => table.set({ grid }),
    (error) => notice.fail(error),
  );
  const search = field({ name: "search", label: "Find a name, id or section", type: "search" });
  search.addEventListener("input", () =>
    table.set({ search: search.querySelector("input")?.value.trim().toLowerCase() }),
  );
  return [
    table.head,
    card(
      "Progress",
      h("p.quiet", LEGEND),
      h("div.row.spread.grid-tools", table.filters, search),
      notice.element,
      table.table,
    ),
    h("div.columns", marksCard(host, table.grid), identicalCard(host, table.grid.assignment)),
  ];
}
