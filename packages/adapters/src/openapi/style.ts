/** Says how a value is spelled in a query string or a form, in OpenAPI's words. */
import { choicesOf, containerOf, entryParamsOf, hasParams, itemParamsOf, type Node } from "@parambind/core/internal";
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
function candidatesFor(param: Node): Node[] {
  const found = new Map([[param.actual().type, param.actual()]]);
  for (const node of found.values()) {
    for (const choice of choicesOf(node).map((one) => node.inner(one).actual())) found.set(choice.type, choice);
  }
  return [...found.values()].filter((node) => choicesOf(node).length === 0);
}

/** Whether a param can be sent as an object. */
export function takesNames(param: Node): boolean {
  return candidatesFor(param).some(
    (node) => hasParams(node) || entryParamsOf(node).length > 0 || containerOf(node)?.structure?.() === "nested",
  );
}

/** Whether what is sent for a param may be an object, though it need not be. */
export function mayHoldNames(param: Node): boolean {
  const isOpen = (node: Node): boolean => {
    const { encoded, isOpen = false } = containerOf(node) ?? {};
    return encoded ? takesNames(node.inner(encoded.definition)) : isOpen;
  };
  return takesNames(param) || candidatesFor(param).some(isOpen);
}

/** The items of a param that is a list or a tuple. */
function itemsOf(param: Node): Node[] {
  const actual = param.actual();
  return itemParamsOf(actual).map((item) => actual.item(item, "item").actual());
}

/** The item of a param that is a list, or the first of a tuple. */
export function itemOf(param: Node): Node | undefined {
  return itemsOf(param)[0];
}

/** The style of a param, or `undefined` for a single value. */
export function styleOf(param: Node): Style | undefined {
  const items = itemsOf(param);
  const structure = containerOf(param.actual())?.structure?.();
  if (structure) return { single: undefined, items: REPEATED, nested: NESTED, "nested items": NESTED }[structure];
  if (takesNames(param) || items.some((item) => takesNames(item) || itemOf(item))) return NESTED;
  if (items.length === 0) return undefined;
  // A repeated key is read whatever the separator, so it serves for those that OpenAPI has no style for.
  const style = stylesBySeparator.get(containerOf(param.actual())?.separator);
  return style ? { style, explode: false } : REPEATED;
}
