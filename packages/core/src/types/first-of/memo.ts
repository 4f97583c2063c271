import type { Step } from "../../model/key-path.ts";
import type { Node } from "../../runtime/node.ts";
import type { Place } from "../../runtime/place.ts";

interface Known {
  readonly node: Node;
  readonly sent: unknown;
  readonly outcome: unknown;
  /** What is known of other params at the same path. */
  readonly other: Known | undefined;
}

/** One path, in a tree of them. Each choice makes its own places for a path, and they all lead here. */
class Path {
  private known: Known | undefined = undefined;
  /** Most paths go on in one way or none, and a map for each would double the memory. */
  private first: Path | undefined = undefined;
  private others: Map<Step, Path> | undefined = undefined;

  constructor(private readonly step: Step) {}

  /** The outcome that is kept for a param and what was sent for it. */
  recall(node: Node, sent: unknown): unknown {
    for (let known = this.known; known; known = known.other) {
      // Spellings are merged, and JSON text is parsed, into a new object for each choice.
      const isSame = known.sent === sent || (typeof sent === "object" && typeof known.sent === "object");
      if (known.node === node && isSame) return known.outcome;
    }
    return undefined;
  }

  /** Keeps an outcome, and gives it. */
  keep(node: Node, sent: unknown, outcome: unknown): unknown {
    this.known = { node, sent, outcome, other: this.known };
    return outcome;
  }

  under(step: Step): Path {
    this.first ??= new Path(step);
    if (this.first.step === step) return this.first;
    let path = (this.others ??= new Map<Step, Path>()).get(step);
    if (path === undefined) this.others.set(step, (path = new Path(step)));
    return path;
  }

  /** Forgets every path that goes on from this one. */
  prune(): void {
    this.first = this.others = undefined;
  }
}

/**
 * What each nested `firstOf` of a call came to, by path. Each choice of an outer one may bind it
 * again, so without memory each level would double the work.
 */
export class Memo {
  private readonly root = new Path("");
  /** The latest place at each depth, and its path. The next one is mostly right inside one of these. */
  private readonly latestPlaces: Place[] = [];
  private readonly latestPaths: Path[] = [];

  /** Forgets all that is known inside a param, once no choice can bind that again. It then dies young, which is cheap. */
  forget(node: Node, at: Place): void {
    node.steps.reduce((path, name) => path.under(name), this.pathOf(at)).prune();
  }

  /** What is known at a place. */
  pathOf(place: Place): Path {
    const { parent, node, step, depth } = place;
    if (parent === undefined) return this.root;
    if (parent.depth === depth) return this.pathOf(parent);
    const latest = this.latestPlaces[depth] === place && this.latestPaths[depth];
    if (latest) return latest;
    let path = this.pathOf(parent);
    if (step !== undefined) path = path.under(step);
    else for (const name of node?.steps ?? []) path = path.under(name);
    this.latestPlaces[depth] = place;
    return (this.latestPaths[depth] = path);
  }
}
