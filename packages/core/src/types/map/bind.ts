import { entriesOf, isGroup } from "../../input/sent.ts";
import type { Definition, Size } from "../../model/definition.ts";
import { failure, invalidFormat, REPEATED, type Failure } from "../../model/failure.ts";
import { setOwn, type Named } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { mayBeSetAside, unlessEmpty } from "../../runtime/empty.ts";
import { finish } from "../../runtime/hooks.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import { bindRemaining, dryRunOf, Paused, withUnreached, type PausedItems } from "../../runtime/items.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed, NoValue } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";

/** A map's key, value and size. */
export interface MapOf extends Size {
  readonly key: Definition | undefined;
  readonly value: Definition;
}

/** What was sent is no group of fields. */
export const NOT_A_MAP: Failure = invalidFormat("map");
const KEY_NOT_ALLOWED = failure("key.not.allowed");

type Entries = readonly (readonly [key: string, sent: unknown])[];

/** An entry whose key has been through the map's `key` param. */
class Renamed {
  constructor(
    readonly key: string,
    readonly value: unknown,
  ) {}
}

/** How the maps of one param are bound. */
interface Binding {
  bindEntry(key: string, sent: unknown, at: Place, run: Run): unknown;
  countKept(entries: Entries, here: Place, run: Run): number;
  conclude(entries: Entries, outcomes: unknown[], at: Place, here: Place, run: Run): unknown;
}

/** One map that was sent. A request can hold 100,000, so each gets one object and no closures. */
class SentMap implements PausedItems {
  constructor(
    private readonly binding: Binding,
    private readonly entries: Entries,
    private readonly at: Place,
    private readonly here: Place,
    private readonly run: Run,
  ) {}

  get count(): number {
    return this.entries.length;
  }

  bindFrom(from: number, outcomes: unknown[]): unknown[] | Paused {
    const { binding, entries, here, run } = this;
    for (let position = from; position < entries.length; position++) {
      const entry = entries[position] as Entries[number]; // The loop stays within the array.
      const outcome = binding.bindEntry(entry[0], entry[1], here.item(entry[0], position), run);
      outcomes.push(outcome);
      if (outcome instanceof NoValue) return new Paused(outcomes, position + 1);
    }
    return outcomes;
  }

  conclude(outcomes: unknown[], reached: number): unknown {
    const { binding, entries, at, here, run } = this;
    const unreached = reached < entries.length ? binding.countKept(entries.slice(reached), here, run) : 0;
    return binding.conclude(entries, withUnreached(outcomes, unreached), at, here, run);
  }
}

/** The binder of `p.map`. */
export function mapBinder(node: Node, map: MapOf, walker: Walker): Binder {
  const { minItems, maxItems = Infinity } = map;
  const entry = node.item(map.value, "entry");
  const bindValue = walker.binderOf(entry);
  // A key is there by being sent, so even a blank one is checked.
  const keyNode = map.key && node.item({ ...map.key, options: { ...map.key.options, blank: "check" } }, "entry");
  const bindKey = keyNode && walker.binderOf(keyNode);

  /** The outcome of an entry: its value, as a `Renamed` if the map has a `key` param. */
  function bindEntry(sentKey: string, sent: unknown, at: Place, run: Run): unknown {
    if (bindKey) return bindRenamed(bindKey, sentKey, sent, at, run);
    return sentKey === "__proto__" ? run.fail(entry, at, KEY_NOT_ALLOWED) : bindValue(sent, at, run);
  }

  function bindRenamed(bindKey: Binder, sentKey: string, sent: unknown, at: Place, run: Run): unknown {
    return after(bindKey(sentKey, at, run), (key) => {
      // Under `onInvalid`, a key can be left out.
      if (key === undefined || isFailed(key)) return key;
      if (String(key) === "__proto__") return run.fail(entry, at, KEY_NOT_ALLOWED);
      return after(bindValue(sent, at, run), (value) =>
        value === undefined || isFailed(value) ? value : new Renamed(String(key), value),
      );
    });
  }

  function conclude(entries: Entries, outcomes: unknown[], at: Place, here: Place, run: Run): unknown {
    let count = 0;
    let failed = false;
    for (const outcome of outcomes) if (outcome !== undefined) count++;
    if (count < minItems) failed = Boolean(run.fail(node, at, map.tooFew));
    if (count > maxItems) failed = Boolean(run.fail(node, at, map.tooMany));
    const values: Named = {};
    for (let position = 0; position < outcomes.length; position++) {
      const outcome = outcomes[position];
      if (isFailed(outcome)) failed = true;
      if (outcome === undefined || isFailed(outcome)) continue;
      const sentKey = entries[position]?.[0] ?? "";
      if (!(outcome instanceof Renamed)) setOwn(values, sentKey, outcome);
      else if (!Object.hasOwn(values, outcome.key)) setOwn(values, outcome.key, outcome.value);
      // Two keys can become one through `trim` or `case`, and neither may silently win.
      else failed = Boolean(run.fail(entry, here.item(sentKey, position), REPEATED));
    }
    return failed ? FAILED : finish(node, values, at, run);
  }

  /** How many of these entries would not be left out, found without running any of the application's code. */
  function countKept(entries: Entries, here: Place, run: Run): number {
    const dry = dryRunOf(run);
    return entries.filter(([key, value]) => bindValue(value, here.item(key, 0), dry) !== undefined).length;
  }

  function isSurelyTooLong(entries: Entries, here: Place, run: Run): boolean {
    if (entries.length <= maxItems || mayBeSetAside(entry) || (keyNode && mayBeSetAside(keyNode))) return false;
    return countKept(entries, here, run) > maxItems;
  }

  const binding: Binding = { bindEntry, countKept, conclude };
  return unlessEmpty(node, {
    bindSent(sent, at, run) {
      if (run.errors?.endsBefore(at, node.order)) return FAILED;
      const here = at.enter(node);
      run.checkDepth(here.depth);
      // PHP has one type for lists and maps, and encodes an empty one as `[]`.
      const isEmptyArray = Array.isArray(sent) && sent.length === 0 && run.takesMore();
      if (!isGroup(sent) && !isEmptyArray) return run.fail(node, at, NOT_A_MAP);
      const entries = entriesOf(sent);
      checkItemLimit(map.maxItems, entries, run);
      // The entries of a map that is too long are not worth a validator's or a factory's time.
      if (!run.settings.allErrors && isSurelyTooLong(entries, here, run)) return run.fail(node, at, map.tooMany);
      run.values?.add(entries.length);
      const items = new SentMap(binding, entries, at, here, run);
      const outcomes = items.bindFrom(0, []);
      return outcomes instanceof Paused
        ? bindRemaining(outcomes, items, here, run)
        : items.conclude(outcomes, items.count);
    },
  });
}
