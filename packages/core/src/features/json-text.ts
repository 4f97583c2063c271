/** The feature that parses `jsonText(…)`, as the whole input or as a request's body. The value is bound like any other. */
import { isJsonText, valueOfJson, type JsonText } from "../input/json-text.ts";
import { keepsTextFor } from "../input/json.ts";
import { refused } from "../input/sent.ts";
import { isSources, sources } from "../input/sources.ts";
import { hasParams, type Definition } from "../model/definition.ts";
import type { Start } from "../runtime/binder.ts";
import { NOTHING } from "../runtime/empty.ts";
import type { Feature } from "../runtime/walker.ts";
import { useOfBody } from "./requests/sources.ts";

/** A quicker way to the value of some JSON. It gives `undefined` for any other. */
type QuickReader = (json: JsonText["json"]) => unknown;

/** It adds no stage to any bean. A walker that generates code tries the reader of `quickReaderFor` first. */
export function jsonTexts(quickReaderFor: (schema: Definition) => QuickReader): Feature {
  return {
    isUsedBy: () => false,
    addTo: () => undefined,
    startOf(root, _reader, usual, walker) {
      let start: Start | undefined;
      const bind: Start = (value, run) => (start ??= walker.startOf(root.written))(value, run);
      let readQuickly: QuickReader | undefined;
      const valueOf = (input: JsonText): unknown =>
        (walker.generates ? (readQuickly ??= quickReaderFor(root.definition))(input.json) : undefined) ??
        valueOfJson(input, keepsTextFor(root.definition));

      return (input, run) => {
        if (isJsonText(input)) return bind(valueOf(input), run);
        if (!isSources(input) || !isJsonText(input.parts.body)) return usual(input, run);
        const body = valueOf(input.parts.body);
        if (body !== null) return usual(sources({ ...input.parts, body }), run);
        // To `sources`, `null` is no body at all, and the query would be read in its place.
        if (!hasParams(root)) return usual(null, run);
        const takesWhole = root.beans().some((bean) => useOfBody(bean) === "whole");
        const empty = root.isTyped ? refused(root.type.malformed) : NOTHING;
        return usual(sources({ ...input.parts, body: takesWhole ? null : empty }), run);
      };
    },
  };
}
