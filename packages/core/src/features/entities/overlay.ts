import { isPlain } from "@parambind/expressions/internal";
import { attributeOf, type Named } from "../../model/values.ts";
import { nestingAt, receiverOf, type Nesting } from "./nesting.ts";

const bases = new WeakMap<object, object>();

/** Is told of a write to an overlay: the path of the object inside it, and the attribute. */
export type Watcher = (path: readonly string[], name: string, value: unknown) => void;

const watchers = new WeakMap<object, Watcher>();

/** Has `watcher` told of every later write to an overlay, or to the nested ones that it gives. */
export function watch(view: object, watcher: Watcher): void {
  watchers.set(view, watcher);
}

/** The object under an overlay, or `undefined` for anything else. */
export function baseOf(value: object): object | undefined {
  return bases.get(value);
}

/** Runs a getter or a method on the overlay, so that it sees the bound values. Only the object itself has its `#private` fields. */
function onEither<Result>(view: object, base: object, run: (receiver: object) => Result): Result {
  try {
    return run(view);
  } catch (error) {
    if (error instanceof TypeError && /private|receiver|not a \w+ object/i.test(error.message)) return run(base);
    throw error;
  }
}

/** What an object would look like with `bound` written into it. The object is not touched. */
export function overlay(base: object, bound: Named, nesting: Nesting): Named {
  const isBound = (name: string | symbol): boolean => typeof name === "string" && Object.hasOwn(bound, name);

  function read(name: string | symbol): unknown {
    if (typeof name === "string" && isBound(name)) {
      const value = bound[name];
      const inner = nestingAt(nesting, name, value);
      if (inner === undefined || !isPlain(value)) return value;
      const receiver = receiverOf(inner, attributeOf(base, name), value);
      const nested = receiver && overlay(receiver, value, inner);
      if (nested) watch(nested, (path, ...write) => watchers.get(view)?.([name, ...path], ...write));
      return nested;
    }
    const value: unknown = onEither(view, base, (receiver) => Reflect.get(base, name, receiver));
    if (typeof value !== "function" || name === "constructor" || Object.hasOwn(base, name)) return value;
    return (...args: unknown[]): unknown => onEither(view, base, (receiver) => Reflect.apply(value, receiver, args));
  }

  // The target is a blank, since a proxy may not differ from a frozen one.
  const view: Named = new Proxy(
    {},
    {
      get: (_, name) => read(name),
      set(_, name, value) {
        if (typeof name === "string") watchers.get(view)?.([], name, value);
        return Reflect.defineProperty(bound, name, { value, enumerable: true, writable: true, configurable: true });
      },
      has: (_, name) => isBound(name) || name in base,
      ownKeys: () => [...new Set([...Reflect.ownKeys(base), ...Object.keys(bound)])],
      getPrototypeOf: () => Reflect.getPrototypeOf(base),
      getOwnPropertyDescriptor(_, name) {
        const enumerable = isBound(name) || Reflect.getOwnPropertyDescriptor(base, name)?.enumerable;
        return enumerable === undefined
          ? undefined
          : { value: read(name), enumerable, writable: true, configurable: true };
      },
    },
  );
  bases.set(view, base);
  return view;
}
