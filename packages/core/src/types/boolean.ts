import { invalidFormat } from "../model/failure.ts";
import { scalar } from "./scalar.ts";

const words: ReadonlyMap<string, boolean> = /* @__PURE__ */ new Map([
  ["true", true],
  ["1", true],
  ["on", true],
  ["yes", true],
  ["false", false],
  ["0", false],
  ["off", false],
  ["no", false],
]);

/** The conversion of `p.boolean`. */
export function toBoolean(sent: unknown): boolean | undefined {
  if (typeof sent === "boolean") return sent;
  if (typeof sent !== "string") return sent === 1 ? true : sent === 0 ? false : undefined;
  if (sent === "true" || sent === "on") return true;
  return sent === "false" ? false : words.get(sent.trim().toLowerCase());
}

/** A script that appends a missing value to a `FormData` or a URL sends one of these. */
const NO_VALUE = ["", "undefined", "null", "NaN"];

// A ticked box sends its `value` attribute, which can be any text.
function toTicked(sent: unknown): boolean | undefined {
  const known = toBoolean(sent);
  if (known !== undefined || typeof sent !== "string") return known;
  return sent.startsWith("[object ") ? undefined : !NO_VALUE.includes(sent.trim());
}

/** The conversion of a boolean or a checkbox in typed JSON. */
export function booleanFromJson(sent: unknown): boolean | undefined {
  return typeof sent === "boolean" ? sent : undefined;
}

/** true/false, 1/0, on/off or yes/no, in any case. */
export const boolean = /* @__PURE__ */ scalar<boolean, object>({
  name: "boolean",
  options: {},
  define: () => ({
    convert: toBoolean,
    convertJson: booleanFromJson,
    refusesBlank: true,
    malformed: invalidFormat("boolean"),
    rules: [],
    choices: ["true", "false"],
    toText: String,
    jsonSchema: () => ({ type: "boolean" }),
    // Not a checkbox, which has no way to send false.
    inputAttributes: () => ({ type: "text" }),
  }),
});

/** An HTML checkbox: `false` when absent or blank, and `true` for any text but a false word, "undefined" or "null". */
export const checkbox = /* @__PURE__ */ scalar<boolean, object, true>({
  name: "checkbox",
  options: {},
  without: ["default"],
  define: () => ({
    convert: toTicked,
    convertJson: booleanFromJson,
    malformed: invalidFormat("checkbox"),
    rules: [],
    unset: false,
    lastWins: true,
    toText: (ticked) => (ticked ? "on" : undefined),
    jsonSchema: () => ({ type: "boolean" }),
    inputAttributes: () => ({ type: "checkbox" }),
  }),
});
