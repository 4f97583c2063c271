/** What some objects held at one moment, so that whatever a setter or a transform did to them can be put back. */
import { isDate, isPlain } from "@parambind/expressions/internal";
import type { Run } from "../../runtime/run.ts";
import { isMapLike, isObject, isSetLike } from "./access.ts";
import { areSameItems, Contents, type Entries } from "./contents.ts";
import { cacheOf, changeTrackersOf, isCollection } from "./orms.ts";
import type { Path } from "./path.ts";
import { costOf, type Rereads } from "./rereads.ts";
import { heldBy, RESTORING_ORDER } from "./storages.ts";

/** How many steps from an object a setter's work is looked for. */
export const DEEP = 4;

/** An object's contents, in each of its storages. */
type Held = readonly Contents[];

/** One object of a snapshot. */
class Seen {
  /** It is empty for an object that is never put back. */
  held: Held = [];
  /** What it held when the call first let other code run. */
  sealed: Held | undefined = undefined;
  /** How far the walk from it has gone while it could still enter an instance, and how far after that. */
  depth = 0;
  depthInData = 0;

  /** `name` is where the object was reached from, for an error. */
  constructor(
    readonly holder: object,
    readonly name: Path,
  ) {}

  /** What it holds now, storage by storage. Where that is what `earlier` has, it is the very same `Contents`. */
  read(earlier: Held): Held {
    const all = earlier.length > 0 ? heldBy(this.holder) : earlier;
    return earlier.map((contents) => {
      const { storage } = contents;
      const now = all.find((one) => one.storage === storage) ?? storage.read(this.holder);
      return now.equals(contents) ? contents : now.sharingKeys(contents);
    });
  }

  /** Those of `earlier` that it no longer holds. */
  lost(earlier: Held): Held {
    const now = this.read(earlier);
    return earlier.filter((contents, position) => contents !== now[position]);
  }
}

/** What an object should hold again. */
interface Goal {
  readonly seen: Seen;
  readonly wanted: Held;
}

function unmetOf(goals: readonly Goal[]): Goal[] {
  return goals
    .map(({ seen, wanted }) => ({ seen, wanted: seen.lost(wanted) }))
    .filter(({ wanted }) => wanted.length > 0);
}

function putBack(holder: object, wanted: Contents): void {
  // Putting another object back may have changed this one again.
  const now = wanted.storage.read(holder);
  try {
    if (!now.equals(wanted)) wanted.storage.put(holder, wanted.entries(), now.entries());
  } catch {
    // It stays unmet, and is named for that.
  }
}

/** Puts the objects back, and gives the names of those that would not have it. */
function restore(goals: readonly Goal[]): string[] {
  let unmet = unmetOf(goals);
  for (const next of RESTORING_ORDER) {
    let hasPut = false;
    for (const { seen, wanted } of unmet)
      for (const contents of wanted) {
        if (contents.storage !== next) continue;
        putBack(seen.holder, contents);
        hasPut = true;
      }
    if (hasPut) unmet = unmetOf(goals);
  }
  return unmet.map(({ seen }) => seen.name());
}

/** Whether a key holds an attribute or an ORM's note on it: `name`, `_name`, or the path `address.name`. */
function isKeyOf(key: unknown, name: string): boolean {
  return typeof key === "string" && (key === name || key === `_${name}` || key.endsWith(`.${name}`));
}

function isList(object: object): boolean {
  return Array.isArray(object) || isMapLike(object) || isSetLike(object) || isCollection(object);
}

function isData(object: object): boolean {
  return isPlain(object) || isList(object) || isDate(object);
}

/** The contents of some objects, and of the objects that they hold. */
export class Snapshot {
  private readonly seen = new Map<object, Seen>();
  /** The objects that the call had put into them when it first let other code run. It is set only then. */
  private added: Snapshot | undefined;
  /** Later transforms rely on it for its objects, so it has to stay unsealed until the last of them has run. */
  isKeptOpen = false;

  /** Only the snapshot of a transform has these. */
  constructor(
    private readonly rereads?: Rereads<Snapshot>,
    private readonly run?: Run,
  ) {}

  /**
   * Adds an object and what it holds, `depth` steps far. Only one step may lead into an instance of a class: that
   * reaches an ORM's notes on an entity, but not the connection or the logger behind them, which must never be reset.
   */
  add(object: object, name: Path, depth: number, mayEnterInstance = true, row?: object): void {
    const borrowed = this.borrow(object);
    const seen = borrowed ?? this.seen.get(object) ?? this.record(object, name);
    if ((mayEnterInstance ? seen.depth : seen.depthInData) >= depth) return;
    // The next walk will stop at this object too, and so not find what this one adds behind it.
    if (borrowed) this.isKeptOpen = true;
    if (mayEnterInstance) seen.depth = depth;
    else seen.depthInData = depth;
    const { held } = seen;
    // Each row that reads its parent would otherwise walk all the other rows.
    if (row && isList(object) && held[0]?.inner().includes(row)) return;
    for (const contents of held)
      for (const inner of contents.inner()) {
        if (!isObject(inner)) continue;
        const data = isData(inner);
        if (data || mayEnterInstance) this.add(inner, name, depth - 1, mayEnterInstance && data, row);
      }
  }

