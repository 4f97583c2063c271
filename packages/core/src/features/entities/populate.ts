import { isPlain } from "@parambind/expressions/internal";
import { attributeOf, type Named } from "../../model/values.ts";
import { isUnmentioned, nestingAt, receiverOf, type Nesting } from "./nesting.ts";

/** Sets an attribute. */
export type Write = (target: object, name: string, value: unknown) => void;

/** By assignment, which runs setters and throws on a read-only attribute. */
export const assign: Write = (target, name, value) => {
  // Any object takes any name; whether it may is for the assignment to say.
  (target as Named)[name] = value;
};

/** Writes bound values into an object, each once. */
export function populate<Target extends object>(target: Target, bound: Named, nesting: Nesting, write: Write): Target {
  for (const name of Object.keys(bound)) {
    const value = bound[name];
    const inner = typeof value === "object" ? nestingAt(nesting, name, value) : undefined;
    if (inner === undefined || !isPlain(value)) {
      write(target, name, value);
      continue;
    }
    if (isUnmentioned(inner, value)) continue;
    const receiver = receiverOf(inner, attributeOf(target, name), value);
    if (receiver !== null) populate(receiver, value, inner, write);
    // Read again, since a getter may have handed out a copy.
    if (attributeOf(target, name) !== receiver) write(target, name, receiver);
  }
  return target;
}
