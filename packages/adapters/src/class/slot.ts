/** What is done for one property of a bean. Generated code and the interpreter both come here. */
import type { Inspection, LateVerdict, Named, Violation } from "@parambind/core/internal";
import { givenFor, isWritten, valueOf } from "./build.ts";
import { checkProperty, concludeProperty } from "./check.ts";
import type { Property } from "./model.ts";
import { scopeOf, type Scope } from "./scope.ts";
import { amended, isLate, noted, type Verdict } from "./verdict.ts";

/** A property in one bean. */
export interface Slot {
  readonly property: Property;
  /** The position of its param, unless input is never written to it. */
  readonly member: number | undefined;
  /** The steps of the name that the client sends. */
  readonly steps: readonly string[];
  /** Its param is a bean or a list of beans, which build and check themselves. */
  readonly isBean: boolean;
}

/** A property that has a param. */
export type ReadSlot = Slot & { readonly member: number };

/** Whether input is written to a property. */
export function isRead(slot: Slot): slot is ReadSlot {
  return slot.member !== undefined;
}

/** Puts a property's value in the place of what its param read. */
export function prepareSlot({ property, member, isBean }: ReadSlot, sent: Named, inspection: Inspection): void {
  const read = inspection.values[member];
  if (typeof read === "object" && (isBean || inspection.hasFailed(member))) return;
  const isUpdate = inspection.isUpdate || inspection.isPartial;
  const given = givenFor(property, read, isUpdate);
  const writes = isWritten(property, given, isUpdate);
  const value = writes ? valueOf(property, given, sent, scopeOf(inspection)) : undefined;
  inspection.values[member] = value;
  if (writes && value === undefined && !isUpdate) inspection.erase(property.name);
}

/** Whether a property's decorators apply: its param has not refused it, and neither `partial` nor `only` leaves it out. */
export function isChecked({ property, member }: Slot, bean: Named, inspection: Inspection): boolean {
  if (!inspection.checks(member)) return false;
  if (member === undefined) return !inspection.isPartial || bean[property.name] !== undefined;
  return inspection.values[member] === undefined ? !inspection.isPartial : !inspection.isRefused(member);
}

function scopeFor({ member, isBean }: Slot, inspection: Inspection): Scope | undefined {
  const bound = member === undefined ? undefined : inspection.values[member];
  // A nested bean has checked itself, and what a factory's object holds is not of the nested class.
  const isSettled = bound === undefined ? inspection.isUpdate : isBean && bound !== null;
  return isSettled ? undefined : scopeOf(inspection);
}

function placed({ member, steps }: Slot, verdict: NonNullable<Verdict>): Verdict {
  const place = ({ path, failure }: Violation): Violation => ({ member, path: [...steps, ...path], failure });
  return amended(verdict, (found) => found.map(place));
}

/** The verdict on a property, as its bean's. */
export function checkSlot(slot: Slot, bean: Named, inspection: Inspection): Verdict {
  const { property } = slot;
  const verdict = checkProperty(property, bean, bean[property.name], inspection, scopeFor(slot, inspection));
  return verdict && placed(slot, verdict);
}

/** The same, where its constraints have been run already. */
export function concludeSlot(
  slot: Slot,
  value: unknown,
  verdicts: readonly Verdict[] | undefined,
  inspection: Inspection,
): Verdict {
  const only = verdicts?.length === 1 && slot.property.nested === undefined ? verdicts[0] : undefined;
  if (isLate(only)) return concludeLater(slot, value, only, inspection);
  const verdict = concludeProperty(slot.property, value, verdicts, scopeFor(slot, inspection));
  return verdict && placed(slot, verdict);
}

/** An async constraint mostly passes, and then there is nothing to put together. */
function concludeLater(slot: Slot, value: unknown, { answer, judge }: LateVerdict, inspection: Inspection): Verdict {
  return { answer, judge: (known) => concludeSlot(slot, value, noted(undefined, judge(known)), inspection) };
}
