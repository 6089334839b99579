/** What each word of the trade means, for someone who has read nothing else. */

export const PAPER = "https://arxiv.org/abs/2004.14715";

/** Each term as it is written in a sentence, and its meaning. */
export const GLOSSARY = {
  router:
    "A box that passes messages on through a network. Its outgoing link carries one packet at a " +
    "time, so when several are waiting it has to choose.",
  packet:
    "A small piece of a message. Some matter more than others, and each is useless if it comes " +
    "too late, like a frame of a video call.",
  job: "A packet, as the paper calls it. It has a weight, and a deadline by which it must be sent.",
  run: "To run a job is to send its packet. That takes one slot, and earns the job’s weight.",
  slot: "One turn of the router, with room for one job. Slots are numbered from 0.",
  release: "To hand a job to the algorithm. It knows nothing of the job before that slot.",
  deadline:
    "The moment at which a job is lost if it has not run. A job with deadline 2 can run in slot " +
    "0 or slot 1, but not in slot 2.",
  span: "The number of slots in which a job could run: its deadline less its release.",
  weight: "What a job is worth if it runs in time.",
  light: "Of two weights, the smaller. A light job is usually worth 1.",
  heavy: "Of two weights, the larger. A heavy job is worth α light ones, and α is usually 2.",
  α: "Alpha: how many light jobs a heavy job is worth.",
  pending: "Released, not yet run, and not yet past its deadline.",
  expired: "A job that reaches its deadline without having run has expired, and is lost.",
  profit: "What a schedule earns: the weights of the jobs that it runs, added up.",
  schedule: "A choice of which job runs in which slot.",
  instance: "A whole list of jobs, each with its release, deadline and weight.",
  algorithm: "A rule for choosing which job to run in each slot.",
  opponent: "The algorithm that a game is played against.",
  online: "Choosing as the jobs arrive, with no knowledge of those still to come.",
  adversary:
    "Whoever makes up the jobs, knowing the algorithm’s rule and wanting it to do badly. In most " +
    "games here, that is you.",
  OPT: "The best schedule in hindsight: what you would run if you knew every job in advance.",
  ratio:
    "What the best schedule in hindsight earns, divided by what the algorithm earns on average. " +
    "At 1 the algorithm was perfect. The higher it is, the worse the algorithm did.",
  "worst case":
    "The highest ratio that any jobs within the rules can force on an algorithm. The paper calls " +
    "it the competitive ratio.",
  "competitive ratio":
    "The paper’s name for an algorithm’s worst case: the highest ratio that any jobs force on it.",
  witness: "An instance that shows a ratio can be reached. Anyone can check it by playing it.",
  state:
    "A situation that a game can be in, such as which jobs are pending. With short spans there " +
    "are only so many, so a solver can check them all.",
  optimal:
    "The optimal algorithm has the lowest worst case of all. Unlike OPT, it cannot see the future.",
  "realized ratio":
    "What the best schedule in hindsight earns, divided by what the algorithm earned with the " +
    "coin as it really fell. Luck moves it, so it is not the score.",
  expected: "Averaged over every way that a coin can fall, each counted by its probability.",
  Greedy:
    "The algorithm that always runs the job that is worth most, even if that job could wait. " +
    "Among equals it runs the most urgent.",
  plan: "The most valuable set of pending jobs that could all still run, if no more jobs came.",
  PEDF:
    "Provisional Earliest Deadline First. This algorithm picks the most valuable set of waiting " +
    "jobs that could all still run, and runs the most urgent of those.",
  EDF: "Earliest Deadline First: the algorithm that runs the most urgent job, whatever its worth.",
  "Barely-Random":
    "The paper’s algorithm. It tosses one hidden coin before the game, and then plays either " +
    "Greedy or PEDF throughout. When a heavy job is worth 2, it plays Greedy 3 times in 7.",
  Stop:
    "The trap for Greedy: a light job that cannot wait, a heavy job that can, and then nothing. " +
    "Running the heavy job first loses the light one.",
  Strike:
    "The trap for PEDF: a light job that cannot wait, a heavy job that can, and then a second " +
    "heavy job. Running the light job first loses a heavy one.",
  coin:
    "An algorithm’s source of chance. It need not be fair. The adversary knows the probability " +
    "of each side, but not how it fell.",
  branch: "One of the ways in which an algorithm may play, depending on how its coin fell.",
  deterministic: "Using no coin, so that the same jobs always get the same moves.",
  randomized: "Using a coin, so that the adversary cannot be sure of the next move.",
  oblivious: "An oblivious adversary must choose every job without seeing the algorithm’s moves.",
  adaptive: "An adaptive adversary sees each real move before choosing the next jobs.",
  commitment:
    "A fingerprint of the server’s coin, given to you before you play. Afterwards it lets you " +
    "check that the coin was not changed to suit your moves.",
  "R(α)":
    "The paper’s answer, 1 + (α − 1)/(α² + α): the best ratio that an algorithm can guarantee " +
    "with two weights. It is 7/6 when a heavy job is worth 2.",
  "upper bound": "A proof that one algorithm’s ratio never passes some number, whatever the jobs.",
  "lower bound": "A proof that every algorithm can be forced to some ratio, however clever it is.",
  mixture:
    "A few lists of jobs, each with a probability of being the one that is played. The " +
    "algorithm knows these, but not which list was drawn.",
  par:
    "The ratio to aim for in a challenge. “Proven best” means that it cannot be beaten, and " +
    "“milestone” that it can. With “best found” or “open”, nobody knows.",
  board: "A leaderboard: everyone’s best result under one set of rules.",
};

/** @typedef {keyof typeof GLOSSARY} Term */
