import { PastLimit } from "../input/limits.ts";

/** Counts the values that a call binds, and ends it past `limits.values`. */
export class ValueCount {
  /** How many have been bound since it began. */
  own = 0;

  /** `before` is the number that were bound before this count began. */
  constructor(
    private readonly most: number,
    private before: number,
  ) {}

  add(values: number): void {
    if (this.before + (this.own += values) > this.most) throw new PastLimit("values", this.most);
  }

  /** The count of a trial, which is added to this one only if the trial passes. */
  trial(): ValueCount {
    return new ValueCount(this.most, this.before + this.own);
  }

  /** Makes this the count of a new trial of `outer`. */
  restart(outer: ValueCount): void {
    this.before = outer.before + outer.own;
    this.own = 0;
  }

  adopt(trial: ValueCount): void {
    this.add(trial.own);
  }
}
