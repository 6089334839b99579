/** The algorithms that the editor offers to start from, by title. */

const GREEDY = `// Called in each slot. \`pending\` lists the waiting jobs, most
// urgent first, as { weight, left }. A job with left = 1 runs
// now or never. Answer with the position of the job to run.
function decide({ pending }) {
  let best = 0;
  for (let i = 1; i < pending.length; i++) {
    if (pending[i].weight > pending[best].weight) best = i;
  }
  return { run: best };
}
`;

const PLAN = `// The positions of the heaviest set of jobs that can all run.
function plan(pending) {
  const heaviestFirst = [...pending.keys()]
    .sort((a, b) => pending[b].weight - pending[a].weight);
  let kept = [];
  for (const next of heaviestFirst) {
    const trial = [...kept, next].sort((a, b) => a - b);
    const fits = trial.every((i, wait) => wait < pending[i].left);
    if (fits) kept = trial;
  }
  return kept;
}
`;

const PEDF = `// Runs the most urgent job of the plan.
function decide({ pending }) {
  return { run: plan(pending)[0] };
}

${PLAN}`;

const BARELY_RANDOM = `// One coin, tossed before slot 0, picks a branch for the whole
// game. These are the paper's probabilities for α = 2.
const branches = ["3/7", "4/7"];

// Branch 0 is Greedy, and branch 1 is PEDF.
function decide({ branch, pending }) {
  if (branch === 1) return { run: plan(pending)[0] };
  const weights = pending.map((job) => job.weight);
  return { run: weights.indexOf(Math.max(...weights)) };
}

${PLAN}`;

const TAKING_TURNS = `// The memory in an answer comes back with the next question.
// It is null at first, and again whenever no job is left.
function decide({ memory, pending }) {
  if (memory === "was greedy") return { run: 0, memory: null };
  const weights = pending.map((job) => job.weight);
  const run = weights.indexOf(Math.max(...weights));
  return { run, memory: "was greedy" };
}
`;

export const EXAMPLES = {
  Greedy: GREEDY,
  PEDF,
  "Barely-Random": BARELY_RANDOM,
  "With a memory": TAKING_TURNS,
};

/**
 * The editor's code as a program for `barely --program`, to be run by Node.js.
 * @param {string} source
 */
export const asProgram = (source) => `${source}
// The rest speaks the protocol of \`barely solve --program "node FILE"\`.
import("node:readline").then(async ({ createInterface }) => {
  console.log = console.error;
  const odds = typeof branches === "undefined" ? ["1"] : branches;
  let rules;
  for await (const line of createInterface({ input: process.stdin })) {
    const question = JSON.parse(line);
    rules ??= question.rules;
    const answer = question.rules
      ? { branches: typeof odds === "function" ? odds(rules) : odds }
      : decide(question, rules);
    process.stdout.write(JSON.stringify(answer) + "\\n");
  }
});
`;
