/** The instance in the sandbox. */
import { Draft } from "./draft.js";

/** @import {Job, Rules} from "../lib/types.js" */

/** @type {{rules: Rules | null, jobs: Job[]}} null rules stand for the server's defaults */
const EMPTY = { rules: null, jobs: [] };

export const sandboxDraft = new Draft("sandbox", EMPTY);
