import { entriesOf, isGroup } from "../../input/sent.ts";
import type { Definition, Size } from "../../model/definition.ts";
import { failure, invalidFormat, type Failure } from "../../model/failure.ts";
import type { Binder } from "../../runtime/binder.ts";
import { unlessEmpty } from "../../runtime/empty.ts";
import { finish } from "../../runtime/hooks.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import { bindEvery, withUnreached } from "../../runtime/items.ts";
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
const REPEATED = failure("value.repeated");

/** The binder of `p.map`. */
export function mapBinder(node: Node, map: MapOf, walker: Walker): Binder {
  const { minItems, maxItems = Infinity } = map;
  const entry = node.item(map.value, "entry");
  const bindValue = walker.binderOf(entry);
  // A key is there by being sent, so even a blank one is checked.
  const keyNode = map.key && node.item({ ...map.key, options: { ...map.key.options, blank: "check" } }, "entry");
  const bindKey = keyNode && walker.binderOf(keyNode);

  function bindEntry(sentKey: string, sent: unknown, at: Place, run: Run): unknown {
    return after(bindKey ? bindKey(sentKey, at, run) : sentKey, (key) => {
      if (isFailed(key)) return key;
      if (String(key) === "__proto__") return run.fail(entry, at, KEY_NOT_ALLOWED);
      return after(bindValue(sent, at, run), (value) =>
        value === undefined || isFailed(value) ? value : { key: String(key), value, at },
      );
    });
  }

  function conclude(outcomes: unknown[], at: Place, run: Run): unknown {
    const kept = outcomes.filter((outcome) => outcome !== undefined);
    let failed = kept.some(isFailed);
    if (kept.length < minItems) failed = Boolean(run.fail(node, at, map.tooFew));
    if (kept.length > maxItems) failed = Boolean(run.fail(node, at, map.tooMany));
    const values = new Map<string, unknown>();
    // What has not failed is an entry that `bindEntry` made.
    for (const bound of kept.filter((outcome) => !isFailed(outcome)) as { key: string; value: unknown; at: Place }[]) {
      // Two keys can become one through `trim` or `case`, and neither may silently win.
      if (values.has(bound.key)) failed = Boolean(run.fail(entry, bound.at, REPEATED));
      values.set(bound.key, bound.value);
    }
    return failed ? FAILED : finish(node, Object.fromEntries(values), at, run);
  }

  /** How many of these entries would not be left out, found without running any of the application's code. */
  function countKept(entries: readonly (readonly [string, unknown])[], at: Place, here: Place, run: Run): number {
    if (entries.length === 0) return 0;
    // A trial that has failed runs no such code, and binds no list or map.
    const trial = run.trial();
    trial.fail(node, at, map.tooMany);
    trial.values = undefined;
    return entries.filter(([key, value]) => bindValue(value, here.item(key, 0), trial) !== undefined).length;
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
      if (entries.length > maxItems && !run.settings.allErrors && countKept(entries, at, here, run) > maxItems)
        return run.fail(node, at, map.tooMany);
      run.values?.add(entries.length);
      return bindEvery(
        entries,
        ([key, value], position) => bindEntry(key, value, here.item(key, position), run),
        here,
        run,
        (outcomes, reached) =>
          conclude(withUnreached(outcomes, countKept(entries.slice(reached), at, here, run)), at, run),
      );
    },
  });
}
