/** Writes to stored objects in a way that can be undone. */
import { assign, descriptorOf, hasSetter, isMapLike, isObject, PrivateGetters, readable } from "./access.ts";
import type { Copies } from "./copies.ts";
import { NewObjects } from "./new-objects.ts";
import { Notes, Readings } from "./notes.ts";
import { isCollection } from "./orms.ts";
import type { Path } from "./path.ts";
import { valueOf } from "./remembered.ts";
import { SettersWithoutGetter } from "./setters-without-getter.ts";
import { DEEP, type Snapshot } from "./snapshot.ts";
import { undo } from "./undo.ts";

/** The writes of calls that wait, and may yet be undone. */
const waiting = new WeakMap<object, Notes[]>();

/** Tells the calls that wait that an attribute is no longer theirs to undo. */
function overwrite(object: object, name: string): void {
  const others = waiting.get(object);
  if (others)
    for (const other of others) if (other.written.indexOf(name) >= 0) (other.overwritten ??= new Set()).add(name);
}

function startWaiting(notes: Notes): void {
  // What is overwritten need not be followed further, so an object's list stays short.
  const others = waiting
    .get(notes.object)
    ?.filter(({ written, overwritten }) => written.all.length !== overwritten?.size);
  waiting.set(notes.object, others ? [...others, notes] : [notes]);
}

/** Stands for the notes on a new object whose setters do not run. A call that fails throws it away, so nothing is kept of it. */
class Unwatched extends Notes {}

/** What all the journals of a call have in common. */
export class Common {
  readonly newObjects = new NewObjects();
  readonly privateGetters = new PrivateGetters();
  readonly settersWithoutGetter = new SettersWithoutGetter();

  constructor(readonly copies: Copies) {}
}

/** Makes writes and notes what was there before, so that `undo` can put it back. */
export class Journal {
  private readonly notes = new Map<object, Notes>();
  /** Each attribute that has been written, in that order. Writes into one object that follow one another share an entry. */
  private readonly log: { readonly of: Notes; readonly names: string[] }[] = [];
  private isSealed = false;

  /** With `mayWait`, other code may run before an undo, and may keep one of the call's new objects by writing into it. */
  constructor(
    readonly common: Common,
    private readonly snapshot: Snapshot,
    private readonly mayWait: boolean,
  ) {}

  /** Notes an object's state before it is written. With `runsCode`, as when a setter will run, that is all that it holds. */
  watch(object: object, path: Path, runsCode: boolean): Notes {
    let notes = this.notes.get(object);
    if (notes === undefined) this.notes.set(object, (notes = new Notes(object, path)));
    // These come first, since a getter may fill a cache.
    if (runsCode) notes.getters ??= this.gettersOf(object, notes.pathOf());
    // Of a new object, it is enough to take back what is written.
    if (runsCode || !this.common.newObjects.has(object)) this.snapshot.add(object, path, runsCode ? DEEP : 1, runsCode);
    return notes;
  }

  /**
   * Reads the attributes that will be written. It has to come before any write: a setter of `title` may change `slug`,
   * and what `slug` holds after that is not its old value.
   */
  readAhead(object: object, path: Path, names: readonly string[], runsCode?: boolean): Notes {
    const { copies } = this.common;
    copies.check();
    const hasCode = runsCode ?? names.some((name) => hasSetter(object, name));
    if (!hasCode && !this.mayWait && this.common.newObjects.has(object)) return new Unwatched(object, path);
    const notes = this.watch(object, path, hasCode);
    notes.read(names, copies);
    return notes;
  }

  /**
   * Notes the state of a value that the application's code is about to get, and of its owner's notes on it. Where an earlier
   * row has named the same owner, what is new in the value is taken for a copy that a getter or a method has made.
   */
  watchValue(value: unknown, path: Path, owner: object, isNamedAgain: boolean): void {
    const { snapshot, common } = this;
    const { firstCost } = snapshot;
    snapshot.addValue(value, path, owner);
    if (isNamedAgain) common.copies.add(snapshot.firstCost - firstCost);
    snapshot.add(owner, path, 0);
  }

