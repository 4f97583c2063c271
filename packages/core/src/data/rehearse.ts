/** Makes every binder of a schema, which a call would do on first use. Some mistakes show only then. */
import { containerOf, type Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import { itemParamsOf } from "../model/visit.ts";
import { Node } from "../runtime/node.ts";
import type { Walker } from "../runtime/walker.ts";
import { rowNodesOf } from "../types/list/keyed.ts";
import { keyParamOf } from "../types/list/row-param.ts";

/** Does `work`. An error from it gets the path of the first of these params that has a place in the data. */
export type Within = (params: readonly Definition[], work: () => void) => void;

function nodesIn(node: Node): readonly Node[] {
  if (node.is("bean")) return node.members();
  return (containerOf(node)?.children() ?? []).map(({ at, definition }) =>
    at === "same" ? node.inner(definition) : node.item(definition, at === "key" ? "entry" : "item"),
  );
}

/** The stored row of a list with `matchBy`, whose binder is made only when the list is first sent. */
function storedRowsOf(node: Node): Node[] {
  const [matchBy, [item]] = [containerOf(node)?.matchBy, itemParamsOf(node)];
  return matchBy !== undefined && item ? [rowNodesOf(node, keyParamOf(item, matchBy)).stored] : [];
}

/** Goes from the inside out, so that a mistake is met at the smallest param that has it. */
export function rehearse(root: Definition, walker: Walker, within: Within): void {
  const waysOf = once((_args: object) => new Set<string>());
  const waiting: [Node, Definition[]][] = [[Node.root(root), [root]]];

  function prepare(node: Node, params: readonly Definition[]): void {
    for (const inner of nodesIn(node)) {
      const around = [inner.definition, ...params];
      if (!containerOf(inner)?.target) prepare(inner, around);
      else within(around, () => lookInto(inner.actual(), inner.definition));
    }
    within(params, () => {
      walker.binderOf(node);
      for (const row of storedRowsOf(node)) lookInto(row, node.definition);
    });
  }

  /** A thousand refs to one def would otherwise make its binders a thousand times. */
  function lookInto(target: Node, holder: Definition): void {
    const { role, update, top, name } = target.inherited;
    const [ways, way] = [
      waysOf(target.definition.args),
      [role, update, top, name === "", target.is("bean") && target.isUpdate()].join(),
    ];
    if (!ways.has(way)) waiting.push([target, [target.definition, holder]]);
    ways.add(way);
  }

  for (const [node, params] of waiting) prepare(node, params);
  within([root], () => walker.startOf(root));
}
