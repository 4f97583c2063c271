/** All that a call will write, worked out before anything is written. */
import { isPlain } from "@parambind/expressions/internal";
import { REPEATED, type Failure } from "../../model/failure.ts";
import type { Named } from "../../model/values.ts";
import type { Run } from "../../runtime/run.ts";
import { descriptorOf, hasSetter, isMapLike, isObject, isPrivate } from "./access.ts";
import { checkNested } from "./count.ts";
import { pathOf, type Draft } from "./draft.ts";
import {
  isKeyedList,
  isUnmentioned,
  memberAt,
  mentionedIn,
  nestingAt,
  paramsPrefix,
  receiverOf,
  type Nesting,
} from "./nesting.ts";
import { relatedAt } from "./orms.ts";
import { pathTo, type Path } from "./path.ts";
import { areAlike } from "./remembered.ts";

/** What goes into one object. */
class Writes {
  /** The attributes that are set whole. */
  readonly values = new Map<string, { readonly value: unknown }>();
  /** Those that hold an object which is written into. */
  readonly nested = new Map<string, Writes>();
}

/**
 * Whether a setter might not let itself be undone: it has no getter, or it keeps text in private, as one does that
 * hashes a password or moves on to the next state.
 */
function mayBeOneWay(object: object, name: string, value: unknown): boolean {
  if (isMapLike(object)) return false;
  const getter = descriptorOf(object, name)?.get;
  return getter === undefined || (typeof value === "string" && isPrivate(getter));
}

function hasNested({ bound, nesting }: Draft): boolean {
  return Object.keys(bound).some((name) => nestingAt(nesting, name, bound[name]) !== undefined);
}

/** Finds what makes a commit unsafe, such as two rows that give one entity different values. */
export class WritePlan {
  /** The params that would overwrite what another bean of the call has for the same attribute. */
  readonly conflicts: [draft: Draft, failure: Failure, field: string][] = [];
  /** The lists with `matchBy` inside a nested object that is replaced by another. */
  readonly movedLists: unknown[][] = [];
  /** The stored objects inside the entities that are written into, each with the attributes that it gets. */
  readonly nested: { readonly object: object; readonly path: Path; readonly names: readonly string[] }[] = [];
  /** Two beans write into one object. */
  hasOverlap = false;
  runsSetters = false;
  /** A condition may fail after the write, and a setter might not let itself be undone then. */
  isRisky = false;
  private nestedCount = 0;
  private readonly byObject = new Map<object, Writes>();

  constructor(
    drafts: readonly Draft[],
    private readonly hasDoubts: boolean,
    private readonly run: Run,
  ) {
    // Where each entity is named once and has no nested object, nothing can overlap, and no values need to be kept.
    const mayOverlap = drafts.some(hasNested) || new Set(drafts.map(({ entity }) => entity)).size < drafts.length;
    for (const draft of drafts) {
      const { entity, bound, nesting } = draft;
      if (mayOverlap) this.add(draft, entity, this.writesOf(entity), bound, nesting, "", pathOf(draft));
      else for (const name of Object.keys(bound)) this.noteSetter(entity, name, bound[name]);
    }
  }

  /** The attributes of an object that are set whole. */
  valuesFor(object: object): Writes["values"] | undefined {
    return this.byObject.get(object)?.values;
  }

  private writesOf(object: object): Writes {
    this.hasOverlap ||= this.byObject.has(object);
    const writes = this.byObject.get(object) ?? new Writes();
    this.byObject.set(object, writes);
    return writes;
  }

  private noteSetter(target: object, name: string, value: unknown): void {
    if ((this.runsSetters && !this.hasDoubts) || !hasSetter(target, name)) return;
    this.runsSetters = true;
    this.isRisky ||= this.hasDoubts && mayBeOneWay(target, name, value);
  }

  private add(
    draft: Draft,
    target: object,
    writes: Writes,
    bound: Named,
    nesting: Nesting,
    prefix: string,
    /** It is `undefined` in an object that the call makes anew. */
    path: Path | undefined,
  ): void {
    for (const [name, given] of Object.entries(bound)) {
      const inner = nestingAt(nesting, name, given);
      const isNested = inner !== undefined && isPlain(given);
      if (isNested && isUnmentioned(inner, given)) continue;
      const stored = isNested ? relatedAt(target, name) : undefined;
      const value = isNested ? receiverOf(inner, stored, given) : given;
      this.noteSetter(target, name, value);

      const earlier = writes.values.get(name);
      const goesInside = isNested && isObject(value);
      if (goesInside ? earlier : writes.nested.has(name) || (earlier && !areAlike(earlier.value, value))) {
        this.conflicts.push([draft, REPEATED, prefix + (memberAt(nesting, name)?.name ?? "")]);
      } else if (goesInside) {
        checkNested(++this.nestedCount, this.run);
        const below = writes.nested.get(name) ?? (value === stored ? this.writesOf(value) : new Writes());
        writes.nested.set(name, below);
        const pathBelow = path && value === stored ? pathTo(path, name) : undefined;
        const names = pathBelow ? mentionedIn(inner, given) : [];
        if (pathBelow && names.length > 0) this.nested.push({ object: value, path: pathBelow, names });
        this.add(draft, value, below, given, inner, prefix + paramsPrefix(nesting, name, inner), pathBelow);
      } else {
        writes.values.set(name, { value });
        if (!path && Array.isArray(value) && isKeyedList(nesting, name)) this.movedLists.push(value);
      }
    }
  }
}
