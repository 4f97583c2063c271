/** Writes to stored objects in a way that can be undone. */
import { assign, descriptorOf, hasSetter, isObject, PrivateGetters, readable, remove } from "./access.ts";
import type { NewObjects } from "./new-objects.ts";
import { isAsBefore, isOvertaken, Notes, type Attribute, type Written } from "./notes.ts";
import { isCollection } from "./orms.ts";
import { pathTo, type Path } from "./path.ts";
import { remember, stillHolds, valueOf, type Remembered } from "./remembered.ts";
import { DEEP, Snapshot } from "./snapshot.ts";

/** The writes of calls that wait, and may yet be undone. Another call may write the same value, so the value does not tell. */
const waiting = new WeakMap<object, Written[]>();

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // A setter may refuse its old value. Whether the attribute is back is checked afterwards.
  }
}

function assignOld({ of: { object }, name, before, existed }: Written): void {
  attempt(() => (existed ? assign(object, name, valueOf(before)) : remove(object, name)));
}

function assignVerbatim(writes: readonly Written[]): void {
  for (const written of writes) if (written.isVerbatim && !isAsBefore(written)) assignOld(written);
}

function staysChanged(written: Written): boolean {
  return written.isLost || !isAsBefore(written);
}

/**
 * The last resort, for a setter whose state is private. It gives whether the attribute is back. If the setter turns
 * `H(old)` into `H(H(old))`, the new value is better.
 */
function tryOld(written: Written): boolean {
  const { of, name, value, isVerbatim } = written;
  const current = remember(of.object, name);
  assignOld(written);
  if (isAsBefore(written)) return true;
  if (!stillHolds(of.object, name, current))
    attempt(() => assign(of.object, name, isVerbatim ? valueOf(current) : value));
  return false;
}

/** Makes writes and notes what was there before, so that `undo` can put it back. */
export class Journal {
  private readonly snapshot = new Snapshot();
  private readonly notes = new Map<object, Notes>();
  private readonly privateGetters = new PrivateGetters();
  /** What has been written, in that order. Writes into one object that follow one another share an entry. */
  private readonly log: { readonly notes: Notes; readonly names: string[] }[] = [];

  constructor(readonly newObjects: NewObjects) {}

  /** Notes an object's state before it is written. With `runsCode`, as when a setter will run, that is all that it holds. */
  watch(object: object, path: Path, runsCode: boolean): Notes {
    let notes = this.notes.get(object);
    if (notes === undefined) this.notes.set(object, (notes = new Notes(object, path)));
    // These come first, since a getter may fill a cache.
    if (runsCode) notes.getters ??= this.privateGetters.of(object).map((name) => this.getterOf(notes, name));
    this.snapshot.add(object, path, runsCode ? DEEP : 1, runsCode);
    return notes;
  }

  /**
   * Reads the attributes that will be written. It has to come before any write: a setter of `title` may change `slug`,
   * and what `slug` holds after that is not its old value.
   */
  readAhead(object: object, path: Path, names: readonly string[], runsCode?: boolean): Notes {
    const notes = this.watch(object, path, runsCode ?? names.some((name) => hasSetter(object, name)));
    notes.readAhead(names);
    return notes;
  }

  /** Notes the state of a value that the application's code is about to get, and of its owner's notes on it. */
  watchValue(value: unknown, path: Path, owner: object): void {
    this.snapshot.addValue(value, path, owner);
    this.snapshot.add(owner, path, 0);
  }

  private getterOf(notes: Notes, name: string): Attribute {
    const before = remember(notes.object, name);
    this.watchOld(notes, name, before);
    return { of: notes, name, before, sealed: undefined };
  }

  /** A setter may change in place the value that its getter gave. */
  private watchOld({ object, path }: Notes, name: string, before: Remembered): void {
    if (isObject(before) && descriptorOf(object, name)?.get)
      this.snapshot.addValue(valueOf(before), pathTo(path, name));
  }

