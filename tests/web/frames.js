// Measures scrolling and zooming on a game of 10,000 jobs, beside one of 100, in the same browser.
//
//   node tests/web/frames.js
import { randomJobs, seeded } from "../support/games.js";
import { startServer } from "../support/server.js";
import { press } from "./actions.js";
import { launchBrowser, WIDE } from "./browser.js";

const SIZES = [100, 10_000];
const FRAMES = 240;

/** What the wheel does in the first half of the frames. The second half takes it back. */
const MOTIONS = {
  scroll: { deltaX: 30 },
  "zoom out and in": { deltaY: 20, ctrlKey: true },
};

/** Runs in the page: one turn of the wheel a frame. Gives the time between frames. */
async function turnWheel([motion, frames]) {
  const canvas = document.querySelector(".canvas");
  const times = [];
  for (let frame = 0; frame <= frames; frame++) {
    const sign = frame < frames / 2 ? 1 : -1;
    const [deltaX, deltaY] = [motion.deltaX, motion.deltaY].map((delta) => sign * (delta ?? 0));
    canvas.dispatchEvent(new WheelEvent("wheel", { ...motion, deltaX, deltaY, clientX: 600 }));
    times.push(await new Promise(requestAnimationFrame));
  }
  return times.slice(1).map((time, index) => time - times[index]);
}

async function measure(page, motion) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const cpuSeconds = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "ProcessTime").value;
  };
  const start = await cpuSeconds();
  const gaps = (await page.evaluate(turnWheel, [motion, FRAMES])).sort((a, b) => a - b);
  const cpu = (1000 * ((await cpuSeconds()) - start)) / FRAMES;
  return { cpu, median: gaps[FRAMES / 2], p95: gaps[FRAMES * 0.95] };
}

const server = await startServer();
const browser = await launchBrowser();
try {
  const rows = [];
  for (const [name, motion] of Object.entries(MOTIONS)) {
    let smallest;
    for (const size of SIZES) {
      const jobs = randomJobs(seeded(1), size, { maxSpan: 16 });
      const { id } = await server.api.post("/sessions", { jobs });
      const page = await browser.newPage({ viewport: WIDE });
      await page.goto(`${server.url}/#/games/${id}`);
      await press(page, "Zoom in");
      const { cpu, median, p95 } = await measure(page, motion);
      await page.close();
      smallest ??= cpu;
      const figures = {
        "CPU ms a frame": cpu,
        ratio: cpu / smallest,
        "median frame ms": median,
        "p95 frame ms": p95,
      };
      const rounded = Object.entries(figures).map(([key, value]) => [
        key,
        Number(value.toFixed(1)),
      ]);
      rows.push({ motion: name, jobs: size, ...Object.fromEntries(rounded) });
    }
  }
  console.table(rows);
} finally {
  await browser.close();
  await server.stop();
}
