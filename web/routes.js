/** Every address of the page. Those of a course are listed in its own folder. */
import { entryView } from "./algorithms/entry-view.js";
import { listView } from "./algorithms/list-view.js";
import { writeView } from "./algorithms/write-view.js";
import { ROUTES as COURSE } from "./course/routes.js";
import { optimalPlayView } from "./optimal/play.js";
import { optimalView } from "./optimal/value.js";
import { apiView } from "./views/api.js";
import { boundsView, storedBoundView } from "./views/bounds.js";
import { challengeView } from "./views/challenge.js";
import { challengesView } from "./views/challenges.js";
import { leaderboardView } from "./views/leaderboard.js";
import { learnView } from "./views/learn.js";
import { overallView } from "./views/overall.js";
import { playView } from "./views/play.js";
import { reviewView } from "./views/review.js";
import { sandboxView } from "./views/sandbox.js";
import { solverView } from "./views/solver.js";

/** @type {import("./lib/types.js").Route[]} in the order of the menus */
export const ROUTES = [
  { path: "learn", view: learnView, tab: "learn" },
  { path: "learn/*", view: learnView, tab: "learn" },
  { path: "", view: playView, tab: "play", eager: true },
  { path: "play", view: playView, tab: "play", eager: true },
  { path: "games/*", view: reviewView, tab: "play" },
  { path: "challenges", view: challengesView, tab: "compete", label: "Challenges" },
  { path: "challenges/*", view: challengeView, tab: "compete" },
  { path: "leaderboard", view: leaderboardView, tab: "compete", label: "Boards" },
  { path: "overall", view: overallView, tab: "compete", label: "Overall" },
  { path: "algorithms", view: listView, tab: "compete", label: "Attack" },
  { path: "algorithms/*", view: entryView, tab: "compete" },
  { path: "sandbox", view: sandboxView, tab: "lab", label: "Sandbox" },
  { path: "solver", view: solverView, tab: "lab", label: "Solver" },
  { path: "bounds", view: boundsView, tab: "lab", label: "Mixtures" },
  { path: "bounds/*", view: storedBoundView, tab: "lab" },
  { path: "optimal", view: optimalView, tab: "lab", label: "Optimal" },
  { path: "optimal-play", view: optimalPlayView, tab: "lab" },
  { path: "write", view: writeView, tab: "lab", label: "Write" },
  ...COURSE,
  { path: "api", view: apiView },
];
