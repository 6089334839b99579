// Medians, clocks, and what the kernel knows of a process.
import { execFile } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { promisify } from "node:util";
import { ROUNDS } from "./settings.js";

export const execute = promisify(execFile);

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Measures each subject in turn, round after round, so that a slow spell hits them alike.
 * @template Subject
 * @param {Subject[]} subjects
 * @param {(subject: Subject) => Promise<Record<string, any>>} measure
 * @returns for a measured field, `median` gives each subject's median and `all` each one's values
 */
export async function alternate(subjects, measure, rounds = ROUNDS) {
  const samples = subjects.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, subject] of subjects.entries()) samples[i].push(await measure(subject));
  }
  const all = (field) => samples.map((own) => own.map((sample) => sample[field]));
  return { all, median: (field) => all(field).map(median) };
}

/** The milliseconds that some work takes. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The processor time that a process's threads have used so far, in microseconds. */
export function processorTime(pid) {
  const nanoseconds = readdirSync(`/proc/${pid}/task`).map((thread) =>
    parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8")),
  );
  return nanoseconds.reduce((sum, each) => sum + each) / 1000;
}

/** The most resident memory that a running process has held, in millions of bytes. */
export function peakMegabytes(pid) {
  return (/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] * 1024) / 1e6;
}

/** Runs a command that prints JSON, and measures the whole process. */
export async function measureProcess(...command) {
  // The shell keeps the time, because Node.js takes milliseconds to start a child.
  const script = 'TIMEFORMAT=%3R; time /usr/bin/time -f %M "$@"';
  const options = { maxBuffer: 1 << 26, env: { ...process.env, LC_ALL: "C" } };
  const { stdout, stderr } = await execute("bash", ["-c", script, "bash", ...command], options);
  const [kibibytes, seconds] = stderr.trim().split("\n").slice(-2).map(Number);
  return { seconds, megabytes: (kibibytes * 1024) / 1e6, output: JSON.parse(stdout) };
}
