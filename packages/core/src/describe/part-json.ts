/** Spells a part as JSON. */
import type { Step } from "../model/key-path.ts";
import type { Field, Part } from "./part.ts";
import { unwritable } from "./unwritable.ts";

/** Keys inside JSON are literal, so a dotted name becomes nested objects. */
function nested(fields: readonly Field[], path: readonly Step[]): unknown {
  const [only, ...others] = fields;
  if (only?.[0].length === 0 && others.length === 0) return jsonOf(only[1], path);
  const byStep = new Map<string, Field[]>();
  for (const [[step, ...rest], part] of fields.flatMap(opened)) {
    if (step === undefined) throw unwritable(path, "is both a value and a group of fields, which JSON cannot hold");
    byStep.set(step, [...(byStep.get(step) ?? []), [rest, part]]);
  }
  return Object.fromEntries(Array.from(byStep, ([step, under]) => [step, nested(under, [...path, step])]));
}

/** A bean `a` shares its object with the params called `a.b`. */
function opened(field: Field): readonly Field[] {
  const [steps, part] = field;
  return steps.length === 0 && part.kind === "group" ? part.fields : [field];
}

/** The JSON value that binds as the part does. */
export function jsonOf(part: Part, path: readonly Step[]): unknown {
  if (part.kind === "single") return part.json;
  if (part.kind === "group") return nested(part.fields, path);
  return part.items.map((item, index) => jsonOf(item, [...path, index]));
}
