/** What some objects held at one moment, so that whatever a setter or a transform did to them can be put back. */
import { isDate, isPlain } from "@parambind/expressions/internal";
import { isMapLike, isObject, isSetLike } from "./access.ts";
import { areSame, RESTORING_ORDER, type Contents, type Storage } from "./contents.ts";
import { heldAs, heldBy, NOTHING_HELD, type Change, type Held } from "./held.ts";
import { cacheOf, changeTrackersOf, isCollection } from "./orms.ts";
import type { Path } from "./path.ts";

/** How many steps from an object a setter's work is looked for. */
export const DEEP = 4;

/** One object of a snapshot. */
class Seen {
  held: Held = NOTHING_HELD;
  /** How it had changed when the call first let other code run. */
  sealed: readonly Change[] | undefined = undefined;
  /** How far the walk from it has gone while it could still enter an instance, and how far after that. */
  depth = 0;
  depthInData = 0;

  /** `name` is where the object was reached from, for an error. */
  constructor(
    readonly holder: object,
    readonly name: Path,
  ) {}

  changes(): readonly Change[] {
    return this.held.changesIn(this.holder);
  }
}

/** What an object should hold again. */
interface Goal {
  readonly seen: Seen;
  readonly wanted: Held;
}

/** An object that does not hold what it should, in one of the ways in which it holds values. */
interface Unmet {
  readonly seen: Seen;
  readonly storage: Storage;
  readonly before: Contents;
}

function unmetOf(goals: readonly Goal[]): Unmet[] {
  const unmet: Unmet[] = [];
  for (const { seen, wanted } of goals)
    for (const { storage, before } of wanted.changesIn(seen.holder)) unmet.push({ seen, storage, before });
  return unmet;
}

function putBack({ seen: { holder }, storage, before }: Unmet): void {
  // Putting another object back may have changed this one again.
  const now = storage.read(holder);
  try {
    if (!areSame(storage, before, now)) storage.put(holder, before, now);
  } catch {
    // It stays unmet, and is named for that.
  }
}

/** Puts the objects back, and gives the names of those that would not have it. */
function restore(goals: readonly Goal[]): string[] {
  let unmet = unmetOf(goals);
  for (const next of RESTORING_ORDER) {
    const due = unmet.filter(({ storage }) => storage === next);
    due.forEach(putBack);
    if (due.length > 0) unmet = unmetOf(goals);
  }
  return unmet.map(({ seen }) => seen.name());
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

  /**
   * Adds an object and what it holds, `depth` steps far. Only one step may lead into an instance of a class: that
   * reaches an ORM's notes on an entity, but not the connection or the logger behind them, which must never be reset.
   */
  add(object: object, name: Path, depth: number, mayEnterInstance = true, row?: object): void {
    const seen = this.seen.get(object) ?? this.record(object, name);
    if ((mayEnterInstance ? seen.depth : seen.depthInData) >= depth) return;
    if (mayEnterInstance) seen.depth = depth;
    else seen.depthInData = depth;
    const held = seen.held.values();
    // Each row that reads its parent would otherwise walk all the other rows.
    if (row && isList(object) && held[0]?.includes(row)) return;
    for (const values of held)
      for (const inner of values) {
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
      // Emptied again, it would be filled with new objects, and the entity would never read as it did.
      const cache = cacheOf(holder);
      if (cache) this.note(cache, name);
      for (const tracker of changeTrackersOf(holder)) this.add(tracker, name, 2, false);
    } catch {
      // It does not let itself be read, as a revoked proxy does not, so nobody can tell that it changed.
    }
    return seen;
  }

  hasChanged(object?: object): boolean {
    const among = object ? [this.seen.get(object)] : [...this.seen.values()];
    return among.some((seen) => seen !== undefined && seen.changes().length > 0);
  }

  /** Notes that the call lets other code run now. What changes from here on is not its doing, and is never put back. */
  seal(): void {
    if (this.added) return;
    this.added = new Snapshot();
    for (const seen of this.seen.values())
      for (const { storage, now } of (seen.sealed = seen.changes()))
        for (const inner of storage.valuesIn(now))
          if (isPlain(inner) && !this.seen.has(inner)) this.added.add(inner, seen.name, 0);
  }

  /** What an object should hold again: what it holds now, less the call's own changes that no other code has changed since. */
  private wantedOf({ holder, held, sealed }: Seen, isSpared: (key: unknown) => boolean): Held {
    if (this.added === undefined || held === NOTHING_HELD) return held;
    const current = heldBy(holder);
    if (!sealed?.length) return current;
    return heldAs(
      current.contents().map(([storage, now]) => {
        const change = sealed.find((one) => one.storage === storage);
        return [storage, change ? this.without(change, now, isSpared) : now];
      }),
    );
  }

  private without(
    { storage, before, now: after }: Change,
    now: Contents,
    isSpared: (key: unknown) => boolean,
  ): Contents {
    const isOurs = (key: unknown): boolean => {
      const value = now.get(key);
      if (isSpared(key) || (isObject(value) && this.added?.hasChanged(value))) return false;
      return now.has(key) === after.has(key) && storage.isSame(value, after.get(key));
    };
    const wanted: Contents = new Map();
    for (const key of new Set([...before.keys(), ...now.keys()])) {
      const source = isOurs(key) ? before : now;
      if (source.has(key)) wanted.set(key, source.get(key));
    }
    return wanted;
  }

  /**
   * Works out what to put back, and gives the function that does it, so that changes made in between are put back too.
   * That function gives the names of the objects that would not have it.
   */
  restorer(isSpared: (key: unknown) => boolean): () => string[] {
    const goals = [...this.seen.values()].map((seen) => ({ seen, wanted: this.wantedOf(seen, isSpared) }));
    return () => restore(goals);
  }
}
