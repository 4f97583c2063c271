import { entriesOf, isGroup } from "../../input/sent.ts";
import type { Definition, Size } from "../../model/definition.ts";
import { failure, invalidFormat, REPEATED, type Failure } from "../../model/failure.ts";
import { setOwn, type Named } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { mayBeSetAside, unlessEmpty } from "../../runtime/empty.ts";
import { finish } from "../../runtime/hooks.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import { bindEvery, dryRunOf, withUnreached } from "../../runtime/items.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed } from "../../runtime/outcome.ts";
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
    if (entries.length === 0) return 0;
    const dry = dryRunOf(run);
    return entries.filter(([key, value]) => bindValue(value, here.item(key, 0), dry) !== undefined).length;
  }

  function isSurelyTooLong(entries: Entries, here: Place, run: Run): boolean {
    if (entries.length <= maxItems || mayBeSetAside(entry) || (keyNode && mayBeSetAside(keyNode))) return false;
    return countKept(entries, here, run) > maxItems;
  }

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
      return bindEvery(
        entries,
        ([key, value], position) => bindEntry(key, value, here.item(key, position), run),
        here,
        run,
        (outcomes, reached) =>
          conclude(entries, withUnreached(outcomes, countKept(entries.slice(reached), here, run)), at, here, run),
      );
    },
  });
}
