/** What an object held at one moment. */

/** Keys with their values, for the code that has to look them up. */
export type Entries = Map<unknown, unknown>;

/** One way to hold values, such as an array's items or an object's properties. */
export interface Storage<Holder extends object = object> {
  /** It holds one value, the array of its items. Any other holds a value under each key. */
  readonly isList?: true;
  read(holder: Holder): Contents;
  /** Makes `holder`, which holds `now`, hold `wanted`. */
  put(holder: Holder, wanted: Entries, now: Entries): void;
}

/** Whether two arrays have the same items. Anything else has to be the same value. */
export function areSameItems(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (!Object.is(one[at], other[at])) return false;
  return true;
}

/** What an object held in one of its storages. A call may keep tens of thousands, and two arrays take a third of a Map's memory. */
export class Contents {
  constructor(
    readonly storage: Storage,
    readonly keys: readonly unknown[],
    readonly values: readonly unknown[],
  ) {}

  static of(storage: Storage, entries: Entries): Contents {
    return new Contents(storage, [...entries.keys()], [...entries.values()]);
  }

  entries(): Entries {
    const entries: Entries = new Map();
    this.keys.forEach((key, position) => entries.set(key, this.values[position]));
    return entries;
  }

  /** The values that lie in the object: a list's items, or else those under its keys. */
  inner(): readonly unknown[] {
    const items = this.values[0];
    return this.storage.isList && Array.isArray(items) ? items : this.values;
  }

  /** Whether two values that lay under one key are the same. */
  areSame(one: unknown, other: unknown): boolean {
    return this.storage.isList ? areSameItems(one, other) : Object.is(one, other);
  }

  /** Whether it has the same keys and values as `other`, in any order. */
  equals(other: Contents): boolean {
    const { keys, values } = this;
    if (keys.length !== other.keys.length) return false;
    if (areSameItems(keys, other.keys)) return areSameItems(this.inner(), other.inner());
    const others = other.entries();
    return keys.every((key, position) => others.has(key) && this.areSame(values[position], others.get(key)));
  }

  /** The same contents, in less memory where an earlier reading has the same keys. */
  sharingKeys(earlier: Contents): Contents {
    return areSameItems(this.keys, earlier.keys) ? new Contents(this.storage, earlier.keys, this.values) : this;
  }
}
