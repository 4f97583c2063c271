/** Lists errors as `ValidationPipe` does. */
import type { FieldError } from "@parambind/core";

/** The errors at one path, and those further down. */
interface Tree {
  readonly errors: FieldError[];
  readonly children: Map<string, Tree>;
}

function treeOf(errors: readonly FieldError[], skipped: number): Tree {
  const root: Tree = { errors: [], children: new Map() };
  const unknownFirst = errors.toSorted(
    (a, b) => Number(b.code === "param.unknown") - Number(a.code === "param.unknown"),
  );
  for (const error of unknownFirst) {
    let tree = root;
    for (const step of error.path.slice(skipped).map(String)) {
      const child = tree.children.get(step) ?? { errors: [], children: new Map() };
      tree.children.set(step, child);
      tree = child;
    }
    tree.errors.push(error);
  }
  return root;
}

function textOf({ code, message, field, path }: FieldError, prefix: string): string {
  if (code === "param.unknown") return `${prefix}property ${path.at(-1)} should not exist`;
  // The core's own messages name the field in full.
  return path.length > 1 && message.startsWith(`${field} `) ? message : prefix + message;
}

function messagesUnder({ children }: Tree, prefix: string): string[] {
  return [...children].flatMap(([step, child]) => {
    const inner = messagesUnder(child, `${prefix}${step}.`);
    // Nest leaves out a top-level property's own errors when it has nested ones.
    return prefix === "" && inner.length > 0
      ? inner
      : [...inner, ...child.errors.map((error) => textOf(error, prefix))];
  });
}

/** The `message` of the error body. The first `skipped` steps of each path are no part of the DTO. */
export function messagesOf(errors: readonly FieldError[], skipped: number): string[] {
  const tree = treeOf(errors, skipped);
  return [...tree.errors.map(({ message }) => message), ...messagesUnder(tree, "")];
}
