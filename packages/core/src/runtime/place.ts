import { shortened, type Step } from "../model/key-path.ts";
import type { Node } from "./node.ts";

/** The `original` of a bean whose object cannot be had, since the params that identify it have failed. */
export const UNAVAILABLE: object = Object.freeze({});

/** Where in the input the engine is. A path is built from it only for an error. */
export class Place {
  declare readonly parent: Place | undefined;
  /** The bean, list or map that is read here; `undefined` for one of a list's or a map's items. */
  declare readonly node: Node | undefined;
  /** The index or key of an item. */
  declare readonly step: Step | undefined;
  /** Its position among its siblings, which orders errors. */
  declare readonly order: number;
  /** The length of its path. */
  declare readonly depth: number;
  /** The object that the bean here gives the application's code as `context.original`, if it has one of its own. */
  declare original: object | undefined;

  constructor(parent: Place | undefined, node: Node | undefined, step: Step | undefined, order: number, depth: number) {
    this.parent = parent;
    this.node = node;
    this.step = step;
    this.order = order;
    this.depth = depth;
    this.original = undefined;
  }

  /** The place inside a bean, a list or a map. */
  enter(node: Node): Place {
    return new Place(this, node, undefined, node.order, this.depth + node.steps.length);
  }

  /** The place of one item. */
  item(step: Step, order: number): Place {
    return new Place(this, undefined, step, order, this.depth + 1);
  }

  /** `context.original` here: that of the nearest bean that has one. */
  nearestOriginal(): object | undefined {
    let { original, parent }: Place = this;
    for (; parent && !original; parent = parent.parent) original = parent.original;
    return original;
  }

  /** Whether `context.original` is unavailable here. The call has then failed, and no code that may read it runs. */
  lacksOriginal(): boolean {
    return this.nearestOriginal() === UNAVAILABLE;
  }

  /** This place and those around it, innermost first. */
  outwards(): Place[] {
    const places: Place[] = [this];
    for (let place = this.parent; place; place = place.parent) places.push(place);
    return places;
  }

  /** Its steps, with each of a map's keys passed through `spell`. */
  steps(spell: (key: string) => string = String): Step[] {
    const { parent, node, step } = this;
    const steps = parent?.steps(spell) ?? [];
    if (step === undefined) steps.push(...(node?.steps ?? []));
    else steps.push(typeof step === "string" ? spell(step) : step);
    return steps;
  }

  /** The path of an error at `steps` from here. */
  path(steps: readonly Step[]): Step[] {
    return this.steps(shortened).concat(steps);
  }
}

/** The place that holds the root. */
export const OUTSIDE: Place = new Place(undefined, undefined, undefined, 0, 0);
