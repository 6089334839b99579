/** A mixture as a file: the JSON that `barely bound` reads. */
import { post, Problem } from "../lib/api.js";
import { capsIn, checkSize, freeRules, plainJobs } from "../lib/reference.js";
import { counted } from "../lib/words.js";
import { download } from "../ui/clipboard.js";
import { importForm } from "../ui/form.js";

/** @import {Bound, Challenge, Mixture} from "../lib/types.js" */

/**
 * @param {Bound} bound
 * @returns {Mixture}
 */
export const mixtureOf = ({ rules, instances }) => ({
  rules,
  instances: instances.map(({ probability, jobs }) => ({ probability, jobs: plainJobs(jobs) })),
});

/** @param {Mixture} mixture */
export const saveMixture = ({ rules: { weights }, instances }) =>
  download("mixture.json", JSON.stringify({ weights, instances }));

/** @param {File} file */
async function fieldsIn(file) {
  const fields = await new Response(checkSize(file)).json().catch(() => null);
  if (Array.isArray(fields?.instances)) return fields;
  throw new Problem({
    code: "invalid_value",
    field: "file",
    detail:
      "This is not a mixture, which is JSON in UTF-8 with a list of “instances”. " +
      "The sandbox imports a single instance.",
  });
}

/**
 * Has the server check the file. A challenge keeps its rules, but for weights that it leaves free.
 * @param {File} file
 * @param {Challenge | null} challenge
 * @param {AbortSignal} signal
 */
async function readMixture(file, challenge, signal) {
  const fields = await fieldsIn(file);
  const given = fields.rules ?? fields;
  const { alpha, weights } = given;
  const rules = challenge
    ? { ...freeRules(challenge.rules), ...(challenge.any_weights && { alpha, weights }) }
    : { alpha, weights, ...capsIn(given) };
  const body = { ...rules, instances: fields.instances, store: false };
  const mixture = mixtureOf(await post("bounds", body, { signal }));
  return { ...mixture, rules: { ...mixture.rules, challenge: challenge?.id ?? null } };
}

/**
 * @param {Challenge | null} challenge
 * @param {AbortSignal} signal
 * @param {{current: () => Mixture, load: (mixture: Mixture) => void}} editor
 */
export function mixtureFileForm(challenge, signal, { current, load }) {
  return importForm({
    hint: "JSON, as saved here or written by “barely generate --mixture”.",
    async read(file) {
      const mixture = await readMixture(file, challenge, signal);
      load(mixture);
      return { size: counted(mixture.instances.length, "instance") };
    },
    actions: { "Save JSON": () => saveMixture(current()) },
  });
}
