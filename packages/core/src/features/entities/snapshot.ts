/** What some objects held at one moment, so that whatever a setter or a transform did to them can be put back. */
import { isDate, isPlain } from "@parambind/expressions/internal";
import { isMapLike, isObject, isSetLike } from "./access.ts";
import { areSameItems, Contents, type Entries } from "./contents.ts";
import { cacheOf, changeTrackersOf, isCollection } from "./orms.ts";
import { baseOf } from "./overlay.ts";
import type { Path } from "./path.ts";
import { costOf, type Rereads } from "./rereads.ts";
import { heldBy, RESTORING_ORDER, runsCodeWhenPut } from "./storages.ts";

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
  /** The snapshot of an earlier transform has it too. */
  isReadAgain = false;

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

  /** Those of `earlier` that it does not hold now. */
  changedSince(earlier: Held): Held {
    const now = this.read(earlier);
    return earlier.filter((contents, position) => contents !== now[position]);
  }
}

/** An object that could not be restored, and where it was reached from. */
export type Unrestored = Pick<Seen, "holder" | "name">;

/** What an object should hold again. */
interface Goal {
  readonly seen: Seen;
  readonly wanted: Held;
}

function unmetOf(goals: readonly Goal[]): Goal[] {
  return goals
    .map(({ seen, wanted }) => ({ seen, wanted: seen.changedSince(wanted) }))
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

/** Puts the objects back, and gives those that could not be restored. */
function restore(goals: readonly Goal[]): Unrestored[] {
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
  return unmet.map(({ seen }) => seen);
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
  /** Set by `seal`: the plain objects that the call had put into these by then. */
  private added: Snapshot | undefined;
  /** What it has cost to read. */
  cost = 0;
  /** The part of that for objects which no earlier transform has read. */
  firstCost = 0;
  /** It has objects of an ORM whose own code runs in an undo, and may then change what the call had left alone. */
  private hasOrmCode = false;

  /**
   * The snapshot of a transform tells `rereads` of all that it reads and keeps. Once that has cost too much, it leaves the
   * objects that others have read to `shared`, which reads each once for the whole call and can only tell that it has changed.
   */
  constructor(
    private readonly rereads?: Rereads,
    private readonly shared?: Snapshot,
  ) {}

  /**
   * Adds an object and what it holds, `depth` steps far. Only one step may lead into an instance of a class: that
   * reaches an ORM's notes on an entity, but not the connection or the logger behind them, which must never be reset.
   */
  add(object: object, name: Path, depth: number, mayEnterInstance = true, row?: object): void {
    // What is set on a stand-in waits for the commit, and is no state of its own.
    if (baseOf(object)) return;
    if (this.shared && this.rereads?.isTooCostly(object) && !this.seen.has(object))
      return this.shared.add(object, name, depth, mayEnterInstance);
    const seen = this.seen.get(object) ?? this.record(object, name);
    if ((mayEnterInstance ? seen.depth : seen.depthInData) >= depth) return;
    if (mayEnterInstance) seen.depth = depth;
    else seen.depthInData = depth;
    const { held } = seen;
    // Each row that reads its parent would otherwise walk all the other rows.
    if (row && isList(object) && held[0]?.inner().includes(row)) return;
    const walked = held[0]?.storage.isList ? held[0].inner().length : 0;
    this.cost += walked;
    if (this.rereads && seen.isReadAgain) this.rereads.cost += walked;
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

  private note(holder: object, name: Path): Seen {
    const seen = new Seen(holder, name);
    this.seen.set(holder, seen);
    return seen;
  }

  private record(holder: object, name: Path): Seen {
    const seen = this.note(holder, name);
    try {
      seen.held = heldBy(holder);
      const cost = costOf(seen.held);
      seen.isReadAgain = this.rereads?.note(holder, cost) === true;
      this.cost += cost;
      if (!seen.isReadAgain) this.firstCost += cost;
      // Emptied again, it would be filled with new objects, and the entity would never read as it did.
      const cache = cacheOf(holder);
      if (cache) this.note(cache, name);
      const trackers = changeTrackersOf(holder);
      this.hasOrmCode ||= trackers.length > 0 || seen.held.some(runsCodeWhenPut);
      for (const tracker of trackers) this.add(tracker, name, 2, false);
    } catch {
      // It does not let itself be read, as a revoked proxy does not, so nobody can tell that it changed.
    }
    return seen;
  }

  /** Where the objects that have changed were reached from. */
  changedPaths(): string[] {
    return [...this.seen.values()].filter((seen) => seen.changedSince(seen.held).length > 0).map(({ name }) => name());
  }

  hasChanged(object?: object): boolean {
    const among = object ? [this.seen.get(object)] : [...this.seen.values()];
    return among.some((seen) => seen !== undefined && seen.changedSince(seen.held).length > 0);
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
    if (this.rereads) this.trim(this.rereads);
  }

  /** Frees what an undo does not need, since each of 10,000 rows may have a snapshot of its own. */
  private trim(rereads: Rereads): void {
    const all = [...this.seen.values()];
    const hasChanged = ({ held, sealed }: Seen): boolean => !areSameItems(held, sealed);
    if (!all.some(hasChanged)) return this.seen.clear();
    for (const seen of all) {
      const { holder, held, isReadAgain } = seen;
      if (hasChanged(seen)) rereads.keepChanged(held, isReadAgain);
      else if ((isReadAgain || !this.hasOrmCode) && !rereads.keepsUnchanged(held)) this.seen.delete(holder);
    }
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
   * That function gives the objects that could not be restored. `spared` are the attributes that other code has
   * written since the seal.
   */
  restorer(spared: readonly string[]): () => Unrestored[] {
    const isUndisturbed = spared.length === 0 && !this.added?.hasChanged();
    const goals = [...this.seen.values()].map((seen) => ({ seen, wanted: this.wantedOf(seen, spared, isUndisturbed) }));
    return () => restore(goals);
  }
}
