/** What waits to be written into one entity. */
import { raisedIn, ValidationException } from "../../messages/validation-exception.ts";
import type { BeanType } from "../../model/definition.ts";
import { fieldName } from "../../model/key-path.ts";
import type { Named } from "../../model/values.ts";
import { ORDER } from "../../runtime/bean/plan.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { UserCode } from "../../runtime/user-code.ts";
import { countRepeated } from "./count.ts";
import type { Journal } from "./journal.ts";
import { mentionedIn, paramsPrefix, type Nesting } from "./nesting.ts";
import type { Notes } from "./notes.ts";
import { storable } from "./orms.ts";
import type { Path } from "./path.ts";
import { copyOfData, type Writer } from "./populate.ts";

/** The values of one bean, and the entity that they are for. */
export interface Draft {
  readonly entity: object;
  readonly bound: Named;
  readonly nesting: Nesting;
  /** The place inside the bean. */
  readonly here: Place;
}

/** Where a draft's entity is in the input, such as `rows[0]`. */
export function pathOf({ here }: Draft): Path {
  return () => fieldName(here.path([]));
}

/** Reports errors of a draft's bean, as its validator would. */
export function reporterOf({ here }: Draft, run: Run): UserCode {
  // A draft is made inside a bean or a list, and those are held by some place.
  const { node, parent } = here as Place & { node: NonNullable<Place["node"]>; parent: Place };
  return new UserCode(node, parent, run, here, ORDER.validator);
}

/** Thrown to end a commit whose errors have been reported. */
export const REFUSED: unique symbol = Symbol("refused");

/** Writes into a draft's entity, or into an object inside it, by way of a journal. */
export class DraftWriter implements Writer {
  /** `notes` are those on that object. `prefix` leads from the draft's bean to `bean`, whose attributes these are. */
  constructor(
    private readonly draft: Draft,
    private readonly journal: Journal,
    private readonly run: Run,
    private readonly notes: Notes,
    private readonly prefix = "",
    private readonly bean: BeanType = draft.nesting.bean,
  ) {}

  copyOf(stored: object): object | undefined {
    // An entity must stay the object that its factory has loaded.
    const copy = this.run.transaction?.holds(stored) ? undefined : copyOfData(stored);
    if (copy === undefined) return undefined;
    const { newObjects } = this.journal.common;
    // Another row has named the same entity, and has had this copied already.
    if (newObjects.has(stored)) countRepeated(Object.keys(copy).length, this.run);
    return newObjects.add(copy);
  }

  newObject(parent: object, name: string, blank: object): object {
    return this.journal.common.newObjects.under(this.draft, parent, name, blank);
  }

  write(target: object, name: string, value: unknown): void {
    try {
      this.journal.write(this.notes, name, storable(target, name, value));
    } catch (error) {
      throw error instanceof ValidationException ? this.refuse(error) : error;
    }
  }

  private refuse(error: ValidationException): typeof REFUSED {
    // A nested object's setter knows only its own names.
    for (const { failure, field } of raisedIn(error)) {
      const isOwn = this.bean.members.some((member) => member.name === field);
      reporterOf(this.draft, this.run).fail(failure, isOwn ? this.prefix + field : field);
    }
    return REFUSED;
  }

  into(name: string, outer: Nesting, inner: Nesting, receiver: object, bound: Named): Writer {
    const { draft, journal, run, notes, prefix } = this;
    const below = journal.readAhead(receiver, notes.pathOf(name), mentionedIn(inner, bound));
    return new DraftWriter(draft, journal, run, below, prefix + paramsPrefix(outer, name, inner), inner.bean);
  }
}
