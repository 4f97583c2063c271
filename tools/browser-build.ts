/** The build of `parambind/browser`. */
import type { Rolldown, UserConfig } from "tsdown";
import { licences } from "./bundling.ts";
import { onlyBinding, OPTION_CHECKS } from "./only-binding.ts";
import { edited, nodesIn } from "./syntax.ts";

const SAME_VALUE = "(_node, value) => value";

/** What takes the place of a function or a class that the browser's copy of a schema has no use for. */
const STAND_INS: Readonly<Record<string, string>> = {
  // The copy has no validator, and its transforms change nothing.
  "runtime/hooks.ts finish": SAME_VALUE,
  "runtime/hooks.ts finishInner": SAME_VALUE,
  "runtime/hooks.ts runTransform": SAME_VALUE,
  "runtime/hooks.ts runValidators": "() => undefined",
  "runtime/user-code.ts UserCode": "class {}",
  // Nor has it `verifyContent` or `matchBy`.
  "types/file/content.ts contentFits": "undefined",
  "types/list/keyed.ts keyedLoop": "undefined",
  "types/list/row-param.ts keyParamOf": "undefined",
  // Its input is always a `FormData`.
  "input/scan-form.ts scanForm": "undefined",
};

const withoutServerOnly: Rolldown.Plugin = {
  name: "without-server-only",
  transform(code, id) {
    const file = id.replaceAll("\\", "/").split("/core/src/")[1];
    const standIns = Object.entries(STAND_INS).filter(([place]) => place.startsWith(`${file} `));
    return standIns.reduce((text, [place, standIn]) => {
      const [, name] = place.split(" ");
      const declaration = new RegExp(`^export ((?:async )?function|class) ${name}\\b`, "m");
      if (!declaration.test(text)) this.error(`${file} no longer exports ${name}. Mend STAND_INS.`);
      return text.replace(declaration, `export const ${name} = ${standIn};\n$1 unused_${name}`);
    }, code);
  },
};

const CANNOT_RUN = "enhance cannot run this schema. Do the page and the server have the same version of parambind?";

/** The server has built the same schema, and would have thrown these with their texts. */
const withoutMistakes: Rolldown.Plugin = {
  name: "without-mistakes",
  transform(code) {
    const isMistake = (text: string): boolean => /^new (?:Schema|Expression)Error\(/.test(text);
    if (!/new (?:Schema|Expression)Error\(/.test(code)) return undefined;
    const made = nodesIn(this.parse(code, { lang: "ts" })).filter(({ type }) => type === "NewExpression");
    const mistakes = made.filter(({ start, end }) => isMistake(code.slice(start, end)));
    return edited(code, mistakes, () => `new TypeError("${CANNOT_RUN}")`);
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
  plugins: [withoutServerOnly, withoutMistakes, onlyBinding(["convertJson"]), licences],
  outputOptions: { codeSplitting: { groups: [{ name: "engine", tags: ["$initial"], test: /\.[jt]s$(?<!\.d\.ts)/ }] } },
  checks: { pluginTimings: false },
};
