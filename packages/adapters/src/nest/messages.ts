/** Lists errors as `ValidationPipe` does. */
import { BadRequestException } from "@nestjs/common";
import type { FieldError } from "@parambind/core";

/** The errors at one path, and those further down. */
interface Tree {
  readonly errors: FieldError[];
  readonly children: Map<string, Tree>;
}

function treeOf(errors: readonly FieldError[]): Tree {
  const root: Tree = { errors: [], children: new Map() };
  for (const error of errors) {
    let tree = root;
    for (const step of error.path.map(String)) {
      const child = tree.children.get(step) ?? { errors: [], children: new Map() };
      tree.children.set(step, child);
      tree = child;
    }
    tree.errors.push(error);
  }
  return root;
}

function textOf({ code, message, path }: FieldError, prefix: string): string {
  if (code === "param.unknown") return `${prefix}property ${path.at(-1)} should not exist`;
  // The core's own message names the field in full.
  return code === "invalid.format" ? message : prefix + message;
}

function messagesUnder({ children }: Tree, prefix: string): string[] {
  return [...children].flatMap(([step, child]) => {
    const inner = messagesUnder(child, `${prefix}${step}.`);
    // Nest leaves out a top-level property's own errors when it has nested ones.
    if (prefix === "" && inner.length > 0) return inner;
    return [...inner, ...child.errors.map((error) => textOf(error, prefix))];
  });
}

/** The exception that gives Nest's error body. */
export function badRequest(errors: readonly FieldError[]): BadRequestException {
  const tree = treeOf(errors);
  return new BadRequestException([...tree.errors.map(({ message }) => message), ...messagesUnder(tree, "")]);
}
