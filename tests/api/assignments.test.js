import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { greedy, tableOf } from "../support/algorithms.js";
import { operations } from "../support/contract.js";
import { FAR, LONG_AGO, csvRecords, csvRows, enrol, rosterFile } from "../support/course.js";
import {
  FIRST,
  HARMLESS,
  MIDDLING,
  MIXTURE,
  SECOND,
  job,
  openGame,
  randomJobs,
  range,
  seeded,
} from "../support/games.js";
import { serverFor, sharedServer } from "../support/server.js";
import { past } from "../support/waiting.js";

const PATH = "/admin/assignments/hw";
const OWN = { id: "own", title: "Unseen title", story: "Unseen story", par: "7/6", hint: "Unseen" };

/** A class, and homework of one problem of the host's (10 points) and one built in (2.5). */
async function homework(t, count, fields = {}) {
  const server = await serverFor(t);
  const { api, admin } = server;
  const students = await enrol(server, count);
  await admin.post("/admin/challenges", OWN);
  const problems = [
    { challenge: "own", points: 10 },
    { challenge: "bound-two-weights", points: 2.5 },
  ];
  await admin.post("/admin/assignments", { id: "hw", title: "Week 1", problems, ...fields });
  const marks = async (column = "total") =>
    csvRecords(await admin.get(`${PATH}/marks.csv`)).map((row) => Number(row[column]));
  const close = async () => past((await admin.post(PATH, { closes_at: "now" })).closes_at);
  return { api, admin, students, marks, close };
}

const play = (student, jobs) => student.api.post("/sessions", { challenge: "own", jobs });

describe("marks", () => {
  it("are the points times the share of par, and follow a corrected par", async (t) => {
    const { admin, students, marks } = await homework(t, 3);
    await play(students[0], FIRST);
    await play(students[0], HARMLESS);
    await students[0].api.post("/bounds", { challenge: "bound-two-weights", instances: MIXTURE });
    await play(students[1], MIDDLING);
    // 35/32 is 56.2% of the way to 7/6, and 75% of the way to 9/8.
    assert.deepEqual(await marks(), [12.5, 5.62, 0]);
    assert.deepEqual(await marks("points:own"), [10, 5.62, 0]);
    await admin.post("/admin/challenges/own", { par: "9/8" });
    assert.deepEqual(await marks(), [12.5, 7.5, 0]);
    assert.equal((await admin.get("/overall")).entries[1].points, 75);
    const [{ marks: own }] = (await students[1].api.get("/assignments")).assignments;
    assert.deepEqual([own.total, own.cells[0].best.ratio.exact], [7.5, "35/32"]);
  });

  it("count the best by each student's deadline, and show late work apart", async (t) => {
    const { admin, students, marks, close } = await homework(t, 2);
    for (const student of students) await play(student, MIDDLING);
    await close();
    for (const student of students) await play(student, FIRST);
    assert.deepEqual(await marks(), [5.62, 5.62]);
    assert.deepEqual(await marks("total_with_late"), [10, 10]);

    const extend = (closes_at) =>
      admin.post(`${PATH}/extensions`, { student: students[1].id, closes_at });
    await extend(FAR);
    assert.deepEqual(await marks(), [5.62, 10]);
    const due = async (student) => (await student.api.get("/assignments")).assignments[0];
    assert.equal((await due(students[0])).state, "closed");
    const { state, closes_at } = await due(students[1]);
    assert.deepEqual([state, closes_at], ["open", FAR]);
    for (const useless of [LONG_AGO, "none"]) {
      await extend(useless);
      assert.deepEqual(await marks(), [5.62, 5.62]);
    }
    await admin.post(PATH, { closes_at: FAR });
    assert.deepEqual(await marks(), [10, 10]);
  });

  it("on an algorithm problem grow as the ratio falls", async (t) => {
    const { admin, students, marks } = await homework(t, 2);
    const problem = { id: "write", title: "Write", kind: "algorithm", max_span: 2, par: "5/4" };
    await admin.post("/admin/challenges", problem);
    await admin.post(PATH, { problems: [{ challenge: "write", points: 8 }] });
    const entry = { ...tableOf(greedy, { max_span: 2 }), challenge: "write" };
    assert.equal((await students[0].api.post("/algorithms", entry)).ratio.exact, "3/2");
    assert.deepEqual(await marks(), [4, 0]);
    await admin.post("/admin/roster/erase", { student: students[0].id });
    assert.equal((await admin.get("/leaderboard?challenge=write")).players, 0);
  });

  it("agree with a count by hand, whatever is late, closed or hidden", async (t) => {
    const { admin, students, marks, close } = await homework(t, 8);
    const draw = seeded(13);
    const best = students.map(() => 0);
    await admin.post("/admin/hide", { player: students[0].player });
    for (const turn of range(60)) {
      if (turn === 25) await admin.post("/admin/challenges/own", { closes_at: "now" });
      if (turn === 45) await close();
      const who = draw(students.length);
      const game = await play(students[who], [...randomJobs(draw, 2 + draw(3)), ...FIRST]);
      const tenths = Math.floor(6000 * (game.result.ratio.value - 1) + 1e-4);
      if (draw(5) === 0) await admin.post("/admin/hide", { entry: game.id });
      else if (turn < 45) best[who] = Math.max(best[who], tenths / 100);
    }
    assert.ok(new Set(best).size > 2);
    for (const [who, mark] of (await marks()).entries()) {
      assert.ok(Math.abs(mark - best[who]) < 0.011, `${mark} for ${best[who]}`);
    }
  });
});

