/** `matchBy`: the rows of a list are matched with the stored ones by a key. */
import { isDate } from "@parambind/expressions/internal";
import { descend, isGroup, type Items } from "../../input/sent.ts";
import { resolved, type BeanType, type Definition } from "../../model/definition.ts";
import { NOT_FOUND } from "../../model/failure.ts";
import { fieldName } from "../../model/key-path.ts";
import { once } from "../../model/once.ts";
import { SchemaError } from "../../model/schema-error.ts";
import { attributeAt, isBlank } from "../../model/values.ts";
import { isDropped } from "../../runtime/empty.ts";
import { bindEvery, withUnreached } from "../../runtime/items.ts";
import type { Node } from "../../runtime/node.ts";
import { after, FAILED, isFailed } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run, StoredList } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";
import { memberNodeOf, type RowParam } from "./row-param.ts";
import { IN_OTHER_ROW, type Indexes } from "./unique-by.ts";

/** What becomes of the stored rows that were not sent. */
export type MissingRows = "remove" | "keep";

/** The list as it will be: each row's outcome, and the index that it was sent with, which a kept row has none of. */
export interface KeyedRows {
  readonly values: unknown[];
  readonly indexes: Indexes;
}

/** Binds the rows that were sent for the list at `here`, and goes on with `next` once they are all known. */
export type KeyedLoop = (sent: Items, here: Place, run: Run, next: (rows: KeyedRows) => unknown) => unknown;

/** A row that was sent. */
interface SentRow {
  readonly sent: unknown;
  readonly index: number;
  readonly at: Place;
}

/**
 * The beans that bind a new row and a stored one. Their key has been bound before them, so here it gives no value.
 * They are made once, or a row that holds its own list would be planned anew at every level.
 */
const rowBeansOf = once(({ row, order, member }: RowParam): Record<"fresh" | "stored", Definition<BeanType>> => {
  const key = resolved(member.definition);
  const options = {
    ...key.options,
    nullable: !key.options.mandatory,
    blank: "absent" as const,
    validator: undefined,
    typeValidator: false,
  };
  const definition = { ...key, options: { ...options, transient: true, transform: () => undefined } };
  const type = { ...row.type, members: row.type.members.with(order, { ...member, definition }) };
  const none = { ...type, members: [], attributes: new Map(), expressions: [], class: undefined, inspector: undefined };
  const params = { name: row.name, args: {}, options: {}, type: { ...none, inline: true } };
  return {
    fresh: { ...row, type },
    // `match` puts the stored row in `context.original`, so this factory only hands it on.
    stored: { ...row, type: { ...type, class: undefined, factory: { params, load: (_, { original }) => original } } },
  };
});

/** A stored key may be of another type than the bound one: an ObjectId beside text, a bigint beside a number. */
function textOf(key: unknown): string {
  return isDate(key) ? key.toJSON() : String(key);
}

/** A new row and a stored one of the list `node`. */
export function rowNodesOf(node: Node, param: RowParam): Record<"fresh" | "stored", Node> {
  const { fresh, stored } = rowBeansOf(param);
  return {
    fresh: node.item(fresh, "item"),
    stored: node.item(node.inherited.update ? stored : fresh, "item").inheriting({ partial: node.partial }),
  };
}

/** Whether the stored rows that were not sent stay, in a call that `isPartial` or not. */
export function keepsRows(missing: MissingRows | undefined, node: Node, isPartial: boolean): boolean {
  return missing === undefined ? node.isPartialIn(isPartial) : missing === "keep";
}

function notLoaded(here: Place): never {
  const name = fieldName(here.path([]));
  throw new SchemaError(
    `The stored list "${name}" was not loaded, and "matchBy" needs its rows. Have the factory load it, or give a new object an empty one.`,
  );
}

/** Goes on with an outcome for each row. Those past the limit on errors are not bound, and count as failed. */
function bindRows(
  rows: readonly SentRow[],
  bind: (row: SentRow, position: number) => unknown,
  here: Place,
  run: Run,
  next: (outcomes: unknown[]) => unknown,
): unknown {
  return bindEvery(rows, bind, here, run, (outcomes, reached) => next(withUnreached(outcomes, rows.length - reached)));
}

const NOTHING_STORED: StoredList = { rows: [], keep: () => undefined };

