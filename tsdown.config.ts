import { defineConfig } from "tsdown";

const adapters = ["http", "express", "koa", "fastify", "fetch", "class", "nest", "openapi", "forms"];

// One build for every entry point, so that they share one copy of the core.
export default defineConfig({
  entry: {
    index: "packages/core/src/index.ts",
    locales: "packages/core/src/locales.ts",
    expressions: "packages/expressions/src/index.ts",
    ...Object.fromEntries(adapters.map((name) => [name, `packages/adapters/src/${name}.ts`])),
  },
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  fixedExtension: false,
  checks: { pluginTimings: false },
});
