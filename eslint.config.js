import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

/** Each layer may import only those before it. */
const LAYERS = ["gas", "kinetics", "engine", "scripts"];

const layering = LAYERS.map((layer, n) => {
  const forbidden = [...LAYERS.slice(n + 1), "tools", "bench", "test"].join("|");
  const patterns = [
    {
      regex: `^((\\.\\./)+(${forbidden})/|#built/)`,
      message: `The layers are ${LAYERS.join(" → ")}: import downwards.`,
    },
    ...(layer === "scripts" ? [] : [{ regex: "^fengari", message: "Only scripts/ knows Lua." }]),
  ];
  return { files: [`${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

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
  layering,
);
