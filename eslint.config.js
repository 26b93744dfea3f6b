import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "**/*-results"] },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: { Buffer: false, console: false, process: false, URL: false, WebAssembly: false } },
  },
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-control-regex": "off" } },
);
