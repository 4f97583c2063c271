/**
 * Questions about what was sent under one name. That is a value as the client gave it (text, a
 * file, an array, an object), or a `Branch` where flat keys or repeats had to be put together.
 */
import type { Failure } from "../model/failure.ts";
import { indexOf } from "../model/key-path.ts";
import { isBlank, isBlankText, isRecord, ownOf } from "../model/values.ts";
import { isBlob, isEmptyInput } from "../model/blob.ts";
import { Branch, OPEN } from "./branch.ts";

/** Stands in for a value that could not be read. The param that it is sent to reports the failure. */
export class Refused {
  constructor(readonly failure: Failure) {}

  /** So that `isRecord` does not take it for the client's object. */
  get [Symbol.toStringTag](): string {
    return "Refused";
  }
}

/** An input value that makes its param report `failure`, such as an upload that was too big to store. */
export function refused(failure: Failure): unknown {
  return new Refused(failure);
}

/** Whether it is text that is not blank, a number or a boolean: what nearly every param is sent. */
export function isFilled(sent: unknown): boolean {
  return typeof sent === "string" ? !isBlankText(sent) : typeof sent === "number" || typeof sent === "boolean";
}

/** What a browser sends for a file input with nothing chosen. */
export function isEmptyFile(sent: unknown): boolean {
  // The size comes first, since in Node the global `Blob` is a slow getter.
  const isEmpty = typeof sent === "object" && sent !== null && "size" in sent && sent.size === 0;
  return isEmpty && isBlob(sent) && isEmptyInput(sent);
}

/** Whether a bean or a map can read it. Beside other keys, a blank under the name itself does no harm. */
export function isGroup(sent: unknown): boolean {
  if (!(sent instanceof Branch)) return isRecord(sent);
  return sent.whole === undefined || sent.whole.every((value) => value === null || isBlank(value) || isGroup(value));
}

/** Several things sent under one name, as one. */
export function merged(values: unknown[]): unknown {
  return values.length > 1 ? new Branch(OPEN, values) : values[0];
}

/** What was sent one step further down, in any spelling. */
export function childOf(sent: unknown, step: string): unknown {
  if (typeof sent !== "object" || sent === null) return undefined;
  if (!(sent instanceof Branch)) return ownOf(sent, step);
  const child = sent.get(sent.shape.slotOf(step), step);
  if (sent.whole === undefined) return child;
  return merged([...sent.whole.map((value) => childOf(value, step)), child].filter((value) => value !== undefined));
}

/** What was sent under a name of several steps. */
export function descend(sent: unknown, steps: readonly string[]): unknown {
  for (const step of steps) sent = childOf(sent, step);
  return sent;
}

/** Everything that was sent under one name, taken apart. */
export interface Pieces {
  /** What was sent under each step. */
  readonly steps: Map<string, unknown[]>;
  /** Values that have no step: repeats of the name, and the plain items of an array. */
  readonly loose: unknown[];
}

/** Takes apart what was sent. Each spelling is visited once, so the cost is that of the input. */
export function partsOf(sent: unknown, parts: Pieces = { steps: new Map(), loose: [] }): Pieces {
  const add = (step: string, value: unknown): void => {
    if (value === undefined) return;
    const known = parts.steps.get(step);
    if (known) known.push(value);
    else parts.steps.set(step, [value]);
  };
  if (sent instanceof Branch) {
    sent.whole?.forEach((value) => partsOf(value, parts));
    for (const [step, value] of sent.entries()) add(step, value);
  } else if (Array.isArray(sent)) {
    // A row keeps its position, so that `rows[0].qty` adds to it. Plain values are how a flat map holds a repeated key.
    sent.forEach((item: unknown, index) => {
      if (Array.isArray(item) || isRecord(item)) add(String(index), item);
      else if (item !== undefined) parts.loose.push(item);
    });
  } else if (isRecord(sent)) {
    for (const step of Object.keys(sent)) add(step, sent[step]);
  } else parts.loose.push(sent);
  return parts;
}

