import js from "@eslint/js";
import globals from "globals";

export default [
  // The review page's older scripts are plain scripts, joined by its template.
  { ignores: [".venv/", "**/build/", "templates/review/*.js"] },
  js.configs.recommended,
  { files: ["templates/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
