import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { BARELY, ROOT, run } from "../support/program.js";
import { sharedServer } from "../support/server.js";

describe("the example adversaries", () => {
  const server = sharedServer();
  const env = {
    PATH: `${dirname(BARELY)}:${process.env.PATH}`,
    PYTHONDONTWRITEBYTECODE: "1",
    no_proxy: "*",
  };
  const start = (name, ...args) =>
    run(join(ROOT, "docs/examples", name), [server.url, ...args], { env });

  async function outputOf(name, ...args) {
    const { status, stdout, stderr } = await start(name, ...args);
    assert.equal(status, 0, stderr);
    return stdout;
  }

  it("two_jobs.sh reaches 7/6, verifies it and is on the board", async () => {
    assert.match(await outputOf("two_jobs.sh", "Ada & Bo"), /^Verified: .*\(7\/6\)/m);
    const [first] = (await server.api.get("/leaderboard")).entries;
    assert.deepEqual([first.player, first.ratio.exact], ["Ada & Bo", "7/6"]);
  });

  it("phi_chain.py forces 3/2 on every deterministic opponent", async () => {
    for (const { name, randomized } of (await server.api.get("/opponents")).opponents) {
      if (!randomized) assert.match(await outputOf("phi_chain.py", name), /^ratio 3\/2$/m, name);
    }
  });

  it("hill_climb.py beats 7/6 with three weights", async () => {
    const [, above, below] = /^ratio (\d+)\/(\d+) rank 1$/m.exec(await outputOf("hill_climb.py"));
    assert.ok(above / below > 7 / 6);
  });

  it("a refusal reaches the user in the server's words", async () => {
    for (const [name, argument, words] of [
      ["two_jobs.sh", " ", /blank/],
      ["phi_chain.py", "plan", /planm/],
    ]) {
      const { status, stderr } = await start(name, argument);
      assert.equal(status, 1);
      assert.match(stderr, words);
    }
  });
});
