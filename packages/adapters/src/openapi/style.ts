/** Says how a value is spelled in a query string or a form, in OpenAPI's words. */
import type { Node } from "@parambind/core/internal";
import type { Style } from "./operation-object.ts";

/** Brackets, as in `filter[name]=x`. */
export const NESTED: Style = { style: "deepObject", explode: true };

/** A key for each item, or for each entry of an object. */
export const REPEATED: Style = { style: "form", explode: true };

const stylesBySeparator = new Map<string | undefined, Style["style"]>([
  [",", "form"],
  [" ", "spaceDelimited"],
  ["|", "pipeDelimited"],
]);

/** The params that can be bound in a param's place: itself, or the choices of a `firstOf`. */
function choicesOf(param: Node): Node[] {
  const found = new Map([[param.actual().form, param.actual()]]);
  for (const node of found.values()) {
    const choices = node.is("firstOf") ? node.form.alternatives.map((choice) => node.inner(choice).actual()) : [];
    for (const choice of choices) found.set(choice.form, choice);
  }
  return [...found.values()].filter(({ form }) => form.kind !== "firstOf");
}

/** Whether a param can be sent as an object. */
export function takesNames(param: Node): boolean {
  return choicesOf(param).some(({ form }) => form.kind === "bean" || form.kind === "map" || form.kind === "union");
}

/** Whether what is sent for a param may be an object, though it need not be. */
export function mayHoldNames(param: Node): boolean {
  const isOpen = (choice: Node): boolean =>
    choice.is("json") ? takesNames(choice.inner(choice.form.inner)) : choice.form.kind === "any";
  return takesNames(param) || choicesOf(param).some(isOpen);
}

/** The item of a param that is a list. */
export function itemOf(param: Node): Node | undefined {
  const actual = param.actual();
  return actual.is("list") ? actual.item(actual.form.item, "item").actual() : undefined;
}

/** The style of a param, or `undefined` for a single value. */
export function styleOf(param: Node): Style | undefined {
  const { form } = param.actual();
  const item = itemOf(param);
  if (takesNames(param) || (item && (takesNames(item) || itemOf(item)))) return NESTED;
  if (form.kind !== "list") return undefined;
  // A repeated key is read whatever the separator, so it serves for those that OpenAPI has no style for.
  const style = stylesBySeparator.get(form.separator);
  return style ? { style, explode: false } : REPEATED;
}