  /** Adds a value, which counts as the one step into an instance if it is one. The rows beside `row` are left out. */
  addValue(value: unknown, name: Path, row?: object): void {
    if (isObject(value)) this.add(value, name, DEEP, isData(value), row);
  }

  /** What another snapshot of this run, which is kept open, has read of an object. */
  private borrow(object: object): Seen | undefined {
    const reader = this.rereads?.readerOf(object);
    return reader?.isKeptOpen && reader !== this && reader.run === this.run ? reader.seen.get(object) : undefined;
  }

  private note(holder: object, name: Path): Seen {
    const seen = new Seen(holder, name);
    this.seen.set(holder, seen);
    return seen;
  }

  private record(holder: object, name: Path): Seen {
    const seen = this.note(holder, name);
    try {
      seen.held = heldBy(holder);
      if (this.rereads?.note(holder, seen.held, this)) this.isKeptOpen = true;
      // Emptied again, it would be filled with new objects, and the entity would never read as it did.
      const cache = cacheOf(holder);
      if (cache) this.note(cache, name);
      for (const tracker of changeTrackersOf(holder)) this.add(tracker, name, 2, false);
    } catch {
      // It does not let itself be read, as a revoked proxy does not, so nobody can tell that it changed.
    }
    return seen;
  }

  /** What it has cost to read, in values. */
  cost(): number {
    return [...this.seen.values()].reduce((sum, { held }) => sum + costOf(held), 0);
  }

  hasChanged(object?: object): boolean {
    const among = object ? [this.seen.get(object)] : [...this.seen.values()];
    return among.some((seen) => seen !== undefined && seen.lost(seen.held).length > 0);
  }

  /** Notes that the call lets other code run now. What changes from here on is not its doing, and is never put back. */
  seal(): void {
    if (this.added) return;
    this.added = new Snapshot();
    for (const seen of this.seen.values()) {
      seen.sealed = seen.read(seen.held);
      for (const contents of seen.sealed) {
        if (seen.held.includes(contents)) continue;
        for (const inner of contents.inner())
          if (isPlain(inner) && !this.seen.has(inner)) this.added.add(inner, seen.name, 0);
      }
    }
    // It has read much that others have too, and a call may have thousands like it.
    if (this.isKeptOpen) this.forgetUnchanged();
    this.isKeptOpen = false;
  }

  private forgetUnchanged(): void {
    for (const { holder, held, sealed } of this.seen.values()) if (areSameItems(held, sealed)) this.seen.delete(holder);
  }

  /** What an object should hold again: what it holds now, less the call's own changes that no other code has changed since. */
  private wantedOf(seen: Seen, spared: readonly string[], isUndisturbed: boolean): Held {
    const { held, sealed } = seen;
    if (this.added === undefined) return held;
    return seen.read(sealed ?? held).map((now, position) => {
      const [before, after] = [held[position], sealed?.[position]];
      if (!before || !after || after === before) return now;
      return now === after && isUndisturbed ? before : this.merged(before, after, now, spared).sharingKeys(before);
    });
  }

  private merged(old: Contents, sealed: Contents, current: Contents, spared: readonly string[]): Contents {
    const [before, after, now] = [old.entries(), sealed.entries(), current.entries()];
    const isOurs = (key: unknown): boolean => {
      const value = now.get(key);
      if (spared.some((name) => isKeyOf(key, name)) || (isObject(value) && this.added?.hasChanged(value))) return false;
      return now.has(key) === after.has(key) && old.areSame(value, after.get(key));
    };
    const wanted: Entries = new Map();
    for (const key of new Set([...old.keys, ...current.keys])) {
      const source = isOurs(key) ? before : now;
      if (source.has(key)) wanted.set(key, source.get(key));
    }
    return Contents.of(old.storage, wanted);
  }

  /**
   * Works out what to put back, and gives the function that does it, so that changes made in between are put back too.
   * That function gives the names of the objects that would not have it. `spared` are the attributes that other code has
   * written since the seal.
   */
  restorer(spared: readonly string[]): () => string[] {
    this.isKeptOpen = false;
    const isUndisturbed = spared.length === 0 && !this.added?.hasChanged();
    const goals = [...this.seen.values()].map((seen) => ({ seen, wanted: this.wantedOf(seen, spared, isUndisturbed) }));
    return () => restore(goals);
  }
}
