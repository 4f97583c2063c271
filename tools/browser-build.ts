/** The build of `parambind/browser`. */
import type { Rolldown, UserConfig } from "tsdown";
import { licences } from "./bundling.ts";

/** What a type has for JSON Schema, `toParams` and typed JSON. A bundler cannot drop an object's methods. */
const UNUSED = ["jsonSchema", "fits", "unbind", "convertJson"];

/** Modules behind options that the browser's copy of a schema never has. */
const SERVER_ONLY = /types[\\/](?:file[\\/]content|list[\\/]keyed)\.ts$|compile[\\/](?:generate|code)\.ts$/;

interface Syntax {
  readonly type?: string;
  readonly key?: { readonly name?: string };
  readonly start: number;
  readonly end: number;
}

function unusedIn(syntax: unknown): Syntax[] {
  if (typeof syntax !== "object" || syntax === null) return [];
  // Every object in the parser's tree is a node, a list or plain data.
  const node = syntax as Syntax;
  const isUnused = node.type === "Property" && UNUSED.includes(node.key?.name ?? "");
  return isUnused ? [node] : Object.values(syntax).flatMap(unusedIn);
}

/** Leaves those methods out of every type, since `enhance` only binds. */
const onlyBinding: Rolldown.Plugin = {
  name: "only-binding",
  transform(code, id) {
    if (SERVER_ONLY.test(id))
      return Array.from(
        code.matchAll(/^export (?:async )?(?:function|class|const) (\w+)/gm),
        ([, name]) => `export const ${name} = undefined;`,
      ).join("\n");
    if (!/core[\\/]src[\\/]types[\\/]/.test(id)) return undefined;
    const unused = unusedIn(this.parse(code, { lang: "ts" })).sort((a, b) => b.start - a.start);
    return unused.reduce((text, { start, end }) => text.slice(0, start) + text.slice(end).replace(/^\s*,/, ""), code);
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
  treeshake: { moduleSideEffects: false },
  fixedExtension: false,
  deps: { alwaysBundle: () => true, onlyBundle: false },
  plugins: [onlyBinding, licences],
  outputOptions: { codeSplitting: { groups: [{ name: "engine", tags: ["$initial"], test: /\.[jt]s$(?<!\.d\.ts)/ }] } },
  checks: { pluginTimings: false },
};
