/** Has the server read an instance file, so that the page and `barely eval` cannot disagree. */
import { post } from "../lib/api.js";
import { checkSize } from "../lib/reference.js";
import { counted } from "../lib/words.js";
import { field, importForm } from "../ui/form.js";
import { weightList } from "./rule-fields.js";

/** @import {Instance} from "../lib/types.js" */

/**
 * @param {AbortSignal} signal
 * @param {(instance: Instance) => void} load
 */
export function importer(signal, load) {
  const hint =
    "CSV or TSV with the columns release, deadline or span, and weight; JSON; JSON Lines; or a " +
    "finished game’s JSON.";
  /** @type {[string, string][]} */
  const marks = [
    ["", "Detect"],
    ["point", "Point: 2.5"],
    ["comma", "Comma: 2,5"],
  ];
  const fields = [
    field({
      name: "encoding",
      label: "Encoding",
      placeholder: "Detect",
      hint: "Such as windows-1252.",
    }),
    field({ name: "decimal", label: "Decimal mark", options: marks }),
    field({
      name: "weights",
      label: "Weights",
      placeholder: "The file’s",
      hint: "For “light” and “heavy”.",
    }),
    field({
      name: "columns",
      label: "Columns",
      placeholder: "The header’s",
      hint: "For a file with no header, such as release,deadline,weight.",
      wide: true,
    }),
  ];
  return importForm({
    hint,
    fields,
    async read(file, { encoding, decimal, weights, columns }) {
      const query = { encoding, decimal, columns, weights: weightList(weights)?.join(",") };
      /** @type {Instance & {warnings: string[]}} */
      const instance = await post("import", checkSize(file), { signal, query });
      load(instance);
      return { size: counted(instance.jobs.length, "job"), warnings: instance.warnings };
    },
  });
}
