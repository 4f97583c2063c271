/** The build of `parambind/mini` for browsers: the same source, less what a page has no use for. */
import type { Rolldown, UserConfig } from "tsdown";
import { builtIn, licences, withoutDebug } from "./bundling.ts";
import { edited, nodesIn, type Syntax } from "./syntax.ts";

/** What a type has for JSON Schema and for drawing forms. A bundler cannot drop an object's methods. */
const DESCRIPTIONS = ["jsonSchema", "keywords", "fits", "unbind", "inputAttributes", "inputType"];

/** These only look for mistakes in options. A call of one is dropped unless its result is used. */
const OPTION_CHECKS = [
  "checkOptions",
  "checkOrder",
  "checkCallOptions",
  "checkParts",
  "optionChecker",
  "rangeOf",
  "numberSchema",
  "expecting",
  "oneOf",
  "either",
  "listOf",
  "recordOf",
];

function unusedIn({ properties = [] }: Syntax): Syntax[] {
  const has = (name: string): boolean => properties.some(({ key }) => key?.name === name);
  // In a type, but not in a definition, `options` are the checks of its options.
  const unused = has("define") || has("build") ? [...DESCRIPTIONS, "options"] : DESCRIPTIONS;
  return properties.filter(({ key }) => unused.includes(key?.name ?? ""));
}

const onlyBinding: Rolldown.Plugin = {
  name: "only-binding",
  transform(code, id) {
    if (/core[\\/]src[\\/]model[\\/]build\.ts$/.test(id)) return "export const IS_SMALL = true;";
    if (!/core[\\/]src[\\/]types[\\/]/.test(id)) return undefined;
    const objects = nodesIn(this.parse(code, { lang: "ts" })).filter(({ type }) => type === "ObjectExpression");
    return edited(code, objects.flatMap(unusedIn), () => "...{}");
  },
};

/** Tells the user's bundler that it may drop any top-level constant that is not used, whatever calls it was made with. */
const pureConstants: Rolldown.Plugin = {
  name: "pure-constants",
  renderChunk(code) {
    const { body } = this.parse(code) as { body: Syntax[] };
    const values = body.flatMap(({ declarations = [] }) => declarations.flatMap(({ init }) => init ?? []));
    const impure = values.filter(
      (value) =>
        !/Function/.test(value.type) &&
        nodesIn(value).some(({ type }) => /^(Call|New|Member)Expression|SpreadElement|StaticBlock/.test(type)),
    );
    return edited(code, impure, (value) => `/* @__PURE__ */ (() => (${value}))()`);
  },
};

export const smallBuild: UserConfig = {
  entry: { mini: "packages/core/src/mini.ts" },
  outDir: "dist/small",
  platform: "browser",
  target: "es2022",
  dts: false,
  minify: false,
  fixedExtension: false,
  deps: builtIn,
  treeshake: { manualPureFunctions: OPTION_CHECKS },
  plugins: [onlyBinding, withoutDebug, licences, pureConstants],
  checks: { pluginTimings: false },
};
