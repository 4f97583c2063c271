import { invalidFormat } from "../model/failure.ts";
import { scalar } from "../model/scalar.ts";

const words: ReadonlyMap<string, boolean> = new Map([
  ["true", true],
  ["1", true],
  ["on", true],
  ["yes", true],
  ["false", false],
  ["0", false],
  ["off", false],
  ["no", false],
]);

function toBoolean(sent: unknown): boolean | undefined {
  if (typeof sent === "boolean") return sent;
  if (sent === "true" || sent === 1) return true;
  if (sent === "false" || sent === 0) return false;
  return typeof sent === "string" ? (words.get(sent) ?? words.get(sent.trim().toLowerCase())) : undefined;
}

// A ticked box sends its `value` attribute, which can be any text.
function toTicked(sent: unknown): boolean | undefined {
  return toBoolean(sent) ?? (typeof sent === "string" ? sent.trim() !== "" : undefined);
}

/** true/false, 1/0, on/off or yes/no, in any case. */
export const boolean = scalar<boolean, object>({
  name: "boolean",
  options: {},
  define: () => ({
    convert: toBoolean,
    refusesBlank: true,
    malformed: invalidFormat("boolean"),
    rules: [],
    toText: String,
    jsonSchema: () => ({ type: "boolean" }),
    // Not a checkbox, which has no way to send false.
    inputAttributes: () => ({ type: "text" }),
  }),
});

/** An HTML checkbox: `false` when absent or blank, and `true` for any text but a false word. */
export const checkbox = scalar<boolean, object, true>({
  name: "checkbox",
  options: {},
  without: ["default"],
  define: () => ({
    convert: toTicked,
    malformed: invalidFormat("checkbox"),
    rules: [],
    unset: false,
    lastWins: true,
    toText: (ticked) => (ticked ? "on" : undefined),
    jsonSchema: () => ({ type: "boolean" }),
    inputAttributes: () => ({ type: "checkbox" }),
  }),
});
