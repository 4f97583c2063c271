/** What a schema expects under one name. It tells a flat key where its value goes. */
export interface Shape {
  /** How many slots a branch of this shape starts with. */
  readonly size: number;
  /** The slot of a step, or -1 where it is kept by name. */
  slotOf(step: string): number;
  /** The shape under a step, or `undefined` for a step that the schema does not declare. */
  inner(step: string): Shape | undefined;
  /** The step that a slot stands for. */
  stepOf(slot: number): string;
  /** The declared steps that are `step` in another case, if there are any. */
  spellings?(step: string): readonly string[] | undefined;
}

/** The shape that keeps everything by name, for where a schema cannot tell in advance what it will read. */
export const OPEN: Shape = { size: 0, slotOf: () => -1, inner: () => OPEN, stepOf: String };

/** `OPEN` for an input's own keys. Digits there are names, where under a name they may spell an array. */
export const TOP_LEVEL: Shape = { ...OPEN };

/** Slots may skip this many indexes. A longer jump is kept by name, so that `id[999999999]` costs nothing. */
const WIDEST_GAP = 8;

/** All that flat keys sent under one name: `a=1&a[b]=2` gives `a` a branch with one whole value and one step. */
export class Branch {
  declare readonly shape: Shape;
  declare readonly slots: unknown[];
  /** Values sent under the name itself, in order. */
  declare whole: unknown[] | undefined;
  /** Steps that have no slot. Most branches have at most one, and a pair is a fifth of a Map's size. */
  declare named: [string, unknown] | Map<string, unknown> | undefined;

  constructor(shape: Shape, whole?: unknown[]) {
    const slots = new Array<unknown>(shape.size);
    // A hole would be read from Object.prototype.
    for (let slot = 0; slot < slots.length; slot++) slots[slot] = undefined;
    this.shape = shape;
    this.slots = slots;
    this.whole = whole;
    this.named = undefined;
  }

  /** So that `isRecord` does not take it for the client's object. */
  get [Symbol.toStringTag](): string {
    return "Branch";
  }

  get(slot: number, step: string): unknown {
    return slot >= 0 && slot < this.slots.length ? this.slots[slot] : this.named && this.byName(step);
  }

  set(slot: number, step: string, sent: unknown): void {
    if (slot >= 0 && slot < this.slots.length) this.slots[slot] = sent;
    else this.grow(slot, step, sent);
  }

  /** Each step with what was sent under it. Whole values are not looked into. */
  entries(): [string, unknown][] {
    const { slots, named } = this;
    const byName = named instanceof Map ? Array.from(named) : named ? [named] : [];
    if (slots.length === 0) return byName;
    const entries: [string, unknown][] = [];
    for (let slot = 0; slot < slots.length; slot++)
      if (slots[slot] !== undefined) entries.push([this.shape.stepOf(slot), slots[slot]]);
    return named ? entries.concat(byName) : entries;
  }

  /** All that was sent, whole or under a step. `undefined` marks an empty slot. */
  values(): readonly unknown[] {
    const { slots, whole, named } = this;
    if (!whole && !named) return slots;
    return slots.concat(whole ?? [], named instanceof Map ? Array.from(named.values()) : [named?.[1]]);
  }

  private byName(step: string): unknown {
    const { named } = this;
    if (named instanceof Map) return named.get(step);
    return named?.[0] === step ? named[1] : undefined;
  }

  private grow(slot: number, step: string, sent: unknown): void {
    const { slots, named } = this;
    if (named === undefined && slot >= 0 && slot <= slots.length + WIDEST_GAP) {
      while (slots.length < slot) slots.push(undefined);
      slots.push(sent);
    } else if (named instanceof Map) named.set(step, sent);
    else if (named === undefined || named[0] === step) this.named = [step, sent];
    else this.named = new Map([named, [step, sent]]);
  }
}
