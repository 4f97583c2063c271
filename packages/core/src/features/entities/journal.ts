/** Writes to stored objects in a way that can be undone. */
import {
  assign,
  descriptorOf,
  hasAttribute,
  hasSetter,
  isObject,
  privateGettersOf,
  readable,
  remove,
} from "./access.ts";
import { isCollection } from "./orms.ts";
import { Remembered } from "./remembered.ts";
import { DEEP, Snapshot } from "./snapshot.ts";

/** One attribute of one object. */
interface Attribute {
  readonly object: object;
  readonly name: string;
  /** The object's path from the root, such as `rows[0]`. */
  readonly path: string;
  readonly before: Remembered;
  /** Its value when the call first let other code run. */
  after: Remembered | undefined;
  /** Another call has written it since. */
  isOverwritten: boolean;
}

interface Written extends Attribute {
  readonly existed: boolean;
  value: unknown;
  /** It read back as it was written, so its setter can be trusted with the old value. One that hashes cannot. */
  isVerbatim: boolean;
  /** A setter with no getter took it, and changed nothing that can be seen. */
  isLost: boolean;
}

/** The writes of calls that wait, and may yet be undone. Another call may write the same value, so the value does not tell. */
const waiting = new WeakMap<object, Written[]>();

/** `name` under the object at `path`. */
export function pathTo(path: string, name: string): string {
  return path === "" ? name : `${path}.${name}`;
}

/** Whether other code has written an attribute since the seal. */
function isOvertaken({ after, isOverwritten }: Attribute): boolean {
  return isOverwritten || after?.holds() === false;
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // A setter may refuse its old value. Whether the attribute is back is checked afterwards.
  }
}

function assignOld({ object, name, before, existed }: Written): void {
  attempt(() => (existed ? assign(object, name, before.value) : remove(object, name)));
}

/** The last resort, for a setter whose state is private. If it turns `H(old)` into `H(H(old))`, the new value is better. */
function tryOld(written: Written): void {
  const current = new Remembered(written.object, written.name);
  assignOld(written);
  if (!written.before.holds() && !current.holds()) attempt(() => assign(written.object, written.name, written.value));
}

/** Makes writes and notes what was there before, so that `undo` can put it back. */
export class Journal {
  private readonly snapshot = new Snapshot();
  private readonly writes: Written[] = [];
  private readonly byObject = new Map<object, Written[]>();
  /** The getters of private state, which no snapshot holds, for each object whose own code may run. */
  private readonly getters = new Map<object, Attribute[]>();

  /** Notes an object's state before it is written. With `runsCode`, as when a setter will run, that is all that it holds. */
  watch(object: object, path: string, runsCode: boolean): void {
    if (runsCode && !this.getters.has(object)) {
      // These come first, since a getter may fill a cache.
      const getters = privateGettersOf(object).map((name) => this.attribute(object, name, path));
      this.getters.set(object, getters);
    }
    this.snapshot.add(object, path, runsCode ? DEEP : 1, runsCode);
  }

  /** Notes the state of a value that the application's code is about to get, and of its owner's notes on it. */
  watchValue(value: unknown, path: string, owner: object): void {
    this.snapshot.addValue(value, path, owner);
    this.snapshot.add(owner, path, 0);
  }

  private attribute(object: object, name: string, path: string): Attribute {
    return { object, name, path, before: this.remember(object, name, path), after: undefined, isOverwritten: false };
  }

  private remember(object: object, name: string, path: string): Remembered {
    const before = new Remembered(object, name);
    // A setter may change the old value in place.
    if (isObject(before.value) && descriptorOf(object, name)?.get)
      this.snapshot.addValue(before.value, pathTo(path, name));
    return before;
  }

  /** Sets an attribute of the object at `path`. A list goes into the ORM's collection, if that is what it holds. */
  write(object: object, path: string, name: string, value: unknown): void {
    const runsCode = hasSetter(object, name);
    this.watch(object, path, runsCode);
    const held = Array.isArray(value) ? readable(object, name) : undefined;
    if (Array.isArray(value) && isCollection(held)) {
      // A row that joins it has its relation set too.
      for (const changed of [held, value]) this.snapshot.addValue(changed, pathTo(path, name));
      return held.set(value);
    }
    const written = this.writtenOf(object, path, name);
    const visible = runsCode && descriptorOf(object, name)?.get === undefined ? new Snapshot() : undefined;
    visible?.add(object, path, DEEP);
    const wasVerbatim = written.isVerbatim;
    // If the setter throws, it is not run again.
    written.isVerbatim = false;
    assign(object, name, value);
    written.value = value;
    written.isVerbatim = wasVerbatim && Object.is(readable(object, name), value);
    written.isLost ||= visible?.hasChanged() === false && written.before.holds();
    const others = waiting.get(object);
    if (others) for (const other of others) other.isOverwritten ||= other.name === name;
  }

  /** The note on an attribute, which is made before its first write. */
  private writtenOf(object: object, path: string, name: string): Written {
    const others = this.byObject.get(object);
    if (others) for (const other of others) if (other.name === name) return other;
    // A spread here would take most of the time of a write.
    const written: Written = {
      object,
      name,
      path,
      before: this.remember(object, name, path),
      after: undefined,
      isOverwritten: false,
      existed: hasAttribute(object, name),
      value: undefined,
      isVerbatim: true,
      isLost: false,
    };
    this.writes.push(written);
    if (others) others.push(written);
    else this.byObject.set(object, [written]);
    return written;
  }

  /** Notes that the call lets other code run now. What that code changes is never undone. */
  seal(): void {
    for (const one of [...this.writes, ...[...this.getters.values()].flat()])
      one.after ??= new Remembered(one.object, one.name);
    this.snapshot.seal();
    // What is overwritten need not be followed further, so an object's list stays short.
    for (const [object, writes] of this.byObject)
      waiting.set(object, [...(waiting.get(object) ?? []).filter((other) => !other.isOverwritten), ...writes]);
  }

  /** Puts everything back, and gives the paths of the attributes that stay changed. */
  undo(): string[] {
    const ours = this.writes.filter((written) => !isOvertaken(written)).reverse();
    const theirs = this.writes.filter((written) => isOvertaken(written));
    const getters = [...this.getters.values()].flat().filter((getter) => !isOvertaken(getter));
    const restore = this.snapshot.restorer((key) => theirs.some(({ name }) => isKeyOf(key, name)));

    // By assignment first, so that whatever observes the object, as MobX does, hears of it.
    for (const written of ours) if (written.isVerbatim && !written.before.holds()) assignOld(written);
    for (const written of ours) if (!written.existed) assignOld(written);
    restore();
    for (const written of ours) if (!written.before.holds()) tryOld(written);
    const unrestored = restore();

    const changed = ours.toReversed().filter((one) => one.isLost || !one.before.holds());
    const stayed = [...changed, ...getters.filter(({ before }) => !before.holds())].map(({ path, name }) =>
      pathTo(path, name),
    );
    return [...new Set(stayed.length > 0 ? stayed : unrestored)];
  }
}

/** Whether a key holds an attribute or an ORM's note on it: `name`, `_name`, or the path `address.name`. */
function isKeyOf(key: unknown, name: string): boolean {
  return typeof key === "string" && (key === name || key === `_${name}` || key.endsWith(`.${name}`));
}
