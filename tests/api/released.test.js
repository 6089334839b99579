import assert from "node:assert/strict";
import { it } from "node:test";
import { operations, resolved } from "../support/contract.js";
import { openGame } from "../support/games.js";
import { serverFor } from "../support/server.js";
import { currentNames, releasedNames } from "./released.js";

it("no released route, field, error code, command or flag has disappeared", async () => {
  const [current, released] = [await currentNames(), releasedNames()];
  assert.deepEqual(
    [...released].filter((name) => !current.has(name)),
    [],
  );
  assert.deepEqual(
    [...current].filter((name) => !released.has(name)),
    [],
    "new names: add them with `node tests/api/released.js`",
  );
});

// The list follows the OpenAPI file. Every test holds replies to that file; this holds requests.
it("the server knows every request field and query parameter of the OpenAPI file", async (t) => {
  const { api, admin } = await serverFor(t);
  const { id } = (await openGame(api)).session;
  await admin.post("/admin/challenges", { id, title: "Any" });
  for (const { method, path, spec } of operations) {
    const target = path.replace("{id}", id);
    const fields = Object.keys(
      spec.requestBody?.content["application/json"]?.schema.properties ?? {},
    );
    const parameters = (spec.parameters ?? []).map(resolved).filter((each) => each.in === "query");
    const requests = [
      ...fields.map((field) => [target, { [field]: [[]] }]),
      ...parameters.map(({ name }) => [`${target}?${name}=x`]),
    ];
    for (const request of requests) {
      assert.notEqual(
        (await admin.send(method, ...request)).body?.code,
        "unknown_field",
        JSON.stringify(request),
      );
    }
  }
});
