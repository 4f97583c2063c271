/** Finds and replaces parts of a module, for the build's plugins. */

/** A node of an ESTree, as far as the plugins read it. */
export interface Syntax {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly id?: Syntax | null;
  readonly key?: Syntax;
  readonly property?: Syntax;
  readonly value?: unknown;
  readonly computed?: boolean;
  readonly shorthand?: boolean;
  readonly expression?: Syntax;
  readonly init?: Syntax | null;
  readonly argument?: Syntax | null;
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

/** The top-level statements of a parsed module. */
export function statementsIn(program: { readonly body: readonly unknown[] }): Syntax[] {
  // Each is a node.
  return program.body as Syntax[];
}

/** The code with each of these nodes replaced. A node inside another of them goes with that one. */
export function edited(
  code: string,
  nodes: readonly Syntax[],
  replace: (text: string, node: Syntax) => string,
): string {
  let [result, position] = ["", 0];
  for (const node of nodes.toSorted((a, b) => a.start - b.start)) {
    const { start, end } = node;
    if (start < position) continue;
    result += code.slice(position, start) + replace(code.slice(start, end), node);
    position = end;
  }
  return result + code.slice(position);
}