describe("the marks as CSV", () => {
  async function exported(t, file, title = "Week 1, part A") {
    const { admin } = await serverFor(t);
    await admin.post("/admin/roster", file);
    const problems = [{ challenge: "fool-greedy", points: 5 }];
    await admin.post("/admin/assignments", { id: "hw", title, problems });
    return (format) => admin.send("GET", `${PATH}/marks.csv?format=${format}`);
  }

  it("give Canvas its own columns back", async (t) => {
    const { text } = await (await exported(t, rosterFile("canvas.csv")))("canvas");
    assert.ok(text.startsWith("Student,"));
    assert.deepEqual(csvRows(text), [
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Week 1, part A"],
      ["Alpha, Sample", "731", "0070011", "a@college.example", "Monday", "0"],
      ["Bêta, Sample", "732", "0070012", "b@college.example", "Tuesday", "0"],
    ]);
  });

  it("never pass a school's number as Canvas's, nor leave Moodle an empty key", async (t) => {
    const as = await exported(t, rosterFile("moodle.csv"));
    assert.deepEqual(csvRows((await as("canvas")).text)[1].slice(1, 3), ["", "0070011"]);
    assert.deepEqual(csvRows((await as("moodle")).text), [
      ["Email address", "ID number", "Full name", "Week 1, part A"],
      ["a@college.example", "0070011", "Sample Alpha", "0"],
      ["b@college.example", "(none)", "Sample Bêta", "0"],
    ]);
  });

  it("refuse a title whose column Canvas would drop", async (t) => {
    const as = await exported(t, rosterFile("canvas.csv"), "Final Grade boost");
    assert.match((await as("canvas")).body.detail, /"Final Grade"/);
    assert.equal((await as("moodle")).status, 200);
  });

  it("keep a formula a text", async (t) => {
    const file = 'ID,Name\n=1+1,"@SUM(A1,""x"")"\n-7,a;=1+1\n0042,+Ada\n';
    const as = await exported(t, file, "=cmd");
    for (const format of ["plain", "canvas", "moodle"]) {
      const { text } = await as(format);
      const cells = [...csvRows(text).flat(), ...text.split(";")];
      for (const cell of cells) assert.doesNotMatch(cell, /^[=+\-@]/);
      assert.ok(cells.includes("0042") && cells.includes(`'@SUM(A1,"x")`));
    }
  });
});

