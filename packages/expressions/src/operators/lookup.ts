import { timeOf } from "./dates.ts";
import { decimalOf, isExact, unmark, withinExactly } from "./exact.ts";

/** Equal numbers have equal keys, however they were written. */
function keyOf(value: unknown): string | undefined {
  const decimal = decimalOf(value);
  return decimal && `${decimal.sign}.${decimal.digits}e${decimal.magnitude}`;
}

/** V8 hashes numbers with no secret, so a client could send 10,000 that all share one bucket of a Set. Text is safe. */
function safeKey(value: unknown): unknown {
  return typeof value === "number" || typeof value === "string" ? typeof value + value : value;
}

/** The keys of the items, less `undefined` and `NaN`, which equal nothing. */
function keysOf(items: readonly unknown[], key: (item: unknown) => unknown): Set<unknown> {
  return new Set(
    items
      .map(key)
      .filter((each) => each !== undefined && !Number.isNaN(each))
      .map(safeKey),
  );
}

/** A list that `in` searches many times, each in constant time. Its items may be marked. */
class Lookup {
  readonly #items: readonly unknown[];
  readonly #values: ReadonlySet<unknown>;
  readonly #times: ReadonlySet<unknown>;
  readonly #exactNumbers: ReadonlySet<unknown>;
  #numbers: ReadonlySet<unknown> | undefined;

  constructor(list: readonly unknown[]) {
    this.#items = Array.from({ length: list.length }, (_, at) => list[at]);
    const others = this.#items.filter((item) => !isExact(item)).map(unmark);
    this.#values = new Set(others.filter((value) => !Number.isNaN(value)).map(safeKey));
    this.#times = keysOf(others, timeOf);
    this.#exactNumbers = keysOf(this.#items.filter(isExact), keyOf);
  }

  has(needle: unknown): boolean {
    if (isExact(needle)) return (this.#numbers ??= keysOf(this.#items, keyOf)).has(safeKey(keyOf(needle)));
    if (this.#values.has(safeKey(unmark(needle))) || this.#times.has(safeKey(timeOf(needle)))) return true;
    return this.#exactNumbers.size > 0 && this.#exactNumbers.has(safeKey(keyOf(needle)));
  }
}

/** Prepares the right side of `in` for `withinLookup`. */
export function toLookup(haystack: unknown): unknown {
  return Array.isArray(haystack) ? new Lookup(haystack) : haystack;
}

/** `needle in haystack`, for a haystack that has been through `toLookup`. */
export function withinLookup(needle: unknown, haystack: unknown): boolean {
  return haystack instanceof Lookup ? haystack.has(needle) : withinExactly(needle, haystack);
}
