/** A list or a map that has items left to bind. */
export interface WaitingLoop {
  readonly depth: number;
  /** Binds items until the queue is full again. It gives `true` once it has none left. */
  resume(): boolean;
}

/**
 * Holds the application's async code to the option `concurrency`. A list of 10,000 rows waits here as one entry, and
 * binds its next row only when a place is free.
 */
export class Queue {
  private running = 0;
  private calls: (() => void)[] = [];
  private nextCall = 0;
  /** The last one goes first: the deepest, so that a row is finished before another is begun. */
  private readonly loops: WaitingLoop[] = [];

  constructor(private most: number) {}

  isFull(): boolean {
    return this.running >= this.most;
  }

  /** Takes a place, for code that has returned a promise. */
  enter(): void {
    this.running++;
  }

  /** Frees a place, and hands it on. */
  leave(): void {
    this.running--;
    while (!this.isFull()) if (!this.startCall() && !this.resumeLoop()) return;
  }

  /** Runs `call`, which must not throw, when a place is free. */
  addCall(call: () => void): void {
    this.calls.push(call);
  }

  /** Starts nothing more. */
  close(): void {
    this.most = 0;
  }

  addLoop(loop: WaitingLoop): void {
    const { loops } = this;
    const position = loops.findLastIndex(({ depth }) => depth < loop.depth) + 1;
    // Nearly every loop comes and goes at the end, where `splice` is the slow way.
    if (position === loops.length) loops.push(loop);
    else loops.splice(position, 0, loop);
  }

  private startCall(): boolean {
    const call = this.calls[this.nextCall];
    if (call === undefined) return false;
    // `shift` takes linear time on a long array.
    if (++this.nextCall * 2 > this.calls.length) [this.calls, this.nextCall] = [this.calls.slice(this.nextCall), 0];
    call();
    return true;
  }

  private resumeLoop(): boolean {
    const { loops } = this;
    const loop = loops.at(-1);
    if (!loop?.resume()) return loop !== undefined;
    if (loops.at(-1) === loop) loops.pop();
    else loops.splice(loops.lastIndexOf(loop), 1);
    return true;
  }
}
