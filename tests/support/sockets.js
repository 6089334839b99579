// HTTP byte by byte, for requests that a well-behaved client would not send.
import { once } from "node:events";
import { connect } from "node:net";

/** An open connection. `received` is all that has come back; `ended` settles when it closes. */
export async function openSocket(server) {
  const socket = connect(server.port, "127.0.0.1");
  await once(socket, "connect");
  const connection = { socket, received: "", closed: false };
  socket.setEncoding("utf8").on("data", (chunk) => (connection.received += chunk));
  socket.on("error", () => {}); // a reset is one of the ways in which a server hangs up
  connection.ended = new Promise((resolve) => socket.on("close", resolve)).then(() => {
    connection.closed = true;
  });
  return connection;
}

/** A request's first line and headers. Characters stand for single bytes. */
export function head(method, target, headers = {}) {
  const lines = Object.entries({ Host: "localhost", ...headers }).map((pair) => pair.join(": "));
  return Buffer.from([`${method} ${target} HTTP/1.1`, ...lines, "", ""].join("\r\n"), "latin1");
}

/** One piece of a chunked body; the empty one ends it. */
export const chunk = (text) => `${Buffer.byteLength(text).toString(16)}\r\n${text}\r\n`;

/** The status codes of the replies in what a connection received. */
export function statuses(received) {
  return [...received.matchAll(/HTTP\/1\.[01] (\d{3}) /g)].map((found) => Number(found[1]));
}

/** Sends the pieces, and returns what came back by the time that the server hung up. */
export async function rawExchange(server, ...pieces) {
  const connection = await openSocket(server);
  for (const piece of pieces) connection.socket.write(piece);
  await connection.ended;
  return connection.received;
}
