/** How a form spells a path. */
import {
  containerOf,
  resolved,
  stepsOf,
  takesKeysLiterally,
  type Definition,
  type Step,
} from "@parambind/core/internal";

/** The param that reads a form's top-level keys. With no field to hold JSON text, a `p.json` stands for its schema. */
export function topOf(root: Definition): Definition {
  const top = resolved(root);
  const encoded = containerOf(top)?.encoded;
  return encoded ? topOf(encoded.definition) : top;
}

/** The steps that binding reads in a name. */
export function pathOf(name: string, top: Definition): string[] {
  return takesKeysLiterally(top) ? [name] : stepsOf(name);
}

/** A path spelled `a[0][b]`, which `qs` reads too; `undefined` if no name leads to it. */
export function nameOf(path: readonly Step[], top: Definition): string | undefined {
  const [first, ...rest] = path.map(String);
  const tail = rest.map((step) => `[${step}]`).join("");
  return [`${first}${tail}`, `[${first}]${tail}`].find((name) => {
    const read = pathOf(name, top);
    return read.length === path.length && read.every((step, position) => step === String(path[position]));
  });
}

/** The id of the element at a path, such as `form-lines-0-qty`. A character that is no letter or digit is spelled out. */
export function idOf(prefix: string, path: readonly Step[]): string {
  const spell = (step: Step): string => String(step).replace(/[^\p{L}\p{N}_]/gu, (odd) => `_${odd.codePointAt(0)}_`);
  return [prefix, ...path.map(spell)].join("-");
}