it("the grid tells who has not started, who is stuck, and who was late", async (t) => {
  const { admin, students, close } = await homework(t, 5);
  const stuck = await openGame(students[1].api, { challenge: "own" });
  await past(stuck.session.created_at);
  await students[1].api.post(`${stuck.path}/slots`, { jobs: [{ weight: 1, span: 1 }] });
  await play(students[2], HARMLESS);
  const tried = await play(students[2], MIDDLING);
  const solved = await play(students[3], FIRST);
  await close();
  const late = await play(students[4], FIRST);
  const cells = (await admin.get(`${PATH}/grid`)).students.map((row) => row.cells[0]);
  assert.deepEqual(
    cells.map((cell) => [cell.state, cell.attempts, cell.open_session, cell.best?.entry]),
    [
      ["not started", 0, null, undefined],
      ["trying", 0, stuck.session.id, undefined],
      ["trying", 2, null, tried.id],
      ["solved", 1, null, solved.id],
      ["late", 1, null, undefined],
    ],
  );
  assert.equal(cells[4].late.entry, late.id);
  assert.ok(cells[1].active_at > stuck.session.created_at, "a move counts as activity");
  assert.equal(cells[2].active_at, tried.finished_at);
});

describe("until an assignment opens", () => {
  async function everything(client) {
    const lists = operations
      .filter(({ method, path }) => method === "GET" && !/{|openapi/.test(path))
      .map(({ path }) => ["GET", path]);
    const asks = [
      ...["own", "own/hint", "owm"].map((end) => ["GET", `/challenges/${end}`]),
      ...["challenge", "board"].map((key) => ["GET", `/leaderboard?${key}=own`]),
      ...["/sessions", "/solve"].map((path) => ["POST", path, { challenge: "own" }]),
      ["POST", "/evaluate", { challenge: "own", jobs: FIRST }],
    ];
    const send = (requests) => Promise.all(requests.map((request) => client.send(...request)));
    return { lists: await send(lists), asks: await send(asks) };
  }

  for (const fields of [{ opens_at: FAR }, { draft: true }]) {
    it(`its own problems are the host's alone, by ${Object.keys(fields)}`, async (t) => {
      const { api, admin, students } = await homework(t, 1, fields);
      const trial = await admin.post("/sessions", { challenge: "own", player: "Me", jobs: FIRST });
      assert.deepEqual([trial.player, trial.ranking.reached_par], [null, true]);
      const { lists, asks } = await everything(students[0].api);
      for (const { text } of lists) assert.doesNotMatch(text, /Unseen|"own"(?!:)/);
      for (const { body } of asks) assert.match(body.detail, /^There is no (?!.*Did you mean)/);
      await api.get("/challenges/bound-two-weights");
      const before = (await api.get("/overall")).most_points;

      await admin.post(PATH, { opens_at: "now", draft: false });
      assert.equal((await play(students[0], FIRST)).ranking.players, 1);
      assert.equal((await api.get("/overall")).most_points, before + 100);

      await admin.post(PATH, fields);
      const { most_points, entries } = await api.get("/overall");
      assert.deepEqual([most_points, entries[0].points], [before + 100, 100], "earned points stay");
    });
  }

  it("copies of a board are not kept, since it opens by the clock", async (t) => {
    const { api, admin, students } = await homework(t, 1, { draft: true });
    const entry = { challenge: "bound-two-weights", instances: MIXTURE };
    const { id } = await students[0].api.post("/bounds", entry);
    const listed = async () =>
      (await api.get("/leaderboard?challenge=bound-two-weights")).entries[0].mixture;
    const opens_at = new Date(Date.now() + 400).toISOString();
    await admin.post(PATH, { opens_at, draft: false });
    assert.ok((await listed()) === id || new Date() >= new Date(opens_at));
    await past(opens_at);
    assert.equal(await listed(), null);
  });

  it("nor are they if it is one of its problems that hides solutions", async (t) => {
    const { api, admin } = await homework(t, 1, { draft: true, hide_solutions: false });
    await admin.post("/admin/challenges/own", { hide_solutions: true });
    await api.post("/sessions", { player: "Ada", jobs: FIRST });
    const opens_at = new Date(Date.now() + 400).toISOString();
    await admin.post(PATH, { opens_at, draft: false });
    await api.get("/leaderboard");
    await past(opens_at);
    assert.equal((await api.get("/leaderboard")).entries[0].session, null);
  });
});

describe("while an assignment runs", () => {
  it("its entries and the solvers stay shut until the last extension ends", async (t) => {
    const { api, admin, students, close } = await homework(t, 1, { solvers_off: true });
    const { id } = await play(students[0], FIRST);
    const listed = async () => (await api.get("/leaderboard?challenge=own")).entries[0].session;
    const near = { weights: [1, 3.01], max_span: 2 };
    const extend = (closes_at) =>
      admin.post(`${PATH}/extensions`, { student: students[0].id, closes_at });
    await extend(FAR);
    await close();
    assert.equal(await listed(), null);
    for (const { path } of operations.filter(({ path }) => /^\/(solve|optimal)$/.test(path))) {
      for (const client of [api, students[0].api]) {
        const { detail } = await client.refused("solutions_hidden", "POST", path, near);
        assert.match(detail, /Week 1/);
      }
    }
    const mixture = { instances: [{ probability: 1, jobs: FIRST }], store: false };
    const balanced = { ...mixture, best_probabilities: true };
    await api.refused("solutions_hidden", "POST", "/bounds", balanced);
    await api.post("/bounds", mixture);
    await admin.post("/bounds", balanced);
    await admin.post("/solve", near);
    await api.get("/challenges/own/hint");
    await extend("none");
    assert.equal(await listed(), id);
    await api.post("/solve", near);
  });

  it("the host sees identical solutions, but not the obvious one", async (t) => {
    const { admin, students } = await homework(t, 9);
    const groups = async () =>
      (await admin.get(`${PATH}/identical`)).groups.map((group) =>
        group.students.map(({ id }) => students.findIndex((student) => student.id === id)),
      );
    const shifted = (jobs, by) => jobs.map((j) => job(j.release + by, j.deadline + by, j.weight));
    const padded = [...FIRST, ...shifted(FIRST, 7)];
    await play(students[1], padded);
    await play(students[0], shifted(padded, 3).reverse());
    assert.deepEqual(await groups(), [[1, 0]], "a pair who alone have solved it");
    for (const who of [2, 3, 4]) await play(students[who], FIRST);
    for (const who of [5, 6]) await play(students[who], [...HARMLESS, job(4, 5, "light")]);
    await play(students[7], SECOND);
    assert.deepEqual(await groups(), [[1, 0]]);
  });
});

describe("an assignment", () => {
  const { admin } = sharedServer();

  it("is refused, with the field, if it makes no sense", async () => {
    await admin.post("/admin/challenges", { id: "no-par", title: "No par" });
    const good = { challenge: "fool-edf", points: 1 };
    const faults = [
      ["id", { id: "Week 1" }],
      ["title", { title: " " }],
      ["problems", { problems: [] }],
      ["problems", { problems: Array(51).fill(good) }],
      ["problems[1].challenge", { problems: [good, good] }],
      ["problems[0].challenge", { problems: [{ ...good, challenge: "nothing" }] }],
      ["problems[0].challenge", { problems: [{ ...good, challenge: "no-par" }] }],
      ...[-1, "1/3", 1e9, null].map((points) => [
        "problems[0].points",
        { problems: [{ ...good, points }] },
      ]),
      ["closes_at", { opens_at: FAR, closes_at: LONG_AGO }],
      ["closes_at", { closes_at: "2999-01-01T09:00" }],
    ];
    for (const [field, fault] of faults) {
      const fields = { id: "bad", title: "Bad", problems: [good], ...fault };
      const { status, body } = await admin.send("POST", "/admin/assignments", fields);
      assert.deepEqual([status, body.field], [422, field], JSON.stringify(fault));
    }
    assert.deepEqual(await admin.get("/admin/assignments"), { assignments: [] });
    await admin.refused("not_found", "GET", "/admin/assignments/bad/marks.csv");
  });
});
