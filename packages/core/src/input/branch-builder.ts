import { Branch, type Shape } from "./branch.ts";
import type { Hop, Route } from "./routes.ts";

/** The branch under a hop, which is made if need be, and keeps a value that was there. */
function forked(branch: Branch, { slot, step, shape }: Hop): Branch {
  const there = branch.get(slot, step);
  if (there instanceof Branch) return there;
  const inner = new Branch(shape, there === undefined ? undefined : [there]);
  branch.set(slot, step, inner);
  return inner;
}

/** Takes the values of one input where their routes lead. */
export class Courier {
  declare readonly root: Branch;
  /** Where the last value went. The next cell of a row goes there too. */
  declare private holder: string;
  declare private branch: Branch;

  constructor(shape: Shape) {
    this.root = this.branch = new Branch(shape);
    this.holder = "";
  }

  deliver({ hop, holder, appends }: Route, value: unknown): void {
    if (hop === undefined) return;
    if (holder !== this.holder) {
      this.holder = holder;
      this.branch = this.branchAt(hop.previous);
    }
    const { branch } = this;
    const sent = appends && !Array.isArray(value) ? [value] : value;
    if (branch.get(hop.slot, hop.step) === undefined) branch.set(hop.slot, hop.step, sent);
    else (forked(branch, hop).whole ??= []).push(sent);
  }

  private branchAt(hop: Hop | undefined): Branch {
    return hop === undefined ? this.root : forked(this.branchAt(hop.previous), hop);
  }
}
