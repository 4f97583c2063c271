import { spelled } from "./dates.ts";

const builtIns = /* @__PURE__ */ new WeakMap<object, boolean>();

// Told by a native constructor and not by a list, which would miss other realms and later editions of JavaScript.
function isBuiltIn(prototype: object): boolean {
  let verdict = builtIns.get(prototype);
  if (verdict === undefined) {
    const owner: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    verdict =
      typeof owner === "function" &&
      /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(owner)) &&
      // An upload's name, size and type are data. They are native in a browser, though not in Node.
      owner.name !== "File" &&
      owner.name !== "Blob";
    builtIns.set(prototype, verdict);
  }
  return verdict;
}

function inherited(subject: object, key: PropertyKey): unknown {
  let holder: object | null = Object.getPrototypeOf(subject);
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  if (holder && isBuiltIn(holder)) return undefined;
  const value: unknown = Reflect.get(subject, key);
  // A method is not data, and a class's `constructor` is one.
  return holder && typeof value === "function" ? undefined : value;
}

/** Reads an own property, or data that a user's class or prototype supplies. Anything else is `undefined`. */
export function member(subject: unknown, key: PropertyKey): unknown {
  if (subject == null) return undefined;
  // A function's `prototype` is its own, and would lead to the built-in ones.
  if (typeof subject === "function" && !Object.prototype.propertyIsEnumerable.call(subject, key)) return undefined;
  const object: Record<PropertyKey, unknown> = Object(subject);
  return Object.hasOwn(object, key) ? object[key] : inherited(object, key);
}

/** `subject.name`. On a list, any name but `length` is read from the first item. */
export function step(subject: unknown, name: string): unknown {
  if (!Array.isArray(subject)) return member(subject, name);
  return name === "length" ? subject.length : member(subject[0], name);
}

/** `subject[key]`. A boolean key keeps or drops the subject itself. */
export function index(subject: unknown, key: unknown): unknown {
  if (typeof key === "boolean") return key ? subject : undefined;
  if (typeof key === "string" || typeof key === "number" || typeof key === "symbol") return member(subject, key);
  let name: string;
  try {
    name = String(spelled(key));
  } catch {
    return undefined; // An object with no text names nothing.
  }
  return member(subject, name);
}

/** `subject[test]`: the elements that pass. A single value counts as a list of one, and a missing one as empty. */
export function filter(subject: unknown, test: (element: unknown) => unknown): unknown[] {
  if (subject == null) return [];
  const elements: readonly unknown[] = Array.isArray(subject) ? subject : [subject];
  // Not `elements.filter`, which trusts the list's own `filter` and `constructor`.
  const passed: unknown[] = [];
  for (let at = 0; at < elements.length; at++) if (test(elements[at])) passed.push(elements[at]);
  return passed;
}
