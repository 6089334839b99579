/** The roster: who is on it, new links, erasing a student, and closing the server to others. */
import { get, post } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { counted } from "../lib/words.js";
import { freshLinks, setFreshLinks } from "../state/host.js";
import { field } from "../ui/form.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, dataTable, drawer, heading } from "../ui/parts.js";
import { keepLinks, linksCard } from "./links.js";
import { rosterImporter } from "./roster-import.js";

/** @import {Host, Roster, Student} from "../course/types.js" */

const IDS_A_REQUEST = 500;

/**
 * @param {Host} host
 * @param {Student[]} students
 */
async function reissue(host, students) {
  const whose = students.length === 1 ? students[0].name : counted(students.length, "student");
  if (!confirm(`Make a new link for ${whose}? The old one stops working. No work is lost.`)) return;
  for (let first = 0; first < students.length; first += IDS_A_REQUEST) {
    const ids = students.slice(first, first + IDS_A_REQUEST).map(({ id }) => id);
    keepLinks((await post("admin/roster/links", { students: ids }, host)).students);
  }
  go(link("admin/roster"));
}

/**
 * @param {Host} host
 * @param {Student} student
 */
async function erase(host, { id, name }) {
  if (!confirm(`Erase ${name}, with all their work and marks? This cannot be undone.`)) return;
  await post("admin/roster/erase", { student: id }, host);
  setFreshLinks(freshLinks().filter((each) => each.id !== id));
  go(link("admin/roster"));
}

/**
 * @param {Host} host
 * @param {Roster["students"]} students
 */
function studentsCard(host, students) {
  const notice = new Notice();
  const rows = students.map((student) => ({
    cells: [
      h("bdi", student.name),
      student.id,
      h("bdi", student.player),
      student.has_played ? "yes" : h("span.quiet", "not yet"),
      h(
        "div.row",
        actionButton("New link", notice, () => reissue(host, [student]), "small"),
        actionButton("Erase", notice, () => erase(host, student), "small"),
      ),
    ],
  }));
  const idle = students.filter(({ has_played }) => !has_played);
  const renewAll = `New links for the ${idle.length} who have not played`;
  const columns = ["Name", "Id", "?Alias on the boards", "?Has played", "Actions"];
  return card(
    counted(students.length, "student"),
    h("p.quiet", "Only you and the student see a name or an id. Boards show the alias."),
    h("div.scrolls", dataTable("Students", columns, rows)),
    idle.length > 1 && actionButton(renewAll, notice, () => reissue(host, idle), "small"),
    notice.element,
  );
}

/**
 * @param {Host} host
 * @param {boolean} closed
 */
function accessCard(host, closed) {
  const notice = new Notice();
  const box = field({
    name: "roster_only",
    label: "Close this server to everyone who is not on the roster",
    type: "checkbox",
    value: closed,
    hint: "Then each device needs a personal link before it can play, in a live round too.",
  });
  box.addEventListener("change", () =>
    notice.guard(async () => {
      const body = { roster_only: box.querySelector("input")?.checked };
      const { roster_only } = await post("admin/roster/access", body, host);
      notice.say(roster_only ? "Only your students and you get in now." : "Anyone gets in now.");
    }),
  );
  return card("Who gets in", box, notice.element);
}

/** @param {Host} host */
export async function rosterPage(host) {
  /** @type {Roster} */
  const { students, roster_only: closed } = await get("admin/roster", host);
  const title = heading("Roster", "Import your class, and give each student their personal link.");
  if (students.length === 0) {
    const importer = card("Import your class", rosterImporter(host));
    return [title, importer, closed && accessCard(host, closed)];
  }
  const again = "Importing again adds and updates students. Everybody keeps their link and work.";
  return [
    title,
    linksCard(),
    studentsCard(host, students),
    drawer("Import again", h("div.stack", h("p", again), rosterImporter(host))),
    accessCard(host, closed),
    h("p", h("a.button", { href: link("admin") }, "Next: set an assignment")),
  ];
}
