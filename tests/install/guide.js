// docs/hosting.md, as something to run.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/program.js";

const SECTIONS = readFileSync(join(ROOT, "docs/hosting.md"), "utf8").split(/^## /m);

export function section(heading) {
  const text = SECTIONS.find((each) => each.startsWith(`${heading}\n`));
  assert.ok(text, `docs/hosting.md has no section "${heading}"`);
  return text;
}

/** The code blocks of one language under a heading. */
export function blocks(heading, language) {
  const fenced = [...section(heading).matchAll(/^```(\w+)\n([^]*?)^```$/gm)];
  return fenced.filter((match) => match[1] === language).map((match) => match[2]);
}
