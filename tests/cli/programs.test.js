// What happens when a program goes wrong, and to its processes.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { python, saved } from "../support/algorithms.js";
import { BARELY, runBarely, scratchFolder } from "../support/program.js";
import { eventually } from "../support/waiting.js";

const tabulate = (command, ...flags) =>
  runBarely(["tabulate", "--program", command, "--max-span", "3", ...flags]);

/** The three parts of the message about a program that must fail. */
async function complaint(command, ...flags) {
  const { status, stdout, stderr } = await tabulate(command, ...flags);
  assert.deepEqual([status, stdout], [1, ""], stderr);
  const parts = /question: (.*)\n {2}answer: +([^]*)\n {2}cause: +(.*)\n$/.exec(stderr);
  assert.ok(parts, stderr);
  return { question: parts[1], answer: parts[2], cause: parts[3], stderr };
}

describe("a program that goes wrong", { concurrency: 2 }, () => {
  it("by crashing is shown the question, after its own message", async () => {
    const { question, answer, cause, stderr } = await complaint(
      python("say(run=0 // (len(pending) - 2))"),
    );
    assert.equal(JSON.parse(question).pending.length, 2);
    assert.equal(answer, "(none)");
    assert.match(cause, /crashed.*status 1/);
    assert.match(stderr, /ZeroDivisionError[^]*barely tabulate:/);
  });

  it("by hanging is told from one that does not flush", async () => {
    const patience = ["--patience", "0.3"];
    const ready = "read rules; echo {}; ";
    const hung = await complaint(`${ready}sleep 100`, ...patience);
    assert.match(hung.cause, /No answer came in 0.3 seconds. It hangs/);
    assert.match(hung.question, /"pending"/);

    const unflushed = await complaint(`${ready}sed 's/.*/{"run": 0}/'`, ...patience);
    assert.match(unflushed.cause, /does not flush/);
    assert.equal(unflushed.answer, '{"run": 0}');

    const unended = await complaint(`${ready}read it; printf '{"run": 0}'; cat >&2`, ...patience);
    assert.match(unended.cause, /no line break/);
  });

  const answers = [
    ['print("got", len(pending), flush=True)', "got 1", /debugging line.*standard error/],
    ["print(len(pending), flush=True)", "1", /not a JSON object/],
    ["print({'run': 0}, flush=True)", "{'run': 0}", /json\.dumps/],
    ["print(flush=True)", "(an empty line)", /debugging line/],
    ["say(run=len(pending))", '{"run": 1}', /not there.*counted from 0: here only 0/],
    ["say(run=-1)", '{"run": -1}', /not there/],
    ["say(run=None)", '{"run": null}', /cannot stay idle/],
    ["say(memory=1)", '{"memory": 1}', /no `run`/],
    ["say(run=0, memroy=1)", '{"run": 0, "memroy": 1}', /Did you mean `memory`/],
    ['print("\\x1b[2J", flush=True)', "?[2J", /not a JSON object/],
    ["sys.exit()", "(none)", /started only once/],
    ["os.kill(os.getpid(), 11)", "(none)", /signal 11/],
  ];
  for (const [body, shown, words] of answers) {
    it(`with ${body} is shown its answer and the cause`, async () => {
      const { question, answer, cause } = await complaint(python(body));
      assert.deepEqual(Object.keys(JSON.parse(question)), ["branch", "memory", "pending"]);
      assert.equal(answer, shown);
      assert.match(cause, words);
    });
  }

  it("by answering twice is not believed", async () => {
    const { cause } = await complaint(python("say(run=0)\nsay(run=0)"));
    assert.match(cause, /more than one/);
  });

  it("by printing without end is cut off", async () => {
    const { cause, stderr } = await complaint("yes | tr -d '\\n'");
    assert.match(cause, /without a line break/);
    assert.ok(stderr.length < 3000);
  });

  it("by remembering more and more is stopped early", async () => {
    const counter = await complaint(python("say(run=0, memory=(memory or 0) + 1)"));
    assert.match(counter.cause, /more than 1024 values.*grows without end/);
    assert.equal(JSON.parse(counter.question).memory, 1023);
    assert.equal(counter.answer, '{"run": 0, "memory": 1024}');
    const list = await complaint(python("say(run=0, memory=(memory or []) + [pending])"));
    assert.match(list.cause, /limit is 4096.*grows without end/);
  });

  it("in its odds is shown the rules that it was answering", async () => {
    for (const [branches, words] of [
      ['["1/2", "1/3"]', /add up to 5\/6/],
      ['["3/2", "-1/2"]', /negative/],
      ["[0.2, 0.2, 0.2, 0.2, 0.2]", /at most 4/],
      ["2", /must list the probability/],
    ]) {
      const { question, cause } = await complaint(`read rules; echo '{"branches": ${branches}}'`);
      assert.deepEqual(JSON.parse(question).rules.weights, ["1", "2"]);
      assert.match(cause, words);
    }
  });

  it("because it is not there is told so", async () => {
    assert.match((await complaint("./no-such-program")).cause, /did not find the command/);
    assert.match((await complaint(saved("", "mine.py"))).cause, /interpreter first/);
  });
});

describe("a program's processes", () => {
  function isRunning(pid) {
    try {
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  }

  /** A command that starts sleepers in and out of its group, and a function to list the ids. */
  function withSleeper(command) {
    const file = join(scratchFolder(), "ids");
    const ids = () => (existsSync(file) ? (readFileSync(file, "utf8").match(/\d+/g) ?? []) : []);
    const sleepers = "trap '' TERM; sleep 100 & one=$!; setsid sleep 100 &";
    return [`${sleepers} echo $one $! $$ > ${file}; ${command}`, ids];
  }

  it("write to our standard error", async () => {
    const run = await tabulate(`echo thinking >&2; ${python("say(run=0)")}; echo done >&2`);
    assert.deepEqual([run.status, run.stderr], [0, "thinking\ndone\n"]);
  });

  it("are gone after a success and after a failure", async () => {
    for (const [last, status] of [
      [`${python("say(run=0)")}; sleep 100`, 0],
      ["echo oops; sleep 100", 1],
      ["echo oops; exec timeout 100 sleep 100", 1],
    ]) {
      const [command, ids] = withSleeper(last);
      assert.equal((await tabulate(command)).status, status);
      assert.deepEqual(ids().map(isRunning), [false, false, false], last);
    }
  });

  for (const signal of ["SIGINT", "SIGKILL"]) {
    it(`are gone after ${signal}`, async () => {
      const [command, ids] = withSleeper("sleep 100");
      const child = spawn(BARELY, ["tabulate", "--program", command, "--max-span", "2"]);
      await eventually("its start", () => ids().length === 3);
      child.kill(signal);
      await once(child, "close");
      await eventually("their end", () => !ids().some(isRunning));
    });
  }
});
