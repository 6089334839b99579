// One request to each route, made of the OpenAPI file's own examples.
import { operations } from "../support/contract.js";

/** Requests the routes in the file's order, and returns a map from their names to the replies. */
export async function tour({ api, admin }) {
  const replies = new Map();
  const ids = {
    sessions: () => replies.get("POST /sessions").id,
    bounds: () => replies.get("POST /bounds").id,
    challenges: () => replies.get("GET /challenges").challenges.find(({ has_hint }) => has_hint).id,
    admin: () => replies.get("POST /admin/challenges").id,
  };
  for (const { name, method, path, spec } of operations) {
    const area = path.split("/")[1];
    const target = path.replace("{id}", () => ids[area]());
    const [content] = Object.values(spec.requestBody?.content ?? {});
    let client = area === "admin" ? admin : api;
    if (path === "/players/me") client = api.as(replies.get("POST /players").token);
    replies.set(
      name,
      await (method === "GET" ? client.get(target) : client.post(target, content?.example)),
    );
  }
  return replies;
}
