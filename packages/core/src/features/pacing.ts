/** Holds an inspector's async rules to the call's `concurrency`. */
import { isThenable } from "@parambind/expressions/internal";
import type { BoundBean } from "../runtime/bean/plan.ts";
import type { Queue, WaitingLoop } from "../runtime/queue.ts";

function hasStopped({ plan, at, run }: BoundBean): boolean {
  return run.hasStoppedAt(at, plan.node.order);
}

/** Asks a rule now, or when the queue has a place. It gives the answer, or a promise. */
export function askPaced(ask: () => unknown, bean: BoundBean): unknown {
  const { queue } = bean.run;
  if (queue?.isFull()) return askLater(ask, bean, queue);
  const answer = ask();
  if (queue === undefined || !isThenable(answer)) return answer;
  const promise = Promise.resolve(answer);
  const leave = (): void => queue.leave();
  queue.enter();
  promise.then(leave, leave);
  return promise;
}

function askLater(ask: () => unknown, bean: BoundBean, queue: Queue): Promise<unknown> {
  return new Promise((resolve, reject) =>
    queue.addCall(() => {
      try {
        const answer = hasStopped(bean) || askPaced(ask, bean);
        // To resolve with the promise itself would take two more turns of the microtask queue.
        if (answer instanceof Promise) answer.then(resolve, reject);
        else resolve(answer);
      } catch (error) {
        reject(error);
      }
    }),
  );
}

/** Asks a rule of each item. The items that are left wait in the queue as one entry. */
export class ItemQuestions implements WaitingLoop {
  readonly depth: number;
  private next = 0;
  private unanswered = 0;
  private havePassed = true;
  private promised: { resolve(havePassed: boolean): void; reject(reason: unknown): void } | undefined;

  constructor(
    private readonly items: readonly unknown[],
    private readonly ask: (item: unknown) => unknown,
    private isSync: boolean,
    private readonly bean: BoundBean,
  ) {
    this.depth = bean.here.depth + 1;
  }

  /** Whether all the items pass, or a promise of that. */
  start(): boolean | Promise<boolean> {
    const hasAskedAll = this.askOn();
    if (hasAskedAll && this.unanswered === 0) return this.havePassed;
    if (!hasAskedAll) this.bean.run.queue?.addLoop(this);
    return new Promise((resolve, reject) => (this.promised = { resolve, reject }));
  }

  resume(): boolean {
    if (hasStopped(this.bean)) this.next = this.items.length;
    try {
      if (!this.askOn()) return false;
      this.resolveIfDone();
    } catch (reason) {
      this.promised?.reject(reason);
    }
    return true;
  }

  /** Asks until the queue is full, and gives whether no item is left. */
  private askOn(): boolean {
    const { items, ask } = this;
    const { queue } = this.bean.run;
    while (this.next < items.length) {
      if (!this.isSync && queue?.isFull()) return false;
      const answer = ask(items[this.next++]);
      if (isThenable(answer)) {
        this.isSync = false;
        this.unanswered++;
        queue?.enter();
        Promise.resolve(answer).then(this.answered, this.rejected);
      } else if (!answer) this.havePassed = false;
    }
    return true;
  }

  private readonly answered = (answer: unknown): void => {
    if (!answer) this.havePassed = false;
    this.unanswered--;
    this.resolveIfDone();
    this.bean.run.queue?.leave();
  };

  private readonly rejected = (reason: unknown): void => {
    this.next = this.items.length;
    this.promised?.reject(reason);
    this.bean.run.queue?.leave();
  };

  private resolveIfDone(): void {
    if (this.unanswered === 0 && this.next === this.items.length) this.promised?.resolve(this.havePassed);
  }
}
