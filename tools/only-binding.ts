/** What both builds for browsers leave out of the core: all that describes a schema, or looks for mistakes in one. */
import type { Rolldown } from "tsdown";
import { edited, nodesIn, type Syntax } from "./syntax.ts";

/** What a type has for JSON Schema and `toParams`. A bundler cannot drop an object's methods. */
const DESCRIPTIONS = ["jsonSchema", "keywords", "fits", "unbind"];

/** The keys of messages that only an adapter gives. */
const OF_ADAPTERS = /^(?:request|media|internal)\.|^body\.malformed\.(?:multipart|encoding|incomplete)$/;

/** For `manualPureFunctions`: these check or describe options, so a call of one is dropped unless its result is used. */
export const OPTION_CHECKS = [
  ...["checkOptions", "checkOrder", "checkCallOptions", "checkParts", "optionChecker", "rangeOf", "numberSchema"],
  ...["checkProblems", "expecting", "oneOf", "either", "listOf", "recordOf"],
];

/** Sets `IS_SMALL`, and takes from every type its descriptions, the checks of its options, and what `more` names. */
export function onlyBinding(more: readonly string[]): Rolldown.Plugin {
  function unusedInType({ properties = [] }: Syntax): Syntax[] {
    // In a definition, `options` are the options themselves.
    const isType = properties.some(({ key }) => key?.name === "define" || key?.name === "build");
    const names = [...DESCRIPTIONS, ...more, ...(isType ? ["options"] : [])];
    return properties.filter(({ key }) => names.includes(key?.name ?? ""));
  }
  const unusedInEnglish = ({ properties = [] }: Syntax): Syntax[] =>
    properties.filter(({ key }) => OF_ADAPTERS.test(String(key?.value)));

  return {
    name: "only-binding",
    transform(code, id) {
      const file = id.replaceAll("\\", "/").split("/core/src/")[1];
      if (file === "model/build.ts") return "export const IS_SMALL = true;";
      const unusedIn = file === "messages/english.ts" ? unusedInEnglish : file?.startsWith("types/") && unusedInType;
      if (!unusedIn) return undefined;
      const objects = nodesIn(this.parse(code, { lang: "ts" })).filter(({ type }) => type === "ObjectExpression");
      // An empty spread leaves the commas right, and minifiers drop it.
      return edited(code, objects.flatMap(unusedIn), () => "...{}");
    },
  };
}
