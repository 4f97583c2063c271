/** What some objects held at one moment, so that whatever a setter or a transform did to them can be put back. */
import { isDate, isPlain } from "@parambind/expressions/internal";
import { isMapLike, isObject, isSetLike } from "./access.ts";
import { areSame, heldBy, NOTHING_HELD, RESTORING_ORDER, type Contents, type Held, type Storage } from "./contents.ts";
import { cacheOf, changeTrackersOf, isCollection } from "./orms.ts";
import type { Path } from "./path.ts";

/** How many steps from an object a setter's work is looked for. */
export const DEEP = 4;

/** The contents of one object, in one of the ways in which it holds values. */
interface Entry {
  readonly holder: object;
  readonly storage: Storage;
  readonly before: Contents;
  /** Where the object was reached from, for an error. */
  readonly name: Path;
}

/** One object of a snapshot. */
class Seen {
  held: Held = NOTHING_HELD;
  /** How far the walk from it has gone while it could still enter an instance, and how far after that. */
  depth = 0;
  depthInData = 0;
  private made: Entry[] | undefined = undefined;

  constructor(
    private readonly holder: object,
    private readonly name: Path,
  ) {}

  /** A call that passes seldom asks for them. */
  get entries(): Entry[] {
    const { holder, name } = this;
    return (this.made ??= this.held.contents().map(([storage, before]) => ({ holder, storage, before, name })));
  }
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
  /** What the objects held when the call first let other code run, where that differs from before. */
  private after: Map<Entry, Contents> | undefined;
  /** The objects that the call had put into them by then. */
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

  private all(): Entry[] {
    return [...this.seen.values()].flatMap(({ entries }) => entries);
  }

  hasChanged(object?: object): boolean {
    const entries = object ? (this.seen.get(object)?.entries ?? []) : this.all();
    return entries.some(({ holder, storage, before }) => !areSame(storage, before, storage.read(holder)));
  }

  /** Notes that the call lets other code run now. What changes from here on is not its doing, and is never put back. */
  seal(): void {
    if (this.after) return;
    this.after = new Map();
    this.added = new Snapshot();
    for (const entry of this.all()) {
      const now = entry.storage.read(entry.holder);
      if (areSame(entry.storage, entry.before, now)) continue;
      this.after.set(entry, now);
      for (const inner of entry.storage.valuesIn(now))
        if (isPlain(inner) && !this.seen.has(inner)) this.added.add(inner, entry.name, 0);
    }
  }

  /** What an object should hold again: what it holds now, less the call's own changes that no other code has changed since. */
  private wantedOf(entry: Entry, isSpared: (key: unknown) => boolean): Contents {
    const { holder, storage, before } = entry;
    if (this.after === undefined) return before;
    const [after, now] = [this.after.get(entry), storage.read(holder)];
    if (after === undefined) return now;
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
    const goals = this.all().map((entry) => ({ ...entry, wanted: this.wantedOf(entry, isSpared) }));
    return () => {
      for (const next of RESTORING_ORDER)
        for (const { holder, storage, wanted } of goals) {
          if (storage !== next) continue;
          const now = storage.read(holder);
          try {
            if (!areSame(storage, wanted, now)) storage.put(holder, wanted, now);
          } catch {
            // It is named below.
          }
        }
      return goals
        .filter(({ holder, storage, wanted }) => !areSame(storage, wanted, storage.read(holder)))
        .map(({ name }) => name());
    };
  }
}
