// What the command-line tests share.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { saved } from "../support/algorithms.js";
import { BARELY, ROOT, environment, run, runBarely } from "../support/program.js";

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
  const { status: actual, stdout, stderr } = await barely(line, input);
  assert.deepEqual([actual, stdout], [status, ""], `${line}: ${stderr}`);
  assert.match(stderr, /^barely[^\n]+\n$/);
  assert.match(stderr, message);
}

/** Presses Ctrl-C as soon as the command catches it. It must exit with 0; returns its JSON. */
export async function interrupted(line) {
  const child = spawn(BARELY, [...line.split(" "), "--json"], {
    env: environment(),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = Promise.all([text(child.stdout), once(child, "close")]);
  const caught = () => /SigCgt:.*(.)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1];
  while (!(parseInt(caught(), 16) & 2)) await sleep(5);
  child.kill("SIGINT");
  const [stdout, [status]] = await ended;
  assert.equal(status, 0);
  return JSON.parse(stdout);
}

/** What `barely verify` and the independent checker each say of a proof. */
export function checkTwice(proof) {
  const [file, checker] = [saved(proof), join(ROOT, "docs/examples/check_proof.py")];
  return Promise.all([runBarely(["verify", file]), run("python3", ["-I", checker, file])]);
}
