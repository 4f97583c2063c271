/** Which parts of a request a schema reads. */
import { containerOf, definitionOf, resolved, type BeanType, type Definition } from "../../model/definition.ts";
import type { Source } from "../../model/param-options.ts";
import { everyParam } from "../../model/visit.ts";
import { Node } from "../../runtime/node.ts";

/** The part that holds what a client filled in: the body, or the query where there is no body. */
export type Content = "body" | "query";

const USUAL = { body: ["path", "body"], query: ["path", "query"] } as const;

/** The sources of a param, in order of preference. The first that has its name wins. */
export function sourcesOf({ source }: Pick<Node, "source">, content: Content): readonly Source[] {
  if (source === undefined) return USUAL[content];
  return typeof source === "string" ? [source === "wholeBody" ? "body" : source] : source;
}

/** Whether a param is a nested bean that is read only from outside the body, such as `auth: bean({ token: header })`. */
export function isOutsideBody(param: Node): boolean {
  if (!param.is("bean") || param.isInline) return false;
  const params = param.params();
  const isOutside = (inner: Node): boolean =>
    inner.source ? ![inner.source].flat().includes("body") : isOutsideBody(inner);
  return params.length > 0 && params.every(isOutside);
}

/** What a bean at a request's top level does with the body: a param takes it whole, or params read its names. */
export function useOfBody(bean: Node<BeanType>): "whole" | "names" | "none" {
  if (bean.source === "wholeBody") return "names";
  const params = bean.params();
  if (params.some(({ source }) => source === "wholeBody")) return "whole";
  return params.some((param) => sourcesOf(param, "body").includes("body")) ? "names" : "none";
}

function looksAtBody({ type, options }: Definition): boolean {
  // An inspector is shown all that was sent for its bean, whatever the sources of the params.
  if (type.kind === "bean" && (type.unknown === "reject" || type.inspector)) return true;
  return [options.source].flat().some((source) => source === "body" || source === "wholeBody");
}

/** Whether a request's body, or its having one, can make a difference to a schema. Where that is unsure, it can. */
export function dependsOnBody(schema: Definition): boolean {
  const root = Node.root(schema);
  const picker = containerOf(root)?.variants?.picker;
  // Below the top level, a param with no source is read from what its holder was sent.
  const params = [...(picker ? [root.inner(picker)] : []), ...root.beans()].flatMap((bean) => bean.params());
  // A root with no params, such as a list, is given the content whole.
  return params.length === 0 || params.some(({ source }) => !source) || everyParam(root.definition).some(looksAtBody);
}

/** The sources that a schema's params name, with `"textBody"` if it takes the body as any text. */
export function sourcesRead(schema: unknown): ReadonlySet<Source | "wholeBody" | "textBody"> {
  const root = resolved(definitionOf(schema));
  const params = everyParam(root);
  const named = new Set<Source | "wholeBody" | "textBody">(params.flatMap(({ options }) => options.source ?? []));
  const wholeBodies = params.filter(({ options }) => options.source === "wholeBody");
  const takesText = ({ type }: Definition): boolean => type.kind === "scalar" && type.keepsBlank === true;
  if (takesText(root) || wholeBodies.map(resolved).some(takesText)) named.add("textBody");
  return named;
}