/** Each step of a group, with what was sent under it. */
export function entriesOf(sent: unknown): [string, unknown][] {
  if (sent instanceof Branch && sent.whole === undefined) return sent.entries();
  if (!isRecord(sent)) return mergedSteps(partsOf(sent));
  // `Object.entries` is several times slower on an object of many keys.
  const entries: [string, unknown][] = [];
  for (const step of Object.keys(sent)) {
    const value = sent[step];
    if (value !== undefined) entries.push([step, value]);
  }
  return entries;
}

function mergedSteps({ steps }: Pieces): [string, unknown][] {
  return Array.from(steps, ([step, values]) => [step, merged(values)]);
}

/** What was sent, less the steps that other params read. */
export function without(sent: unknown, isTaken: (step: string) => boolean): unknown {
  if (!(sent instanceof Branch || isRecord(sent))) return sent;
  const { steps, loose } = partsOf(sent);
  const rest = [...steps].filter(([step]) => !isTaken(step));
  if (rest.length === 0) return merged(loose);
  const branch = new Branch(OPEN, loose.length > 0 ? loose : undefined);
  for (const [step, values] of rest) branch.set(-1, step, merged(values));
  return branch;
}

const NO_ITEMS: readonly unknown[] = [];

/** An array's item, where a hole is never filled in from a prototype. */
export function itemAt(items: readonly unknown[], position: number): unknown {
  return position in NO_ITEMS && !Object.hasOwn(items, position) ? undefined : items[position];
}

/** A list's items in order. */
export interface Items {
  /** `undefined` marks a gap. */
  readonly items: readonly unknown[];
  /** The index that each item was sent with, where that is not its position. */
  readonly indexes?: readonly number[];
}

type Entry = readonly [step: string, sent: unknown];

/** Whether a step is no index. */
export function isNamed(entry: Entry): boolean {
  return indexOf(entry[0]) < 0;
}

function byIndex(one: Entry, other: Entry): number {
  return Number(one[0]) - Number(other[0]);
}

/** What was sent as a list's items, indexed ones first; `undefined` if a step is not an index. */
export function itemsOf(sent: unknown): Items | undefined {
  if (Array.isArray(sent)) return { items: sent };
  if (sent instanceof Branch && sent.shape.size === 0 && !sent.whole && !sent.named) return { items: sent.slots };
  const parts = sent instanceof Branch && !sent.whole ? undefined : partsOf(sent);
  const entries = parts ? mergedSteps(parts) : entriesOf(sent);
  if (entries.some(isNamed)) return undefined;
  const items = entries.sort(byIndex).map((entry) => entry[1]);
  const indexes = entries.map((entry) => Number(entry[0]));
  parts?.loose.forEach((item) => {
    items.push(item);
    indexes.push((indexes.at(-1) ?? -1) + 1);
  });
  return { items, indexes };
}

/** Whether something was sent and all of it, `depth` levels down at most, is blank text or empty file inputs. */
export function isUntouched(sent: unknown, depth: number): boolean {
  if (typeof sent !== "object" || sent === null) return isBlank(sent);
  if (depth <= 0) return false;
  if (sent instanceof Branch) return areUntouched(sent.values(), depth - 1);
  if (!isRecord(sent)) return Array.isArray(sent) ? areUntouched(Object.values(sent), depth - 1) : isEmptyFile(sent);
  // Nearly every row has something filled in, and this finds it with no list of values.
  for (const step in sent) if (Object.prototype.hasOwnProperty.call(sent, step) && isFilled(sent[step])) return false;
  return areUntouched(Object.values(sent), depth - 1);
}

function areUntouched(values: readonly unknown[], depth: number): boolean {
  let isEmpty = true;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    if (value === undefined) continue;
    if (!isUntouched(value, depth)) return false;
    isEmpty = false;
  }
  return !isEmpty;
}
