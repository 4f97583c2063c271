/** Binds a stream of rows, in order, with a bounded number of them under way. */
import { abandon } from "@parambind/expressions/internal";
import type { Result } from "../model/result.ts";
import type { Bound } from "./call.ts";
import { Queue } from "./queue.ts";

/** Where a row of `validateEach` stands. */
export interface RowIndex {
  /** Its position among the rows, from 0. */
  readonly index: number;
}

/** What `validateEach` reads. */
export type Rows = Iterable<unknown> | AsyncIterable<unknown>;
type RowResult = Result<unknown> & RowIndex;
type Next = IteratorResult<unknown>;

function rowResult(index: number, { result }: Bound): RowResult {
  // Most rows are valid, and a literal is several times faster than a spread.
  if (result.ok && "value" in result) return { index, ok: true, value: result.value, warnings: result.warnings };
  return { index, ...result };
}

/** Whether `first` settles before `second`, or has settled already. */
function settlesFirst(first: Promise<unknown>, second: Promise<unknown>): Promise<boolean> {
  const settled = (promise: Promise<unknown>, answer: boolean): Promise<boolean> =>
    promise.then(
      () => answer,
      () => answer,
    );
  return Promise.race([settled(first, true), settled(second, false)]);
}

/**
 * The result of each row. Rows are read ahead only while the first is waiting for async code, and all rows share one
 * queue for that. An exception, of a row or of the source, is thrown after the results of the rows before it.
 */
export async function* bindEach(
  rows: Rows,
  concurrency: number,
  bind: (row: unknown, queue: Queue) => Bound | Promise<Bound>,
): AsyncGenerator<RowResult, void, undefined> {
  const source = Symbol.asyncIterator in rows ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
  const isAsync = Symbol.asyncIterator in rows;
  const queue = new Queue(concurrency);
  const ahead: Promise<Bound>[] = [];
  let index = 0;
  let isOpen = true;
  let reading: Promise<Next> | undefined;

  try {
    while (isOpen || ahead.length > 0) {
      const first = ahead[0];
      // A source that is slow to give its next row must not hold back a result that is known.
      const isDue =
        first !== undefined &&
        (!isOpen ||
          ahead.length >= concurrency ||
          (isAsync && (await settlesFirst(first, (reading ??= Promise.resolve(source.next()))))));
      if (isDue) {
        yield rowResult(index++, await first);
        void ahead.shift();
        continue;
      }

      let bound: Bound | Promise<Bound>;
      try {
        // A sync source gives no promise.
        const next = isAsync ? await (reading ?? source.next()) : (source.next() as Next);
        reading = undefined;
        if (next.done) {
          isOpen = false;
          continue;
        }
        bound = bind(next.value, queue);
      } catch (error) {
        isOpen = false;
        bound = Promise.reject(error);
      }

      if (first === undefined && !(bound instanceof Promise)) yield rowResult(index++, bound);
      else abandon((ahead[ahead.length] = Promise.resolve(bound)));
    }
  } finally {
    queue.close();
    const closed = source.return?.();
    // A generator that is working on its next row closes only after that, which may be never.
    if (reading) abandon(Promise.resolve(closed));
    else await closed;
  }
}
