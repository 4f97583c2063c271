/** What an object held at one moment, and how that differs from what it holds now. */
import {
  areSame,
  areSameItems,
  fields,
  OF_ORDINARY,
  properties,
  storagesOf,
  type Contents,
  type Storage,
} from "./contents.ts";

/** An object's contents, in each of the ways in which it holds values. */
export type AllContents = readonly (readonly [Storage, Contents])[];

/** One of those ways, in which the object now holds something else. */
export interface Change {
  readonly storage: Storage;
  readonly before: Contents;
  readonly now: Contents;
}

/** What an object held at one moment. */
export interface Held {
  contents(): AllContents;
  /** The values in each of its contents. */
  values(): (readonly unknown[])[];
  /** How `object` differs from this now. */
  changesIn(object: object): readonly Change[];
}

const NO_CHANGES: readonly Change[] = [];

function changesIn(object: object, contents: AllContents): Change[] {
  return contents
    .map(([storage, before]) => ({ storage, before, now: storage.read(object) }))
    .filter(({ storage, before, now }) => !areSame(storage, before, now));
}

/** What an object with no accessors of its own held. Most are such, and two arrays take a third of a Map's memory. */
class HeldInProperties implements Held {
  constructor(
    private readonly keys: readonly PropertyKey[],
    private readonly own: readonly unknown[],
  ) {}

  contents(): AllContents {
    return [
      [properties, new Map(this.keys.map((key, position) => [key, this.own[position]]))],
      [fields, new Map()],
    ];
  }

  values(): (readonly unknown[])[] {
    return [this.own];
  }

  changesIn(object: object): readonly Change[] {
    const now = heldInProperties(object);
    const isSame = now && areSameItems(this.keys, now.keys) && areSameItems(this.own, now.own);
    return isSame ? NO_CHANGES : changesIn(object, this.contents());
  }
}

function heldInProperties(object: object): HeldInProperties | undefined {
  const keys = Reflect.ownKeys(object);
  const own = new Array<unknown>(keys.length);
  let position = 0;
  for (const key of keys) {
    const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
    if (descriptor?.writable === undefined) return undefined;
    own[position++] = descriptor.value;
  }
  return new HeldInProperties(keys, own);
}

/** The moment at which an object has these contents. */
export function heldAs(contents: AllContents): Held {
  return {
    contents: () => contents,
    values: () => contents.map(([storage, held]) => storage.valuesIn(held)),
    changesIn: (object) => changesIn(object, contents),
  };
}

/** What is kept of an object that is never put back. */
export const NOTHING_HELD: Held = /* @__PURE__ */ heldAs([]);

/** Reads all that an object holds. */
export function heldBy(object: object): Held {
  const storages = storagesOf(object);
  const held = storages === OF_ORDINARY ? heldInProperties(object) : undefined;
  return held ?? heldAs(storages.map((storage) => [storage, storage.read(object)]));
}
