import { IS_COPY } from "../../model/build.ts";
import { engineOf } from "../../model/pattern-engine.ts";
import type { JsonSchema } from "../../model/scalar.ts";
import { htmlPattern, jsonSchemaPattern } from "./pattern.ts";
import type { TextOptions } from "./rules.ts";

/** The JSON Schema of text under these options. */
export function textSchema(options: TextOptions, io: "input" | "output"): JsonSchema {
  const { minLength, maxLength, match } = options;
  // `match` sees the text after its case has changed, so it does not describe what is sent.
  const pattern = match === undefined || (io === "input" && options.case) ? undefined : jsonSchemaPattern(match);
  return {
    type: "string",
    ...(minLength !== undefined && { minLength }),
    ...(maxLength !== undefined && { maxLength }),
    ...(pattern !== undefined && { pattern }),
  };
}

/** The attributes of an `<input>` for text under these options. */
export function textAttributes(options: TextOptions, type: string): Record<string, string | number> {
  const { minLength, maxLength, match } = options;
  // A pattern that needs a linear-time engine could freeze the page on the browser's own.
  const pattern = IS_COPY || match === undefined || options.case || engineOf(options) ? undefined : htmlPattern(match);
  return {
    type,
    ...(minLength !== undefined && { minlength: minLength }),
    ...(maxLength !== undefined && { maxlength: maxLength }),
    ...(pattern !== undefined && { pattern }),
  };
}
