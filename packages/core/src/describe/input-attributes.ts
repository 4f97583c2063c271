/** The attributes of the `<input>` that holds a param. */
import { resolved, type Definition } from "../model/definition.ts";
import type { HtmlAttributes } from "../model/scalar.ts";
import { visit } from "../model/visit.ts";
import { described } from "./container.ts";

/** An input for any text. */
export const TEXT_INPUT: HtmlAttributes = { type: "text" };

/** The attributes of one input that accepts whatever any of `inputs` does; `undefined` if there are none. */
export function widestInput(inputs: readonly (HtmlAttributes | undefined)[]): HtmlAttributes | undefined {
  const [first, ...others] = inputs.filter((input) => input !== undefined);
  if (first === undefined) return undefined;
  const shared = Object.fromEntries(
    Object.entries(first).filter(([name, value]) => others.every((other) => other[name] === value)),
  );
  if (!("type" in shared)) return TEXT_INPUT;
  // An input with no `step` has the browser's, which is coarser.
  return "step" in first ? { ...shared, step: shared["step"] ?? "any" } : shared;
}

/** `undefined` for a param that takes several inputs. `outer` holds those on the way, since a list may hold itself. */
export function inputOf(definition: Definition, outer: readonly Definition[] = []): HtmlAttributes | undefined {
  if (outer.includes(definition)) return undefined;
  return visit(resolved(definition), {
    scalar: ({ type }) => type.inputAttributes(),
    bean: () => undefined,
    container: ({ type }) => described(type).inputAttributes?.((child) => inputOf(child, [...outer, definition])),
  });
}
