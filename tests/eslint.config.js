// Paths are relative to the project's root, where `make lint-js` runs ESLint.
import js from "@eslint/js";
import globals from "globals";

const rules = {
  curly: ["error", "multi-line"],
  eqeqeq: ["error", "always", { null: "ignore" }],
  "max-depth": ["error", 4],
  "max-lines": ["error", 500],
  "no-duplicate-imports": "error",
  "no-eval": "error",
  "no-implied-eval": "error",
  "no-new-func": "error",
  "no-self-compare": "error",
  "no-template-curly-in-string": "error",
  "no-throw-literal": "error",
  "no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
  "no-var": "error",
  "prefer-const": "error",
};

// Players' names reach the page, so nothing there may parse a string as markup.
const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Build nodes and set textContent, so that text stays text.",
}));

export default [
  js.configs.recommended,
  { rules, linterOptions: { reportUnusedDisableDirectives: "error" } },
  {
    files: ["web/**"],
    languageOptions: { globals: globals.browser },
    rules: { "no-console": "error", "no-restricted-properties": ["error", ...markupSinks] },
  },
  { files: ["tests/**", "docs/**"], languageOptions: { globals: globals.nodeBuiltin } },
  // These tests hand functions to the browser.
  { files: ["tests/web/**"], languageOptions: { globals: globals.browser } },
];