function loopFor(node: Node, item: Node, param: RowParam, missing: MissingRows | undefined, walker: Walker): KeyedLoop {
  const { steps, attribute } = param.member;
  const nodes = rowNodesOf(node, param);
  const { update } = node.inherited;
  const row = item.actual();
  const key = memberNodeOf(item, param);
  const bindKey = walker.binderOf(key);
  // An ORM may give a date or a time as text, such as "2024-01-02". That is what the client sends, and not the value's text.
  const { type, options } = key.actual();
  const isTemporal = type.kind === "scalar" && type.literal !== undefined && !options.transform;
  const bindFresh = walker.binderOf(nodes.fresh);
  const bindStored = walker.binderOf(nodes.stored);
  const bindUnmatched = walker.binderOf(nodes.fresh.inheriting({ partial: node.partial, update }));

  /** The outcome of a row's key, or `undefined` for a new row. */
  function keyOf({ sent, at }: SentRow, run: Run): unknown {
    const given = isGroup(sent) ? descend(sent, steps) : undefined;
    return given == null || isBlank(given) ? undefined : bindKey(given, at.enter(row), run);
  }

  /** Where the factory could not run, a row's params still report their built-in rules. */
  function unmatched({ sent, at }: SentRow, run: Run): unknown {
    return after(bindUnmatched(sent, at, run), () => FAILED);
  }

  function match(
    sentRows: readonly SentRow[],
    keys: readonly unknown[],
    here: Place,
    run: Run,
    next: (rows: KeyedRows) => unknown,
  ): unknown {
    const lacksOriginal = update && here.lacksOriginal();
    const list = (update && !lacksOriginal && run.transaction?.storedList(here, run)) || NOTHING_STORED;
    const keeps = keepsRows(missing, node, run.settings.partial);
    const rows = list.rows ?? (keeps || keys.some((one) => one != null) ? notLoaded(here) : []);
    const byKey = new Map<unknown, object>();
    for (const stored of rows) {
      const storedKey = attributeAt(stored, attribute);
      if (storedKey != null) byKey.set(textOf(storedKey), stored);
    }

    /** The position among those sent of each stored row that was named. */
    const positions = new Map<object, number>();
    const bindRow = (one: SentRow, position: number): unknown => {
      const own = keys[position];
      if (own == null) return bindFresh(one.sent, one.at, run);
      if (isFailed(own)) return own;
      if (lacksOriginal) return unmatched(one, run);
      const stored = byKey.get(textOf(own)) ?? (isTemporal ? byKey.get(descend(one.sent, steps)) : undefined);
      if (stored === undefined) return run.fail(row, one.at, NOT_FOUND);
      if (positions.has(stored)) return run.fail(key, one.at.enter(row), IN_OTHER_ROW);
      positions.set(stored, position);
      one.at.original = stored;
      return bindStored(one.sent, one.at, run);
    };

    return bindRows(sentRows, bindRow, here, run, (values) => {
      if (!keeps) return next({ values, indexes: sentRows.map(({ index }) => index) });
      const named = new Set(positions.values());
      const order = [
        ...rows.map((stored) => positions.get(stored) ?? stored),
        ...[...values.keys()].filter((at) => !named.has(at)),
      ];
      for (const stored of rows) if (!positions.has(stored)) list.keep(stored, param.row.type);
      return next({
        values: order.map((one) => (typeof one === "number" ? values[one] : one)),
        indexes: order.map((one) => (typeof one === "number" ? sentRows[one]?.index : undefined)),
      });
    });
  }

  return ({ items, indexes }, here, run, next) => {
    const sentRows = items.flatMap((sent, position): SentRow[] => {
      const index = indexes?.[position] ?? position;
      return isDropped(row, sent, run) ? [] : [{ sent, index, at: here.item(index, position) }];
    });
    return bindRows(
      sentRows,
      (one) => keyOf(one, run),
      here,
      run,
      (keys) => match(sentRows, keys, here, run, next),
    );
  };
}

/** The loop of the list `node`. It is made on first use, since the row may hold this very list. */
export function keyedLoop(
  node: Node,
  item: Node,
  key: () => RowParam,
  missing: MissingRows | undefined,
  walker: Walker,
): KeyedLoop {
  let loop: KeyedLoop | undefined;
  return (...call) => (loop ??= loopFor(node, item, key(), missing, walker))(...call);
}
