import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { FIRST, HARMLESS, MIXTURE, claim, openGame } from "../support/games.js";
import { sharedServer } from "../support/server.js";

describe("a name", () => {
  const server = sharedServer();
  const { api, admin } = server;

  it("once claimed, needs its token", async () => {
    const [ada, bo] = [await claim(api, "Ada"), await claim(api, "Bo")];
    assert.deepEqual(await ada.get("/players/me"), { player: "Ada" });
    for (const [path, body] of [
      ["/sessions", { jobs: FIRST }],
      ["/bounds", { alpha: 2, instances: MIXTURE }],
    ]) {
      for (const named of [{}, { player: "ADA" }]) {
        const { player, guest } = await ada.post(path, { ...body, ...named });
        assert.deepEqual([player, guest], ["Ada", false]);
      }
      await api.refused("token_required", "POST", path, { ...body, player: "Ada" });
      await bo.refused("forbidden", "POST", path, { ...body, player: "Ada" });
      await api.as("not-a-token").refused("token_invalid", "POST", path, body);
    }
    await api.refused("token_required", "GET", "/players/me");
  });

  it("is one with its twins in case, Unicode form and spacing", async () => {
    const twins = [
      ["Zoë", "ZOË", "Zoe\u0308", " Zoë "],
      ["Straße", "STRASSE"],
      ["fin", "ﬁn", "ｆｉｎ"],
      ["Σίσυφος", "ΣΊΣΥΦΟΣ"],
      ["한글", "한글".normalize("NFD")],
      ["Mary Ann", "Mary\u00a0Ann", "Mary  Ann"],
    ];
    for (const [player, ...others] of twins) {
      await claim(api, player);
      for (const twin of others) {
        await api.refused("name_taken", "POST", "/players", { player: twin });
        await api.refused("token_required", "POST", "/sessions", { player: twin });
      }
    }
  });

  it("cannot be imitated by adding what does not show", async () => {
    await claim(api, "Grace");
    for (const mark of [
      "\u200b",
      "\u200d",
      "\u00ad",
      "\ufe0f",
      "\u2060",
      "\u3164",
      "\u034f",
      "\u2800",
      "\u{e0041}",
    ]) {
      const { status } = await api.send("POST", "/players", { player: `Grace${mark}` });
      assert.ok(
        status === 409 || status === 422,
        `U+${mark.codePointAt(0).toString(16)} gave ${status}`,
      );
    }
  });

  it("may be in any script", async () => {
    const players = [
      "李雷",
      "Ольга",
      "محمد",
      "שרה",
      "प्रिया",
      "สมชาย",
      "O'Brien-Ní",
      "می\u200cخواهم",
      "ශ්\u200dරී",
      "👩\u200d🔬",
      "<img src=x onerror=a()>",
      "x'); DROP TABLE players;--",
      '"\\',
      "𝒳".repeat(40),
    ];
    for (const player of players) {
      const client = await claim(api, player);
      await client.post("/sessions", { jobs: FIRST });
      assert.equal((await client.get("/leaderboard")).own.player, player);
    }
  });

  it("is refused if it is blank, invisible, too long or holds control characters", async () => {
    const players = [
      "",
      "  ",
      "\u00a0",
      "\u3000",
      "\u200b",
      "\u200d\u200c",
      "\u3164",
      "\u2800",
      "\ufe0f",
      "\u0301",
      "a\nb",
      "a\tb",
      "a\u001b[31m",
      "a\u007f",
      "a\u0085b",
      "a\u2028b",
      "\u202eevil",
      "a\0b",
      "x".repeat(41),
      ["Ada"],
    ];
    for (const player of players) {
      for (const path of ["/players", "/sessions"]) {
        const { status, body } = await api.send("POST", path, { player });
        assert.ok(
          status === 400 || body.field === "player",
          `${path} gave ${status} for ${JSON.stringify(player)}`,
        );
      }
    }
  });

  it("keeps a guest's games apart from those of whoever claims it later", async () => {
    await api.post("/sessions", { alpha: 9, player: "Sam", jobs: FIRST });
    await api.post("/sessions", { alpha: 9, player: "SAM", jobs: FIRST });
    const { path } = await openGame(api, { alpha: 9, player: "Sam" }, FIRST);
    const sam = await claim(api, "Sam");
    assert.equal((await sam.post(`${path}/finish`)).guest, true);
    await sam.post("/sessions", { alpha: 9, jobs: HARMLESS });
    const { entries, own } = await sam.get("/leaderboard?alpha=9");
    assert.deepEqual(
      entries.map(({ player, guest, games }) => [player, guest, games]),
      [
        ["Sam", true, 3],
        ["Sam", false, 1],
      ],
    );
    assert.equal(own.guest, false);
  });

  it("gets a new token from the host, and keeps its results", async () => {
    const old = await claim(api, "Forgetful");
    const { id } = await old.post("/sessions", { jobs: FIRST });
    const { player, token } = await admin.post("/admin/reset-token", { player: "FORGETFUL" });
    assert.equal(player, "Forgetful");
    await old.refused("token_invalid", "POST", "/sessions");
    await old.refused("token_invalid", "GET", "/players/me");
    assert.equal((await api.as(token).get("/leaderboard")).own.session, id);
    await admin.refused("not_found", "POST", "/admin/reset-token", { player: "Nobody" });
  });

  it("has a token that is stored only as a hash", async () => {
    const { token } = await api.post("/players", { player: "Hashed" });
    const stored = Buffer.concat([server.db, `${server.db}-wal`].map((file) => readFileSync(file)));
    assert.ok(stored.includes("Hashed"));
    for (const form of [
      token,
      Buffer.from(token.slice(-32), "hex"),
      Buffer.from(token.slice(-32), "base64url"),
    ]) {
      assert.ok(form.length < 16 || !stored.includes(form));
    }
  });

  it("takes `bearer` in any case, and says which scheme it wants", async () => {
    const { token } = await api.post("/players", { player: "Lower" });
    await api.with({ authorization: `bearer ${token}` }).get("/players/me");
    assert.match((await api.send("GET", "/players/me")).headers["www-authenticate"], /^Bearer/);
  });

  it("is not needed behind a proxy that asks for a password of its own", async () => {
    const { guest } = await api
      .with({ authorization: "Basic Y2xhc3M6cGFzcw==" })
      .post("/sessions", { player: "Visitor" });
    assert.equal(guest, true);
  });
});
