/** A journal's notes on the attributes of one stored object. */
import { hasAttribute } from "./access.ts";
import type { Copies } from "./copies.ts";
import { Names } from "./names.ts";
import { pathTo, type Path } from "./path.ts";
import { remember, stillHolds, type Remembered } from "./remembered.ts";

/** Stands for the old value of an attribute that the object did not have. */
const ABSENT = Symbol("absent");

const NO_NAMES = /* @__PURE__ */ new Names([]);

function oldValueOf(object: object, name: string, copies: Copies): Remembered {
  const value = remember(object, name, copies);
  return value === undefined && !hasAttribute(object, name) ? ABSENT : value;
}

/**
 * What some attributes of an object read as before the call wrote anything. A request can have 200,000 of them, so there is
 * no object for each.
 */
export class Readings {
  private names = NO_NAMES;
  private oldValues: Remembered[] = [];
  /** Their values when the call first let other code run. */
  private sealed: readonly Remembered[] | undefined = undefined;

  constructor(
    readonly object: object,
    private readonly path: Path,
  ) {}

  /** Keeps the values of these attributes, unless it has them already. */
  read(names: readonly string[], copies: Copies): void {
    const { object } = this;
    if (this.oldValues.length === 0) {
      this.names = new Names(names.slice());
      this.oldValues = names.map((name) => oldValueOf(object, name, copies));
    } else for (const name of names) if (this.names.add(name)) this.oldValues.push(oldValueOf(object, name, copies));
  }

  before(name: string): Remembered {
    const value = this.oldValues[this.names.indexOf(name)];
    return value === ABSENT ? undefined : value;
  }

  existed(name: string): boolean {
    return this.oldValues[this.names.indexOf(name)] !== ABSENT;
  }

  isAsBefore(name: string): boolean {
    return stillHolds(this.object, name, this.before(name));
  }

  /** Notes that the call lets other code run now. */
  seal(): void {
    this.sealed ??= this.names.all.map((name) => remember(this.object, name));
  }

  /** Whether other code has changed an attribute since the seal. */
  isOvertaken(name: string): boolean {
    return this.sealed !== undefined && !stillHolds(this.object, name, this.sealed[this.names.indexOf(name)]);
  }

  /** The attributes that no other code has changed since the seal. */
  notOvertaken(): string[] {
    return this.names.all.filter((name) => !this.isOvertaken(name));
  }

  /** Where the object is, or one of its attributes. */
  pathOf(name?: string): Path {
    return name === undefined ? this.path : pathTo(this.path, name);
  }
}

/** The readings of the attributes that a call writes, with what was unusual about each write. */
export class Notes extends Readings {
  /** The getters of private state, which no snapshot holds. They are read once the object's own code may run. */
  getters: Readings | undefined = undefined;
  /** The attributes that have been written. */
  readonly written = new Names([]);
  /** The values that did not read back as they were written. Their setters cannot be trusted with the old value, as one that hashes cannot. */
  altered: Map<string, unknown> | undefined = undefined;
  /** A setter with no getter took these, and changed nothing that can be seen. */
  lost: Set<string> | undefined = undefined;
  /** Another call has written these since the seal. It may have written the same value, so the value does not tell. */
  overwritten: Set<string> | undefined = undefined;

  override isOvertaken(name: string): boolean {
    return this.overwritten?.has(name) === true || super.isOvertaken(name);
  }
}
