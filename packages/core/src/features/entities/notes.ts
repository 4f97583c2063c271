/** A journal's notes on the attributes of one stored object. */
import { hasAttribute } from "./access.ts";
import type { Path } from "./path.ts";
import { remember, stillHolds, type Remembered } from "./remembered.ts";

/** One attribute, and what it read as before the call wrote anything. */
export interface Attribute {
  readonly of: Notes;
  readonly name: string;
  readonly before: Remembered;
  /** Set when the call first lets other code run: its value then, and whether another call has written it since. */
  sealed: { readonly value: Remembered; isOverwritten: boolean } | undefined;
}

/** One that the call writes. */
export interface Written extends Attribute {
  readonly existed: boolean;
  /** The value that was written. It may not be kept if it read back as written. */
  value: unknown;
  /** It read back as it was written, so its setter can be trusted with the old value. One that hashes cannot. */
  isVerbatim: boolean;
  /** A setter with no getter took it, and changed nothing that can be seen. */
  isLost: boolean;
}

/** Whether an attribute reads as it did before the call wrote anything. */
export function isAsBefore({ of, name, before }: Attribute): boolean {
  return stillHolds(of.object, name, before);
}

/** Whether other code has written an attribute since the seal. */
export function isOvertaken({ of, name, sealed }: Attribute): boolean {
  return sealed !== undefined && (sealed.isOverwritten || !stillHolds(of.object, name, sealed.value));
}

/** Stands for the old value of an attribute that the object did not have. */
const ABSENT = Symbol("absent");

function oldValueOf(object: object, name: string): Remembered {
  const value = remember(object, name);
  return value === undefined && !hasAttribute(object, name) ? ABSENT : value;
}

/** Most attributes read back as they were written, and most calls pass. For those, it keeps no more than a name and an old value. */
export class Notes {
  /** The getters of private state, which no snapshot holds. They are read once the object's own code may run. */
  getters: Attribute[] | undefined = undefined;
  /** For each attribute that has been read: its name, its old value, and the full note if that has been made. */
  private readonly names: string[] = [];
  private readonly oldValues: Remembered[] = [];
  private written: (Written | undefined)[] | undefined = undefined;

  constructor(
    readonly object: object,
    readonly path: Path,
  ) {}

  /** Keeps the values of attributes that will be written, unless it has them already. */
  readAhead(names: readonly string[]): void {
    for (const name of names) this.positionOf(name);
  }

  /** What an attribute read as before the call wrote anything. */
  before(name: string): Remembered {
    const value = this.oldValues[this.positionOf(name)];
    return value === ABSENT ? undefined : value;
  }

  /** The full note on an attribute, if it has been made. */
  madeOn(name: string): Written | undefined {
    return this.written?.[this.positionOf(name)];
  }

  /** The full note on an attribute, which is made on first use. */
  noteOn(name: string): Written {
    const position = this.positionOf(name);
    const before = this.oldValues[position];
    const existed = before !== ABSENT;
    return ((this.written ??= this.names.map(() => undefined))[position] ??= {
      of: this,
      name,
      before: existed ? before : undefined,
      sealed: undefined,
      existed,
      value: undefined,
      isVerbatim: true,
      isLost: false,
    });
  }

  private positionOf(name: string): number {
    const position = this.names.indexOf(name);
    if (position >= 0) return position;
    this.oldValues.push(oldValueOf(this.object, name));
    this.written?.push(undefined);
    return this.names.push(name) - 1;
  }
}
