import { defineConfig } from "tsdown";
import { browserBuild } from "./tools/browser-build.ts";
import { licences, withoutDebug } from "./tools/bundling.ts";

const adapters = ["http", "express", "koa", "fastify", "fetch", "class", "nest", "openapi", "forms"];

// One build for every entry point, so that they share one copy of the core.
const shared = defineConfig({
  entry: {
    index: "packages/core/src/index.ts",
    data: "packages/core/src/data.ts",
    locales: "packages/core/src/locales.ts",
    expressions: "packages/expressions/src/index.ts",
    ...Object.fromEntries(adapters.map((name) => [name, `packages/adapters/src/${name}.ts`])),
  },
  copy: ["packages/core/src/data/data.schema.json"],
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  fixedExtension: false,
  // file-type is ESM only, which Jest cannot load, so it is built in, as a chunk that loads on first use.
  deps: {
    onlyBundle: ["file-type", "strtok3", "token-types", "uint8array-extras", /^@(?:tokenizer|borewit)\//],
  },
  plugins: [withoutDebug, licences],
  // A bundler drops a whole file that nothing is used of, so a page that only catches a SchemaError gets no more.
  outputOptions: {
    codeSplitting: { groups: [{ name: "schema-error", test: /model[\\/](?:schema-error|brand)\.ts$/ }] },
  },
  checks: { pluginTimings: false },
});

export default [shared, browserBuild];
