import { spelled, timeOf } from "./dates.ts";

/** An operator that compares any two values, and never throws. */
export type Comparison = (left: unknown, right: unknown) => boolean;

/** Strict equality, with dates by value: how `in` finds an item. */
export function same(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object") return false;
  const time = timeOf(left);
  return time !== undefined && time === timeOf(right);
}

/** `left == right`, which is loose. */
export function equal(left: unknown, right: unknown): boolean {
  return left === right || isLooselyEqual(left, right);
}

function isLooselyEqual(left: unknown, right: unknown): boolean {
  if (typeof left === typeof right) return same(left, right);
  if (left == null || right == null) return left == null && right == null;
  try {
    // eslint-disable-next-line eqeqeq -- Jexl's equality is JavaScript's loose one
    return spelled(left) == spelled(right);
  } catch {
    return false; // An object with no primitive form equals no primitive.
  }
}

/** `left != right`. */
export function unequal(left: unknown, right: unknown): boolean {
  return !equal(left, right);
}

function ordering(holds: (left: NonNullable<unknown>, right: NonNullable<unknown>) => boolean): Comparison {
  return function ordered(left, right) {
    try {
      return left != null && right != null && holds(left, right);
    } catch {
      return false; // A symbol, or an object with no primitive form, has no place in any order.
    }
  };
}

/** The operators that order two values. All are false when a side is missing or null. */
export const ORDERINGS = {
  "<": /* @__PURE__ */ ordering((left, right) => left < right),
  "<=": /* @__PURE__ */ ordering((left, right) => left <= right),
  ">": /* @__PURE__ */ ordering((left, right) => left > right),
  ">=": /* @__PURE__ */ ordering((left, right) => left >= right),
};

/** `needle in haystack`: an item of a list, or a part of a text. */
export function within(needle: unknown, haystack: unknown): boolean {
  if (Array.isArray(haystack)) {
    for (let at = 0; at < haystack.length; at++) if (same(needle, haystack[at])) return true;
    return false;
  }
  try {
    return typeof haystack === "string" && haystack.includes(`${spelled(needle)}`);
  } catch {
    return false; // The needle has no text.
  }
}
