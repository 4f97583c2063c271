/** Puts back what a journal has noted. */
import { assign, remove } from "./access.ts";
import type { Notes, Readings } from "./notes.ts";
import { remember, stillHolds, valueOf } from "./remembered.ts";
import type { Snapshot, Unrestored } from "./snapshot.ts";

/** Some attributes of one object. */
export interface Attributes<Of extends Readings = Notes> {
  readonly of: Of;
  readonly names: readonly string[];
}

/** Those of the attributes that pass a test, which is run on each in their order. */
function where<Of extends Readings>(
  all: readonly Attributes<Of>[],
  test: (of: Of, name: string) => boolean,
): Attributes<Of>[] {
  return all
    .map(({ of, names }) => ({ of, names: names.filter((name) => test(of, name)) }))
    .filter(({ names }) => names.length > 0);
}

function reversed(all: readonly Attributes[]): Attributes[] {
  return all.map(({ of, names }) => ({ of, names: names.toReversed() })).reverse();
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // A setter may refuse its old value. Whether the attribute is back is checked afterwards.
  }
}

function assignOld(notes: Notes, name: string): void {
  const { object } = notes;
  attempt(() => (notes.existed(name) ? assign(object, name, valueOf(notes.before(name))) : remove(object, name)));
}

function assignVerbatim(writes: readonly Attributes[]): void {
  for (const { of, names } of writes)
    for (const name of names) if (!of.altered?.has(name) && !of.isAsBefore(name)) assignOld(of, name);
}

function staysChanged(notes: Notes, name: string): boolean {
  return notes.lost?.has(name) === true || !notes.isAsBefore(name);
}

/**
 * The last resort, for a setter whose state is private. It gives whether the attribute is back. If the setter turns
 * `H(old)` into `H(H(old))`, the new value is better.
 */
function tryOld(notes: Notes, name: string): boolean {
  const { object, altered } = notes;
  const current = remember(object, name);
  assignOld(notes, name);
  if (notes.isAsBefore(name)) return true;
  if (!stillHolds(object, name, current))
    attempt(() => assign(object, name, altered?.has(name) ? altered.get(name) : valueOf(current)));
  return false;
}

/** What an undo could not put back: attributes, and objects whose contents differ. */
interface Remains {
  readonly attributes: readonly Attributes<Readings>[];
  readonly objects: readonly Unrestored[];
}

/** Undoes `writes`, the last one first, and all else that has changed in `snapshot`. `getters` show private state. */
export function undo(writes: readonly Attributes[], getters: readonly Readings[], snapshot: Snapshot): Remains {
  const theirs = new Set(where(writes, (notes, name) => notes.isOvertaken(name)).flatMap(({ names }) => names));
  const ours = reversed(theirs.size === 0 ? writes : where(writes, (notes, name) => !notes.isOvertaken(name)));
  const watched = getters.map((of) => ({ of, names: of.notOvertaken() }));
  const restore = snapshot.restorer([...theirs]);

  // By assignment first, so that whatever observes the object, as MobX does, hears of it.
  assignVerbatim(ours);
  for (const { of, names } of ours) for (const name of names) if (!of.existed(name)) assignOld(of, name);
  let objects = restore();
  let changed = where(ours, staysChanged);
  if (objects.length > 0 || changed.length > 0) {
    // A setter that is tried here may change an attribute that was back already.
    assignVerbatim(where(ours, (notes, name) => notes.isAsBefore(name) || tryOld(notes, name)));
    objects = restore();
    changed = where(ours, staysChanged);
  }
  return { attributes: [...reversed(changed), ...where(watched, (of, name) => !of.isAsBefore(name))], objects };
}
