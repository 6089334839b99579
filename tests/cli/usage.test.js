import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { BARELY, ROOT, run, runBarely, scratchFolder } from "../support/program.js";
import { assertFails, barely, json, output } from "./cli.js";

test("every command that --help lists has help of its own", async () => {
  const commands = [...(await output("--help")).matchAll(/^ {2}([a-z]+) /gm)].map(
    ([, name]) => name,
  );
  const released = ["backup", "bound", "eval", "generate", "rebuild", "serve", "solve", "verify"];
  assert.deepEqual(
    released.filter((name) => commands.includes(name)),
    released,
  );
  for (const command of commands) {
    const help = await output(`${command} --help`);
    assert.match(help, new RegExp(`^Usage: barely ${command}\\b`, "m"));
    assert.equal(await output(`help ${command}`), help);
  }
  assert.match(await output("--version"), /^barely \d+\.\d+\.\d+\n$/);
});

test("wrong usage exits with 2 and says how to mend it", async () => {
  assert.equal((await barely("")).status, 2);
  for (const [line, message] of [
    ["evaluate", /no command "evaluate"/],
    ["eval", /Give the FILE/],
    ["eval a b", /"b" is one argument too many/],
    ["eval - --alpah 2", /Did you mean --alpha\?/],
    ["eval - -json", /Did you mean --json\?/],
    ["solve --span 3", /Did you mean --min-span or --max-span\?/],
    ["bound - --best-p", /Did you mean --best-probabilities\?/],
    ["solve --sweep 2:3:1", /no option --sweep\. See/],
    ["solve --weights 1 2 4", /"2" is one argument too many.*commas/],
    ["solve --program python3 mine.py", /"mine.py" is one argument too many.*quotes/],
    ["eval - --alpha", /--alpha needs a value/],
    ["eval - --alpha --json", /--alpha needs a value/],
    ["eval - --json=1", /--json takes no value/],
    ["eval - --alpha=-2", /--alpha .* greater than 1/],
    ["eval - --min-span 3 --max-span 2", /--min-span is 3 and --max-span is 2/],
    ["eval - --decimal dot", /"point" or "comma"/],
    ["eval - --encoding klingon", /--encoding must be/],
    ["verify - --commitment abc", /--commitment must be 64 hex digits/],
  ]) {
    await assertFails(2, message, line);
  }
});

test("a file that cannot be read exits with 1", async () => {
  await assertFails(1, /Cannot read missing\.csv: No such file/, "eval missing.csv");
  await assertFails(1, /Cannot read --json: No such file/, "eval -- --json");
  await assertFails(1, /Is a directory/, "verify .");
});

test("a file of Barely's that is handed to the wrong command is named", async () => {
  const folder = scratchFolder();
  assert.match(await output(`optimal --max-span 2 --proof ${folder}`), /\n {2}barely verify /);
  const errorReply = { status: 404, code: "not_found", detail: "There is none." };
  for (const [command, own] of [
    ["eval"],
    ["bound", "mixture"],
    ["verify", "proof"],
    ["solve --algorithm", "algorithm"],
  ]) {
    for (const kind of ["mixture", "proof", "algorithm"].filter((other) => other !== own)) {
      await assertFails(
        1,
        RegExp(`(is|holds) an? ${kind}\\b.*barely`),
        `${command} ${folder}/${kind}.json`,
      );
    }
    await assertFails(1, /server's error.*not_found/, `${command} -`, errorReply);
  }
  await assertFails(1, /--program.*--opponent/, "solve --algorithm greedy");
  await assertFails(1, /not a JSON object.*--program/, "solve --algorithm -", "import json\n");
});

test("solve says where its proof is, and verify takes the folder", async () => {
  const folder = scratchFolder();
  const said = await output(`solve --max-span 2 --proof ${folder}`);
  assert.ok(said.endsWith(`  barely verify ${folder}/proof.json\n`), said);
  assert.match(await output(`verify ${folder}`), /^Verified: .* 7\/6,.*weights\s1\sand\s2\.$/ms);
});

test("an empty environment variable counts as unset", async () => {
  for (const command of ["prune", "rebuild"]) {
    const { stderr } = await runBarely([command], { cwd: scratchFolder(), env: { BARELY_DB: "" } });
    assert.match(stderr, /barely\.db/);
  }
});

test("a flag wins over its environment variable", async () => {
  const env = { BARELY_PORT: "high" };
  assert.match((await runBarely(["serve"], { env })).stderr, /--port .* not "high"/);
  assert.match((await runBarely(["serve", "--port", "low"], { env })).stderr, /not "low"/);
});

test("output that cannot be written is a failure", async () => {
  const { status, stderr } = await run("sh", [
    "-c",
    '"$0" generate random --jobs 9000 >/dev/full',
    BARELY,
  ]);
  assert.equal(status, 1);
  assert.match(stderr, /cannot write/);
});

/** The fenced blocks of these languages in a page of the manual. */
function blocksOf(page, languages) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const blocks = [...text.matchAll(new RegExp(`^\`{3}(?:${languages})\\n(.*?)^\`{3}`, "gms"))];
  assert.ok(blocks.length > 1);
  return blocks.map(([, block]) => block);
}

test("the commands in docs/cli.md print what it shows", async () => {
  const options = { cwd: scratchFolder(), env: { PATH: `${dirname(BARELY)}:${process.env.PATH}` } };
  for (const block of blocksOf("cli.md", "console")) {
    const script = [...block.matchAll(/^\$ (.*)$/gm)].map(([, line]) => line).join("\n");
    const { stdout } = await run("sh", ["-ec", script], options);
    assert.equal(stdout, block.replace(/^\$ .*\n/gm, ""));
  }
});

test("the files in docs/files.md hold the paper's instance for alpha 5/2", async () => {
  for (const file of blocksOf("files.md", "csv|json")) {
    assert.equal((await json("eval -", file)).ratio.exact, "41/35");
  }
});