  /** Sets an attribute that has been read ahead. A list goes into the ORM's collection, if that is what it holds. */
  write(notes: Notes, name: string, value: unknown): void {
    const { object } = notes;
    const runsCode = hasSetter(object, name);
    if (runsCode && notes.getters === undefined) this.watch(object, notes.path, true);
    if (Array.isArray(value) && this.fillsCollection(notes, name, value)) return;
    const last = this.log.at(-1);
    if (last?.notes === notes) last.names.push(name);
    else this.log.push({ notes, names: [name] });
    if (runsCode) this.runSetter(notes, name, value);
    else setAndReadBack(notes, name, value);
    const others = waiting.get(object);
    if (others) for (const other of others) if (other.sealed && other.name === name) other.sealed.isOverwritten = true;
  }

  private fillsCollection({ object, path }: Notes, name: string, rows: unknown[]): boolean {
    const held = readable(object, name);
    if (!isCollection(held)) return false;
    // A row that joins it has its relation set too.
    for (const changed of [held, rows]) this.snapshot.addValue(changed, pathTo(path, name));
    held.set(rows);
    return true;
  }

  private runSetter(notes: Notes, name: string, value: unknown): void {
    const { object, path } = notes;
    this.watchOld(notes, name, notes.before(name));
    if (descriptorOf(object, name)?.get) return setAndReadBack(notes, name, value);
    const visible = new Snapshot();
    visible.add(object, path, DEEP);
    setAndReadBack(notes, name, value);
    const written = notes.noteOn(name);
    written.isLost ||= !visible.hasChanged() && isAsBefore(written);
  }

  private writes(): Written[] {
    const writes = new Set<Written>();
    for (const { notes, names } of this.log) for (const name of names) writes.add(notes.noteOn(name));
    return [...writes];
  }

  private getters(): Attribute[] {
    return [...this.notes.values()].flatMap(({ getters }) => getters ?? []);
  }

  /** Notes that the call lets other code run now. What that code changes is never undone. */
  seal(): void {
    const writes = this.writes().filter(({ sealed }) => sealed === undefined);
    for (const one of [...writes, ...this.getters()])
      one.sealed ??= { value: remember(one.of.object, one.name), isOverwritten: false };
    this.snapshot.seal();
    // What is overwritten need not be followed further, so an object's list stays short.
    for (const object of new Set(writes.map(({ of }) => of.object)))
      waiting.set(object, waiting.get(object)?.filter(({ sealed }) => !sealed?.isOverwritten) ?? []);
    for (const written of writes) waiting.get(written.of.object)?.push(written);
  }

  /** Puts everything back, and gives the paths of the attributes that stay changed. */
  undo(): string[] {
    const writes = this.writes();
    const ours = writes.filter((written) => !isOvertaken(written)).reverse();
    const theirs = writes.filter((written) => isOvertaken(written));
    const getters = this.getters().filter((getter) => !isOvertaken(getter));
    const restore = this.snapshot.restorer((key) => theirs.some(({ name }) => isKeyOf(key, name)));

    // By assignment first, so that whatever observes the object, as MobX does, hears of it.
    assignVerbatim(ours);
    for (const written of ours) if (!written.existed) assignOld(written);
    let unrestored = restore();
    let changed = ours.filter(staysChanged);
    if (unrestored.length > 0 || changed.length > 0) {
      // A setter that is tried here may change an attribute that was back already.
      assignVerbatim(ours.filter((written) => isAsBefore(written) || tryOld(written)));
      unrestored = restore();
      changed = ours.toReversed().filter(staysChanged);
    }

    const stayed = [...changed, ...getters.filter((getter) => !isAsBefore(getter))]
      .filter(({ of }) => !this.newObjects.has(of.object))
      .map(({ of, name }) => pathTo(of.path, name)());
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
    notes.noteOn(name).isVerbatim = false;
    throw error;
  }
  const isVerbatim = Object.is(readable(object, name), value);
  const written = isVerbatim ? notes.madeOn(name) : notes.noteOn(name);
  if (written === undefined) return;
  written.value = value;
  written.isVerbatim &&= isVerbatim;
}

/** Whether a key holds an attribute or an ORM's note on it: `name`, `_name`, or the path `address.name`. */
function isKeyOf(key: unknown, name: string): boolean {
  return typeof key === "string" && (key === name || key === `_${name}` || key.endsWith(`.${name}`));
}