  private gettersOf(object: object, path: Path): Readings {
    const getters = new Readings(object, path);
    const names = this.common.privateGetters.of(object);
    getters.read(names, this.common.copies);
    for (const name of names) this.watchOld(getters, name);
    return getters;
  }

  /** A setter may change in place the value that its getter gave. */
  private watchOld(readings: Readings, name: string): void {
    const before = readings.before(name);
    if (isObject(before) && descriptorOf(readings.object, name)?.get)
      this.snapshot.addValue(valueOf(before), readings.pathOf(name));
  }

  /** Sets an attribute that has been read ahead. A list goes into the ORM's collection, if that is what it holds. */
  write(notes: Notes, name: string, value: unknown): void {
    const { object } = notes;
    const runsCode = hasSetter(object, name);
    if (runsCode && notes.getters === undefined) this.watch(object, notes.pathOf(), true);
    if (Array.isArray(value) && this.fillsCollection(notes, name, value)) return;
    if (notes instanceof Unwatched) return assign(object, name, value);
    if (notes.written.add(name)) this.logFirst(notes, name);
    if (runsCode) this.runSetter(notes, name, value);
    else setAndReadBack(notes, name, value);
    overwrite(object, name);
  }

  private logFirst(notes: Notes, name: string): void {
    const last = this.log.at(-1);
    if (last?.of === notes) last.names.push(name);
    else this.log.push({ of: notes, names: [name] });
  }

  private fillsCollection(notes: Notes, name: string, rows: unknown[]): boolean {
    const held = readable(notes.object, name);
    if (!isCollection(held)) return false;
    // A row that joins it has its relation set too.
    for (const changed of [held, rows]) this.snapshot.addValue(changed, notes.pathOf(name));
    held.set(rows);
    return true;
  }

  private runSetter(notes: Notes, name: string, value: unknown): void {
    const { object } = notes;
    this.watchOld(notes, name);
    const accessor = isMapLike(object) ? undefined : descriptorOf(object, name);
    if (accessor === undefined || accessor.get) return setAndReadBack(notes, name, value);
    const write = (): void => setAndReadBack(notes, name, value);
    if (!this.common.settersWithoutGetter.isVisible(object, notes.pathOf(), write))
      (notes.lost ??= new Set()).add(name);
  }

  /** Notes that the call lets other code run now. What that code changes is never undone. */
  seal(): void {
    if (this.isSealed) return;
    this.isSealed = true;
    for (const notes of this.notes.values()) {
      notes.seal();
      notes.getters?.seal();
      if (notes.written.all.length > 0) startWaiting(notes);
    }
    this.snapshot.seal();
  }

  /** Puts everything back, and gives the paths of the attributes that stay changed. */
  undo(): string[] {
    const getters = [...this.notes.values()].flatMap((notes) => notes.getters ?? []);
    const { attributes, objects } = undo(this.log, getters, this.snapshot);
    const { newObjects } = this.common;
    const stayed = attributes
      .filter(({ of }) => !newObjects.has(of.object))
      .flatMap(({ of, names }) => names.map((name) => of.pathOf(name)()));
    const unrestored = objects.filter(({ holder }) => !newObjects.has(holder)).map(({ name }) => name());
    return [...new Set(stayed.length > 0 ? stayed : unrestored)];
  }
}

/** Sets an attribute, and notes if it then reads as something else. A proxy can change a value as a setter can. */
function setAndReadBack(notes: Notes, name: string, value: unknown): void {
  const { object } = notes;
  try {
    assign(object, name, value);
  } catch (error) {
    // It is not tried again with the old value.
    if (!notes.altered?.has(name)) (notes.altered ??= new Map()).set(name, readable(object, name));
    throw error;
  }
  if (notes.altered?.has(name) || !Object.is(readable(object, name), value))
    (notes.altered ??= new Map()).set(name, value);
}
