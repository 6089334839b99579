/** The address at which students reach this server, which need not be the host's own. */
import { h } from "../lib/dom.js";
import { recall, remember } from "../lib/storage.js";
import { field } from "../ui/form.js";

const here = () => new URL(".", location.href).href;

/** It ends in a slash. */
export const studentsAddress = () => recall("students-address", here());

/** @param {string} token */
export const personalLink = (token) => `${studentsAddress()}#/carry/${token}`;

export const isOwnMachine = () =>
  /^(localhost|127\..*|\[::1\]|0\.0\.0\.0)$/.test(new URL(studentsAddress()).hostname);

/** @param {string} typed */
function tidy(typed) {
  try {
    const url = new URL(/^https?:\/\//.test(typed) ? typed : `${location.protocol}//${typed}`);
    return url.origin + url.pathname.replace(/\/?$/, "/");
  } catch {
    return here();
  }
}

export function addressField() {
  const label = "The address that students open";
  const element = field({ name: "address", label, value: studentsAddress(), wide: true });
  const warning = h(
    "p.caution",
    "This address works only on this computer. Replace it with the one that others reach, such " +
      `as http://192.168.1.20:${location.port || 80}. On the server, “hostname -I” shows it. ` +
      "The server must have been started with --host 0.0.0.0.",
  );
  warning.hidden = !isOwnMachine();
  element.append(warning);
  element.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    remember("students-address", tidy(target.value.trim()));
    target.value = studentsAddress();
    warning.hidden = !isOwnMachine();
  });
  return element;
}
