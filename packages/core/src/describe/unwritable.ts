/** The errors for a value that cannot be written as a form. */
import { fieldName, type Step } from "../model/key-path.ts";

/** Far past any depth that binding allows, and well short of the stack's. */
const DEEPEST = 256;

/** The error for a value that would be lost or changed on its way through a form. */
export function unwritable(path: readonly Step[], problem: string): TypeError {
  return new TypeError(`toParams: ${path.length > 0 ? `"${fieldName(path)}"` : "the value"} ${problem}.`);
}

/** Throws for a value that is not of its param's type. `expected` is such as "a list". */
export function misfit(path: readonly Step[], expected: string): never {
  throw unwritable(path, `is not ${expected}`);
}

/** Throws for a value that has no end. */
export function checkWritableDepth(path: readonly Step[]): void {
  if (path.length > DEEPEST) throw unwritable(path.slice(0, 1), "holds itself, or is nested too deeply");
}
