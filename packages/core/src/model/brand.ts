/**
 * A mark that the ESM and the CommonJS copy of this package both recognise, where `instanceof`
 * would tell their classes apart.
 */
export function brand(name: string): symbol {
  return Symbol.for(`parambind.${name}`);
}

/** Whether `value` carries the mark. */
export function isBranded(value: unknown, mark: symbol): boolean {
  return typeof value === "object" && value !== null && mark in value;
}

/** Makes `instanceof type` true for the instances of either copy. Subclasses keep the usual meaning. */
export function shareAcrossCopies(type: abstract new (...args: never[]) => object, name: string): void {
  const mark = brand(name);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return this === type ? isBranded(value, mark) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}
