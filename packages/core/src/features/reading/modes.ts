import type { ReadOption } from "../../runtime/call-options.ts";
import { PARSED_FORM, type ReadMode } from "../../runtime/read-mode.ts";
import { formMode } from "./form.ts";
import { jsonMode } from "./json.ts";
import { responseMode, valueMode } from "./value.ts";

/** A value of the call option `read`, or one of the two that only an adapter gives. */
export type ReadName = ReadOption | "parsed form" | "response";

/** Each way to read input, by its name. */
export const READ_MODES: Readonly<Record<ReadName, ReadMode>> = {
  form: formMode,
  json: jsonMode,
  value: valueMode,
  "parsed form": PARSED_FORM,
  response: responseMode,
};
