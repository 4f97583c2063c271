/** The param whose value picks a union's variant. Its value is always the variant's name, as text. */
import { definitionOf } from "../../model/definition.ts";
import { invalidFormat } from "../../model/failure.ts";
import type { Schema } from "../../model/inference.ts";
import type { Scalar } from "../../model/scalar.ts";
import { isBlankText, sentText } from "../../model/values.ts";
import { enumOf } from "../enum.ts";
import type { Wiring } from "../param.ts";
import { scalar } from "../scalar.ts";

/** With `otherwise` any name is taken, so the error does not list the declared ones. */
const NO_NAME = /* @__PURE__ */ invalidFormat("string");

/** The JSON values that stand for a name: its text, and the number or boolean that is spelled so. */
function jsonValuesOf(name: string): (string | number | boolean)[] {
  if (name === "true" || name === "false") return [name, name === "true"];
  return Number.isFinite(Number(name)) && String(Number(name)) === name ? [name, Number(name)] : [name];
}

/** Which names a picker takes. */
export interface Picked {
  /** All those of its union's variants. */
  readonly declared: readonly string[];
  /** Those that it takes of them. */
  readonly own: readonly string[];
  /** It takes any other name too. */
  readonly takesOthers: boolean;
}

function pickerType({ declared, own, takesOthers }: Picked, text: Scalar): Omit<Scalar, "kind"> {
  const isBox = isCheckbox(declared);
  const further = (sent: unknown): string | undefined => {
    const name = isBox && sent === "on" ? "true" : sentText(sent);
    if (name === undefined || isBlankText(name)) return undefined;
    return (declared.includes(name) ? own.includes(name) : takesOthers) ? name : undefined;
  };
  const values = own.flatMap(jsonValuesOf);
  return {
    ...text,
    picksVariant: true,
    // With `otherwise`, every spelling is read in the first round of a `firstOf`, not only by `convertMore`.
    ...(takesOthers && {
      convert: (sent) => text.convert(sent) ?? further(sent),
      choices: undefined,
      malformed: NO_NAME,
    }),
    convertMore: further,
    convertJson: (sent) => (isBox && sent === "on" ? undefined : further(sent)),
    ...(isBox && { lastWins: true, unset: own.includes("false") ? "false" : undefined }),
    jsonSchema(io) {
      if (!takesOthers) return io === "input" && values.length > own.length ? { enum: values } : text.jsonSchema(io);
      const taken = declared.filter((name) => !own.includes(name)).flatMap(jsonValuesOf);
      const type = io === "input" ? ["string", "number", "boolean"] : "string";
      return { type, pattern: "\\S", ...(taken.length > 0 && { not: { enum: taken } }) };
    },
  };
}

/** Whether a checkbox can pick among these names: ticked it sends "on", and unticked nothing. */
function isCheckbox(names: readonly string[]): boolean {
  return names.includes("true") && names.includes("false");
}

/** The param that takes these names. */
export function pickerOf(wiring: Wiring, picked: Picked, label: string | undefined): Schema {
  const { declared, own } = picked;
  // An enum's type is a scalar. `otherwise` has no names of its own, so it borrows the declared ones, which never reach it.
  const text = definitionOf(enumOf(own.length > 0 ? own : declared)(wiring)()).type as Scalar;
  const type = pickerType(picked, text);
  const builder = scalar<unknown, object>({ name: "enum", args: { values: own }, options: {}, define: () => type });
  return builder(wiring)({ mandatory: type.unset === undefined, typeValidator: false, label });
}
