/** The build of `parambind/browser`. */
import type { Rolldown, UserConfig } from "tsdown";
import { licences } from "./bundling.ts";
import { onlyBinding, OPTION_CHECKS } from "./only-binding.ts";

/** Modules behind options that the browser's copy of a schema never has. */
const SERVER_ONLY = /types[\\/](?:file[\\/]content|list[\\/]keyed)\.ts$/;

const withoutServerOnly: Rolldown.Plugin = {
  name: "without-server-only",
  transform(code, id) {
    if (!SERVER_ONLY.test(id)) return undefined;
    const names = code.matchAll(/^export (?:async )?(?:function|class|const) (\w+)/gm);
    return Array.from(names, ([, name]) => `export const ${name} = undefined;`).join("\n");
  },
};

/** A folder that needs nothing outside it, so that a page can load it without a bundler. */
export const browserBuild: UserConfig = {
  entry: { browser: "packages/adapters/src/browser/index.ts" },
  outDir: "dist/browser",
  tsconfig: "packages/adapters/src/browser/tsconfig.json",
  platform: "browser",
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  minify: true,
  treeshake: { moduleSideEffects: false, manualPureFunctions: OPTION_CHECKS },
  fixedExtension: false,
  deps: { alwaysBundle: () => true, onlyBundle: false },
  plugins: [withoutServerOnly, onlyBinding(["convertJson"]), licences],
  outputOptions: { codeSplitting: { groups: [{ name: "engine", tags: ["$initial"], test: /\.[jt]s$(?<!\.d\.ts)/ }] } },
  checks: { pluginTimings: false },
};
