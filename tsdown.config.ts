import { defineConfig } from "tsdown";
import { browserBuild } from "./tools/browser-build.ts";
import { asciiOnly, builtIn, licences, withoutBareImports, withoutDebug } from "./tools/bundling.ts";
import { smallBuild } from "./tools/small-build.ts";

const adapters = ["http", "express", "koa", "fastify", "fetch", "class", "nest", "openapi", "forms"];

// One build for every entry point, so that they share one copy of the core.
const shared = defineConfig({
  entry: {
    index: "packages/core/src/index.ts",
    mini: "packages/core/src/mini.ts",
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
  deps: builtIn,
  plugins: [withoutDebug, licences, asciiOnly, withoutBareImports],
  outputOptions: {
    // The declarations have the comments for editors. Here Node would only have to read them.
    comments: { jsdoc: false },
    codeSplitting: {
      groups: [
        // A bundler drops a whole file that nothing is used of, so a page that needs only one of these gets no more.
        { name: "schema-error", test: /model[\\/](?:schema-error|brand)\.ts$/ },
        { name: "field-errors", test: /forms[\\/]field-errors\.ts$/ },
        // A type that one file of declarations exports to another cannot be written out in a user's own declarations.
        { name: "types.d", test: /(?:core|expressions)[\\/]src[\\/](?:.+[\\/].+|public-types|internal)\.d\.ts$/ },
        // Each file adds to the time of an import, so these hold all that the main entry point loads.
        { name: "expressions", test: /expressions[\\/]src[\\/](?!index\.ts|.*\.d\.ts)/ },
        { name: "engine", test: /core[\\/]src[\\/](?:api[\\/](?:validate|bean)|messages[\\/]properties)\.ts$/ },
        // With these out of it, the entry of `forms` only passes names on, and a bundler can drop what is behind them.
        { name: "render", test: /adapters[\\/]src[\\/]forms[\\/](?:render|input-attributes)\.ts$/ },
      ],
    },
  },
  inputOptions: { experimental: { attachDebugInfo: "none" } },
  checks: { pluginTimings: false },
});

export default [shared, smallBuild, browserBuild];
