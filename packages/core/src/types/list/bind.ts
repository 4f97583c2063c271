import { isBlankAppend } from "../../input/arrays.ts";
import { Branch } from "../../input/branch.ts";
import { isEmptyFile, itemsOf, type Items } from "../../input/sent.ts";
import { IS_COPY, IS_SMALL } from "../../model/build.ts";
import type { Definition, Size } from "../../model/definition.ts";
import { NOT_A_LIST } from "../../model/failure.ts";
import { HAS_STORED_ROWS } from "../../model/stand-ins.ts";
import { isBlankText } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { isDropped, mayBeSetAside, missing, unlessEmpty } from "../../runtime/empty.ts";
import { finish } from "../../runtime/hooks.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import { bindRemaining, dryRunOf, Paused, withUnreached, type PausedItems } from "../../runtime/items.ts";
import type { Node } from "../../runtime/node.ts";
import { DROPPED, Failed, FAILED, isFailed, remainsOf } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { withoutStrayKeys } from "../../runtime/stray-keys.ts";
import type { Walker } from "../../runtime/walker.ts";
import { keyedLoop, type KeyedRows, type MissingRows } from "./keyed.ts";
import type { RowParam } from "./row-param.ts";
import { failRepeats, type Indexes } from "./unique-by.ts";
import { areUnique, NOT_UNIQUE } from "./unique.ts";
import { unindexed } from "./unindexed.ts";

/** A list's item and options. */
export interface List extends Size {
  readonly item: Definition;
  readonly separator: string | undefined;
  readonly multiSelect: boolean;
  readonly unique: boolean;
  /** The params that `unique` and `matchBy` name. They are looked up late, since the row may be a `p.lazy`. */
  readonly uniqueBy: (() => RowParam) | undefined;
  readonly matchBy: (() => RowParam) | undefined;
  readonly missing: MissingRows | undefined;
}

/**
 * A list whose items are all left out. Once its `mandatoryIf` is answered, this is bound in place of what was sent,
 * so that no item is bound, or warned of, twice.
 */
const EMPTIED: readonly unknown[] = [undefined];

function split(sent: Items, separator: string, trims: boolean): Items {
  const holdsSeveral = (item: unknown): item is string =>
    typeof item === "string" && (item.includes(separator) || isBlankText(item));
  if (!sent.items.some(holdsSeveral)) return sent;
  return {
    items: sent.items.flatMap((item): unknown[] => {
      if (!holdsSeveral(item)) return [item];
      const pieces = item.split(separator).filter((piece) => !isBlankText(piece));
      return trims ? pieces.map((piece) => piece.trim()) : pieces;
    }),
  };
}

/** File inputs with nothing chosen are absent, however many there are. */
function holdsOnlyEmptyFiles(sent: unknown): boolean {
  const first = sent instanceof Branch ? (sent.slots[0] ?? sent.whole?.flat()[0]) : Array.isArray(sent) && sent[0];
  if (!isEmptyFile(first)) return false;
  return itemsOf(sent)?.items.every((item) => item === undefined || isEmptyFile(item)) === true;
}

/** The index that each item was sent with, less those that are dropped. */
function indexesOf({ items, indexes }: Items, item: Node, run: Run): Indexes {
  return items.flatMap((one, position) =>
    isDropped(item.actual(), one, run) ? [] : (indexes?.[position] ?? position),
  );
}

