/** Finds and replaces parts of a module, for the build's plugins. */

/** A node of an ESTree, as far as the plugins read it. */
export interface Syntax {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly key?: Syntax;
  readonly init?: Syntax | null;
  readonly properties?: readonly Syntax[];
  readonly declarations?: readonly Syntax[];
}

/** Every node of a tree, each before those inside it. */
export function nodesIn(tree: unknown): Syntax[] {
  if (typeof tree !== "object" || tree === null) return [];
  const inner = Object.values(tree).flatMap(nodesIn);
  // Of the parser's objects, only a node has a position.
  return "start" in tree ? [tree as Syntax, ...inner] : inner;
}

/** The code with each of these nodes replaced. A node inside another of them goes with that one. */
export function edited(code: string, nodes: readonly Syntax[], replace: (text: string) => string): string {
  let [result, position] = ["", 0];
  for (const { start, end } of nodes.toSorted((a, b) => a.start - b.start)) {
    if (start < position) continue;
    result += code.slice(position, start) + replace(code.slice(start, end));
    position = end;
  }
  return result + code.slice(position);
}
