/** The build of `parambind/mini` for browsers: the same source, less what a page has no use for. */
import type { Rolldown, UserConfig } from "tsdown";
import { builtIn, licences, withoutDebug } from "./bundling.ts";
import { onDemand } from "./on-demand.ts";
import { onlyBinding, OPTION_CHECKS } from "./only-binding.ts";
import { shortNames } from "./short-names.ts";
import { edited, nodesIn, statementsIn, type Syntax } from "./syntax.ts";

const MAY_HAVE_EFFECT = /^(?:(?:Call|New|Member|Binary)Expression|SpreadElement|StaticBlock)$/;

/** Tells the user's bundler that it may drop any top-level constant that is not used, whatever calls it was made with. */
const pureConstants: Rolldown.Plugin = {
  name: "pure-constants",
  renderChunk(code) {
    const values = statementsIn(this.parse(code)).flatMap(({ declarations = [], expression }) =>
      // Of an unused constant that spreads an object, Rolldown leaves the value standing.
      expression?.type === "ObjectExpression" ? expression : declarations.flatMap(({ init }) => init ?? []),
    );
    const isKept = (value: Syntax): boolean =>
      !value.type.includes("Function") && nodesIn(value).some(({ type }) => MAY_HAVE_EFFECT.test(type));
    return edited(code, values.filter(isKept), (value) => `/* @__PURE__ */ (() => (${value}))()`);
  },
};

/** One file, from which the user's bundler takes what a page names. */
export const smallBuild: UserConfig = {
  entry: { mini: "packages/core/src/mini.ts" },
  outDir: "dist/small",
  platform: "browser",
  target: "es2022",
  dts: false,
  // Even its least setting would undo `pureConstants`.
  minify: false,
  fixedExtension: false,
  deps: builtIn,
  treeshake: { manualPureFunctions: OPTION_CHECKS },
  inputOptions: { experimental: { attachDebugInfo: "none" } },
  outputOptions: { comments: { jsdoc: false } },
  plugins: [onlyBinding(["inputAttributes", "inputType"]), withoutDebug, licences, onDemand, shortNames, pureConstants],
  checks: { pluginTimings: false },
};