/** The binder of `p.list`. */
export function listBinder(node: Node, list: List, walker: Walker): Binder {
  const { minItems, maxItems = Infinity } = list;
  const separator = node.isTyped ? undefined : list.separator;
  const item = node.item(list.item, "item").inheriting({ dropsBlank: list.multiSelect });
  const bindItems = walker.loopOf(item);
  // The rows of a built object are the stored ones already.
  const matchBy = node.inherited.read?.isBuilt ? undefined : list.matchBy;
  const bindKeyed = !IS_COPY && matchBy && keyedLoop(node, item, matchBy, list.missing, walker);
  const lacksStoredRows = HAS_STORED_ROWS in node.options;

  function conclude(values: unknown[], anyFailed: boolean, sent: Items | KeyedRows, at: Place, run: Run): unknown {
    let failed = anyFailed;
    if (values.length < minItems) failed = Boolean(run.fail(node, at, list.tooFew));
    if (values.length > maxItems) failed = Boolean(run.fail(node, at, list.tooMany));
    if (list.uniqueBy && !anyFailed && (!failed || run.settings.allErrors)) {
      const indexes = "items" in sent ? indexesOf(sent, item, run) : sent.indexes;
      if (failRepeats(values, indexes, item, list.uniqueBy(), at.enter(node), run)) failed = true;
    }
    if (list.unique && !anyFailed && (!failed || run.settings.allErrors)) {
      const isHeld = (value: object): boolean => run.transaction?.holds(value) === true;
      if (!areUnique(values, list.item, isHeld)) failed = Boolean(run.fail(node, at, NOT_UNIQUE));
    }
    if (!failed) return finish(node, values, at, run);
    // Failed rows are large, and once no error of the list can be collected, no check has a use for them.
    return run.errors?.hasRoomFor(at, node.order) === false ? FAILED : new Failed(() => values.map(remainsOf));
  }

  function itemsIn(read: Items, at: Place, run: Run): Items {
    if (isBlankAppend(read.items) && run.takesMore()) return { items: [] };
    // In a header, the space around a comma is no part of an item.
    return separator === undefined ? read : split(read, separator, run.origin?.sourceAt(node, at) === "header");
  }

  /** How many of the items that were not reached would be part of the list, as far as its bounds need to know. */
  function countKept(items: readonly unknown[], here: Place, run: Run): number {
    if (items.length === 0 || (minItems === 0 && maxItems === Infinity)) return items.length;
    const [bindItem, dry] = [walker.binderOf(item), dryRunOf(run)];
    return items.filter((one) => bindItem(one, here.item(0, 0), dry) !== DROPPED).length;
  }

  function bindPaused(paused: Paused, sent: Items, at: Place, here: Place, run: Run): unknown {
    const items: PausedItems = {
      count: sent.items.length,
      bindFrom: (from, outcomes) => bindItems(sent, here, run, from, outcomes),
      conclude(outcomes, reached) {
        const values = withUnreached(outcomes, countKept(sent.items.slice(reached), here, run));
        if (values.length === 0 && node.mayBeMandatory) return missing(node, EMPTIED, at, run);
        return conclude(values, values.some(isFailed), sent, at, run);
      },
    };
    return bindRemaining(paused, items, here, run);
  }

  function bindSent(sent: unknown, at: Place, run: Run): unknown {
    if (run.errors?.endsBefore(at, node.order)) return FAILED;
    if (lacksStoredRows && node.isPartialIn(run.settings.partial)) return [];
    const here = at.enter(node);
    run.checkDepth(here.depth);
    const read = itemsOf(sent);
    if (read === undefined) {
      return run.fail(node, at, sent instanceof Branch ? unindexed(here.path([]), list.item) : NOT_A_LIST);
    }
    const sentItems = itemsIn(read, at, run);
    const { items } = sentItems;

    if (items.length > maxItems || items.length > run.settings.limits.items) {
      checkItemLimit(list.maxItems, items, run);
      // The items of a list that is too long are not worth a validator's or a factory's time.
      const kept = items.filter((one) => !isDropped(item.actual(), one, run));
      if (kept.length > maxItems && !run.settings.allErrors && !mayBeSetAside(item))
        return run.fail(node, at, list.tooMany);
    }

    run.values?.add(items.length);
    if (!IS_COPY && bindKeyed) {
      const isEmptied = read.items.length > 0 && items.every((one) => isDropped(item.actual(), one, run));
      if (isEmptied && node.mayBeMandatory) return missing(node, EMPTIED, at, run);
      return bindKeyed(sentItems, here, run, (rows) =>
        conclude(rows.values, rows.values.some(isFailed), rows, at, run),
      );
    }

    const values = bindItems(sentItems, here, run, 0);
    if (values instanceof Paused) return bindPaused(values, sentItems, at, here, run);
    const wasEmptied = values.length === 0 && read.items.length > 0;
    if (wasEmptied && node.mayBeMandatory) return missing(node, EMPTIED, at, run);
    // `push` leaves room for 16 more items, which would triple the memory of a tree of short lists.
    return conclude(!IS_SMALL && values.length < 8 ? values.slice() : values, false, sentItems, at, run);
  }

  const bind = unlessEmpty(node, { bindSent });
  return (sent, at, run) => bind(holdsOnlyEmptyFiles(sent) ? undefined : withoutStrayKeys(sent, node, run), at, run);
}
