import { describe, it } from "node:test";
import {
  badBodies,
  heavyWork,
  manyBodies,
  slowConnections,
  stalledUploads,
  tooManyConnections,
} from "../soak/overload.js";

describe("games go on", () => {
  it("beside 2,000 idle or byte-a-second connections", (t) => slowConnections(t, 2000, 3));
  it("when such connections outnumber the limit", (t) => tooManyConnections(t, 300, 100));
  it("beside 100 uploads that stall", (t) => stalledUploads(t, 100));
  it("beside oversized, endless and deeply nested bodies", (t) => badBodies(t, 8, 2));
  it("after 600 small bodies at once", (t) => manyBodies(t, 600, "{}", 16_000));
  it("after 30 large bodies at once", (t) => manyBodies(t, 30, '{"weight":1,"span":2}', 1_000_000));
  it("while long work fills its queues", (t) => heavyWork(t, 100, 100));
});
