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
  /** The value that was written. It is not kept for a plain field that reads back as written. */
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

/** Most attributes are plain fields, and most calls pass. For those, it keeps no more than a name and an old value. */
export class Notes {
  /** The getters of private state, which no snapshot holds. They are read once the object's own code may run. */
  getters: Attribute[] | undefined = undefined;
  private names: readonly string[] = [];
  private before: readonly Remembered[] = [];
  private written: Map<string, Written> | undefined = undefined;

  constructor(
    readonly object: object,
    readonly path: Path,
  ) {}

  /** Keeps the values of attributes that will be written, unless it has them already. */
  readAhead(names: readonly string[]): void {
    if (this.names.length === 0 && this.written === undefined) {
      this.before = names.map((name) => oldValueOf(this.object, name));
      this.names = names;
    } else for (const name of names) if (!this.names.includes(name)) this.noteOn(name);
  }

  /** The full note on an attribute, which is made on first use. */
  noteOn(name: string): Written {
    const known = this.written?.get(name);
    if (known) return known;
    const position = this.names.indexOf(name);
    const before = position < 0 ? oldValueOf(this.object, name) : this.before[position];
    const existed = before !== ABSENT;
    const written: Written = {
      of: this,
      name,
      before: existed ? before : undefined,
      sealed: undefined,
      existed,
      value: undefined,
      isVerbatim: true,
      isLost: false,
    };
    (this.written ??= new Map()).set(name, written);
    return written;
  }
}
