import type { Step } from "../../model/key-path.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";

interface Known {
  readonly sent: unknown;
  readonly outcome: unknown;
}

/**
 * What each nested `firstOf` of a call came to, by path. Each choice of an outer one may bind it
 * again, so without memory each level would double the work.
 */
export class Memo {
  private readonly byNode = new Map<Node, Map<number, Known>>();
  /** A path's number, by its last step and the number of the rest. As text, every path would repeat a long key. */
  private readonly paths = new Map<Step, Map<number, number>>();
  private count = 0;

  /** The outcome on what was sent for a param at a place, from `judge` if there is none yet. */
  of(node: Node, sent: unknown, at: Place, judge: () => unknown): unknown {
    const byPath = this.byNode.get(node) ?? new Map<number, Known>();
    this.byNode.set(node, byPath);
    const path = at.steps().reduce<number>((rest, step) => this.numberOf(rest, step), 0);
    const known = byPath.get(path);
    // Spellings are merged, and JSON text is parsed, into a new object for each choice.
    if (known && (known.sent === sent || (typeof sent === "object" && typeof known.sent === "object")))
      return known.outcome;
    const outcome = judge();
    byPath.set(path, { sent, outcome });
    return outcome;
  }

  private numberOf(rest: number, step: Step): number {
    let numbers = this.paths.get(step);
    if (numbers === undefined) this.paths.set(step, (numbers = new Map<number, number>()));
    let number = numbers.get(rest);
    if (number === undefined) numbers.set(rest, (number = ++this.count));
    return number;
  }
}
