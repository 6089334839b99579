// The program under test, and scratch folders for it to work in.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BARELY = resolve(ROOT, process.env.BARELY ?? "build/barely");

const SANITIZER_REPORT = /Sanitizer|runtime error:/;

/** Whether the program was built with a sanitizer, whose shadow memory no memory cap can hold. */
export function isSanitized() {
  if (process.env.BARELY_SANITIZER) return true;
  const binary = readFileSync(BARELY);
  return ["__asan_init", "__tsan_init", "__ubsan_handle"].some((name) => binary.includes(name));
}

/** @param {string} stderr */
export function assertNoSanitizerReport(stderr) {
  assert.ok(!SANITIZER_REPORT.test(stderr), `a sanitizer reported:\n${stderr}`);
}

/** @type {string[]} */
const folders = [];
process.on("exit", () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new empty folder, removed when this process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "barely-test-"));
  folders.push(folder);
  return folder;
}

/**
 * This process's environment without the caller's own BARELY_* settings.
 * @param {Record<string, string>} [extra]
 */
export function environment(extra = {}) {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("BARELY_"));
  return { ...Object.fromEntries(kept), ...extra };
}

/**
 * @typedef {object} RunOptions
 * @property {string | Buffer} [input]
 * @property {Record<string, string>} [env]
 * @property {string} [cwd]
 * @property {number} [uid] the user and group to run as
 * @property {number} [timeout] in milliseconds; two minutes by default
 */

/**
 * Runs any command to its end, or until its timeout.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<{status: number | null, stdout: string, stderr: string}>}
 */
export async function run(command, args, { input, env, cwd, uid, timeout = 120_000 } = {}) {
  const limits = { timeout, killSignal: /** @type {const} */ ("SIGKILL") };
  const child = spawn(command, args, { env: environment(env), cwd, uid, gid: uid, ...limits });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (chunk) => (stdout += chunk));
  child.stderr.setEncoding("utf8").on("data", (chunk) => (stderr += chunk));
  child.stdin.on("error", () => {}); // a command may end without reading its input
  child.stdin.end(input);
  const [status] = await once(child, "close");
  assertNoSanitizerReport(stderr);
  return { status, stdout, stderr };
}

/**
 * Runs `barely ARGS` to its end.
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function runBarely(args, options) {
  return run(BARELY, args, options);
}

/** Runs `barely verify` on a finished game, as the server gave it. */
export const verify = (game, ...flags) =>
  runBarely(["verify", "-", ...flags], { input: JSON.stringify(game) });
