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

/** The keys of messages that the browser's copy of a schema never gives either. */
const NOT_OF_COPY = /^(?:body|limit|bean)\.|^mandatory\.query$|^invalid\.format\.json\w/;

const IMPORT_OF_FLAGS = /^import \{ IS_.*\/build\.ts";$/m;

/** Puts the flags' values in their place. Rolldown would do so only after it has decided which modules to keep. */
function withFlags(code: string, isCopy: boolean): string {
  if (!IMPORT_OF_FLAGS.test(code)) return code;
  return code
    .replace(IMPORT_OF_FLAGS, "")
    .replace(/\bIS_SMALL\b/g, "true")
    .replace(/\bIS_COPY\b/g, String(isCopy));
}

/** Sets the flags of `model/build.ts`, and takes from every type its descriptions, the checks of its options, and what `more` names. */
export function onlyBinding(more: readonly string[], { isCopy = false } = {}): Rolldown.Plugin {
  function unusedInType({ properties = [] }: Syntax): Syntax[] {
    // In a definition, `options` are the options themselves.
    const isType = properties.some(({ key }) => key?.name === "define" || key?.name === "build");
    const names = [...DESCRIPTIONS, ...more, ...(isType ? ["options"] : [])];
    return properties.filter(({ key }) => names.includes(key?.name ?? ""));
  }
  const unusedInEnglish = ({ properties = [] }: Syntax): Syntax[] =>
    properties.filter(({ key }) =>
      [OF_ADAPTERS, ...(isCopy ? [NOT_OF_COPY] : [])].some((keys) => keys.test(String(key?.value))),
    );

  return {
    name: "only-binding",
    transform(source, id) {
      const file = id.replaceAll("\\", "/").split("/core/src/")[1];
      const code = withFlags(source, isCopy);
      const unusedIn = file === "messages/english.ts" ? unusedInEnglish : file?.startsWith("types/") && unusedInType;
      if (!unusedIn) return code;
      const objects = nodesIn(this.parse(code, { lang: "ts" })).filter(({ type }) => type === "ObjectExpression");
      // An empty spread leaves the commas right, and minifiers drop it.
      return edited(code, objects.flatMap(unusedIn), () => "...{}");
    },
  };
}
