/** Reads a form that was posted: its texts, its reserved names, and the input that is left for binding. */
import type { Limits } from "@parambind/core";
import { isBlob, isEmptyInput, isRecord, LongNumber, Refused, type Definition } from "@parambind/core/internal";
import { Entered } from "./entered.ts";
import { pathOf } from "./names.ts";
import { actionIn, AGAIN, isReserved, NEW_KEY, WAS_BLANK, type Action } from "./reserved.ts";

/** A name and its value, which in nested input may be an array or an object. */
export type Pair = readonly [name: string, value: unknown];

/** What a form sent. */
export interface Posted {
  readonly entered: Entered;
  /** None for a real submit. */
  readonly actions: readonly Action[];
  /** The keys that were typed for new entries, by the name of each map. */
  readonly newKeys: ReadonlyMap<string, string>;
  /** False if it was so far past the limits that part of it was not read. */
  readonly isWhole: boolean;
}

function isText(value: unknown): boolean {
  return value instanceof LongNumber || ["string", "number", "boolean", "bigint"].includes(typeof value);
}

/** Reads the pairs of a form. One that is a little past the limits is read whole, so that it can be shortened. */
export function postedIn(pairs: Iterable<Pair>, top: Definition, limits: Limits): Posted {
  const entered = new Entered();
  const actions: Action[] = [];
  const newKeys = new Map<string, string>();
  let room = limits.keys + limits.items;

  function enter(steps: readonly string[], value: unknown): void {
    if (value === undefined || --room < 0 || steps.length > limits.depth) return;
    if (Array.isArray(value)) {
      for (const [index, item] of value.entries()) {
        enter(Array.isArray(item) || isRecord(item) ? [...steps, `${index}`] : steps, item);
      }
      return;
    }
    const place = entered.at(steps);
    if (isText(value)) place.texts.push(String(value));
    else if (isRecord(value)) for (const step of Object.keys(value)) enter([...steps, step], value[step]);
    else if (value instanceof Refused || (isBlob(value) && !isEmptyInput(value))) place.isLost = true;
  }

  function reserve(name: string, value: unknown): void {
    const text = isText(value) ? String(value) : "";
    if (name.startsWith(NEW_KEY)) newKeys.set(name.slice(NEW_KEY.length), text);
    else if (name !== AGAIN && name !== WAS_BLANK) actions.push(actionIn(text));
    else if (--room >= 0)
      entered.at(pathOf(text, top).slice(0, limits.depth))[name === AGAIN ? "isLost" : "wasBlank"] = true;
  }

  for (const [name, value] of pairs) {
    // Past the limits too, a row button must not be taken for a save.
    if (isReserved(name))
      for (const one of Array.isArray(value) && value.length > 0 ? value : [value]) reserve(name, one);
    else if (room >= 0) enter(pathOf(name, top), value);
  }
  return { entered, actions, newKeys, isWhole: room >= 0 };
}
