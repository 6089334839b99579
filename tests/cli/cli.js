// What the command-line tests share.
import assert from "node:assert/strict";
import { runBarely } from "../support/program.js";

const asBytes = (input) =>
  typeof input === "object" && !Buffer.isBuffer(input) ? JSON.stringify(input) : input;

/** Runs a command line, whose arguments hold no space. An object goes in as JSON. */
export const barely = (line, input) =>
  runBarely(line.split(" ").filter(Boolean), { input: asBytes(input) });

/** The standard output of a command that must succeed and say nothing else. */
export async function output(line, input) {
  const { status, stdout, stderr } = await barely(line, input);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" }, line);
  return stdout;
}

export const json = async (line, input) => JSON.parse(await output(`${line} --json`, input));

/** The command must print nothing but one line on standard error, and exit with this status. */
export async function assertFails(status, message, line, input) {
  const run = await barely(line, input);
  assert.deepEqual([run.status, run.stdout], [status, ""], `${line}: ${run.stderr}`);
  assert.match(run.stderr, /^barely[^\n]+\n$/);
  assert.match(run.stderr, message);
}
