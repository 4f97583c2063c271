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
export class RowResults implements AsyncIterableIterator<RowResult> {
  private readonly isAsync: boolean;
  private readonly source: Iterator<unknown> | AsyncIterator<unknown>;
  private readonly queue: Queue;
  /** The rows that have been read, and not yet given. */
  private readonly ahead: Promise<Bound>[] = [];
  private index = 0;
  private isOpen = true;
  /** The next row of an async source, once it has been asked for. */
  private reading: Promise<Next> | undefined;
  /** Started only once something is async, since a step of an async generator costs as much as binding a short row. */
  private generator: AsyncGenerator<RowResult, undefined> | undefined;

  constructor(
    rows: Rows,
    private readonly concurrency: number,
    private readonly bind: (row: unknown, queue: Queue) => Bound | Promise<Bound>,
  ) {
    this.isAsync = Symbol.asyncIterator in rows;
    this.source = Symbol.asyncIterator in rows ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
    this.queue = new Queue(concurrency);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<RowResult, undefined>> {
    const value = this.generator || this.isAsync || !this.isOpen ? undefined : this.take(undefined);
    return value ? Promise.resolve({ done: false, value }) : (this.generator ??= this.results()).next();
  }

  async return(): Promise<IteratorResult<RowResult, undefined>> {
    await (this.generator ? this.generator.return(undefined) : this.close());
    return { done: true, value: undefined };
  }

  private async *results(): AsyncGenerator<RowResult, undefined> {
    const { ahead } = this;
    try {
      while (this.isOpen || ahead.length > 0) {
        const first = ahead[0];
        if (this.isOpen && ahead.length < this.concurrency) {
          const reading = this.isAsync ? (this.reading ??= Promise.resolve(this.source.next())) : undefined;
          // A source that is slow to give its next row must not hold back a result that is known.
          if (!(first && reading && (await settlesFirst(first, reading)))) {
            const value = reading ? await this.takeWhenRead(reading) : this.take(undefined);
            if (value) yield value;
            continue;
          }
        }
        if (first) yield rowResult(this.index++, await first);
        void ahead.shift();
      }
    } finally {
      await this.close();
    }
  }

  private takeWhenRead(reading: Promise<Next>): Promise<RowResult | undefined> {
    this.reading = undefined;
    return reading.then(
      (next) => this.take(next),
      (error: unknown) => this.fail(error),
    );
  }

  /** Binds what was `read`, or else a sync source's next row. It gives the result, unless that has to wait its turn. */
  private take(read: Next | undefined): RowResult | undefined {
    try {
      // Of a sync source, `next` gives no promise.
      const { done, value } = read ?? (this.source.next() as Next);
      if (done) return void (this.isOpen = false);
      const bound = this.bind(value, this.queue);
      if (this.ahead.length === 0 && !(bound instanceof Promise)) return rowResult(this.index++, bound);
      return this.hold(Promise.resolve(bound));
    } catch (error) {
      return this.fail(error);
    }
  }

  private fail(error: unknown): undefined {
    this.isOpen = false;
    return this.hold(Promise.reject(error));
  }

  private hold(bound: Promise<Bound>): undefined {
    // The loop may be left before anything waits for it.
    abandon(bound);
    this.ahead.push(bound);
  }

  private async close(): Promise<void> {
    this.isOpen = false;
    this.queue.close();
    const closed = Promise.resolve(this.source.return?.());
    // A generator that is working on its next row closes only after that, which may be never.
    if (this.reading) abandon(closed);
    else await closed;
  }
}
