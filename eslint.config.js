import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { noImportCircle } from "./tools/no-import-circle.js";

const tests = ["**/*.test.ts", "**/*.test-d.ts", "**/testing/**"];
const acrossPackages = {
  regex: "^parambind|/(core|expressions|adapters)/src",
  message: "Import another package at its entry point, as @parambind/name.",
};
const node = { regex: "^node:", message: "This code also runs in browsers and edge runtimes." };
const against = (packages) => ({
  regex: `^@parambind/(${packages})`,
  message: "Imports point one way: adapters, core, expressions.",
});
const forbid = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: { "no-restricted-imports": ["error", { patterns: [acrossPackages, ...patterns] }] },
});

/** The core's folders. Each imports only from those before it. */
const layers = [
  "model",
  "messages",
  "input",
  "runtime",
  "features",
  "describe",
  "types",
  "data",
  "compile",
  "api",
  "browser",
];
const layered = layers.slice(0, -1).map((layer, position) =>
  forbid([`packages/core/src/${layer}/**`], against("core|adapters"), node, {
    regex: `^(\\.\\./)+((${layers.slice(position + 1).join("|")})/|(index|internal|mini|data)\\.ts)`,
    message: `The core's layers, each importing only from those before it: ${layers.join(", ")}.`,
  }),
);

export default defineConfig(
  globalIgnores(["dist", "coverage", "test/.samples"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      "no-undef": "off", // The compiler checks the source, and every other file is run by a test or a benchmark.
      "@typescript-eslint/no-invalid-void-type": ["error", { allowAsThisParameter: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { project: { rules: { "no-import-circle": noImportCircle } } },
    rules: {
      "project/no-import-circle": "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unnecessary-type-assertion": "error",
    },
  },
  {
    files: [...tests, "test/**"],
    rules: { "@typescript-eslint/no-extraneous-class": "off" },
  },
  // A type test defines a schema only to ask for its type.
  { files: ["**/*.test-d.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  forbid(["packages/expressions/src/**"], against("core|adapters|expressions"), node),
  forbid(["packages/core/src/**"], against("core|adapters"), node),
  layered,
  forbid(["packages/adapters/src/**"], against("adapters")),
);
