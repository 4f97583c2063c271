import { everyParam, isBean, levelOf, sourceOf, type Definition } from "@parambind/core/internal";

/** Whether a request's body, or its having one, can make a difference to a schema. Where that is unsure, it can. */
export function dependsOnBody(root: Definition): boolean {
  const { form, options } = root;
  const beans = form.kind === "union" ? [form.picker, ...form.variants.values()] : [root].filter(isBean);
  // Below the top level, a param with no source is read from what its holder was sent.
  const sources = beans.flatMap(levelOf).map((member) => sourceOf(member) ?? options.source);
  // A root with no params, such as a list, is given the content whole.
  return sources.length === 0 || sources.includes(undefined) || everyParam(root).some(looksAtBody);
}

function looksAtBody({ form, options }: Definition): boolean {
  // An inspector is shown all that was sent for its bean, whatever the sources of the params.
  if (form.kind === "bean" && (form.unknown === "reject" || form.inspect)) return true;
  return [options.source].flat().some((source) => source === "body" || source === "wholeBody");
}
