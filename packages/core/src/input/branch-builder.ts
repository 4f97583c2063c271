import { appended } from "./arrays.ts";
import { Branch, type Shape } from "./branch.ts";
import type { RouteStep, Route } from "./routes.ts";

/** The branch under a step, which is made if need be, and keeps a value that was there. */
function forked(branch: Branch, { slot, step, shape }: RouteStep): Branch {
  const there = branch.get(slot, step);
  if (there instanceof Branch) return there;
  const inner = new Branch(shape, there === undefined ? undefined : [there]);
  branch.set(slot, step, inner);
  return inner;
}

/** Takes the values of one input where their routes lead. */
export class BranchBuilder {
  declare readonly root: Branch;
  /** Where the last value went. The next cell of a row goes there too. */
  declare private holder: string;
  declare private branch: Branch;

  constructor(shape: Shape) {
    this.root = this.branch = new Branch(shape);
    this.holder = "";
  }

  deliver({ last, holder, appends }: Route, value: unknown): void {
    if (last === undefined) return;
    if (holder !== this.holder) {
      this.holder = holder;
      this.branch = this.branchAt(last.previous);
    }
    const { branch } = this;
    const sent = appends ? appended(value) : value;
    if (branch.get(last.slot, last.step) === undefined) branch.set(last.slot, last.step, sent);
    else (forked(branch, last).whole ??= []).push(sent);
  }

  private branchAt(last: RouteStep | undefined): Branch {
    return last === undefined ? this.root : forked(this.branchAt(last.previous), last);
  }
}
