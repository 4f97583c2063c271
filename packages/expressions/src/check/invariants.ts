/** Keeps a loop linear: what does not depend on its element, as `max(b)` in `a[.x > max(b)]`, is worked out once. */
import type { Loop, Tree } from "../tree.ts";

function operandsOf(tree: Tree): readonly Tree[] {
  switch (tree.type) {
    case "apply":
      return tree.operands;
    case "member":
    case "loop":
      return [tree.subject];
    case "either":
      return [tree.left, tree.right];
    case "choice":
      return [tree.test, tree.consequent, tree.alternate];
    default:
      return [];
  }
}

function isImpure(tree: Tree): boolean {
  if (tree.type === "apply" && tree.impure) return true;
  return (tree.type === "loop" && isImpure(tree.body)) || operandsOf(tree).some(isImpure);
}

/** An inner loop's body has an element of its own, so it does not count. */
function readsElement(tree: Tree): boolean {
  return tree.type === "input" ? tree.name === "element" : operandsOf(tree).some(readsElement);
}

/** Whether a tree has one value for all the elements of every loop around it. */
export function isInvariant(tree: Tree): boolean {
  return !readsElement(tree) && !isImpure(tree);
}

/** The tree, with each of its largest invariant parts evaluated once. */
function hoisted(tree: Tree): Tree {
  if (tree.type === "constant" || tree.type === "input" || tree.type === "once") return tree;
  if (isInvariant(tree)) return { type: "once", tree };
  switch (tree.type) {
    case "apply":
      return tree.impure ? tree : { ...tree, operands: tree.operands.map(hoisted) };
    case "member":
    case "loop":
      return { ...tree, subject: hoisted(tree.subject) };
    case "either":
      return { ...tree, left: hoisted(tree.left), right: hoisted(tree.right) };
    case "choice": {
      const { test, consequent, alternate } = tree;
      return { ...tree, test: hoisted(test), consequent: hoisted(consequent), alternate: hoisted(alternate) };
    }
  }
}

/** A tree that lets `loop` evaluate `body` for the elements of `subject`. */
export function loopOver(loop: Loop, subject: Tree, body: Tree): Tree {
  return { type: "loop", loop, subject, body: hoisted(body) };
}
