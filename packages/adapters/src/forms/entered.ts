/** What a form's inputs hold, as a tree that follows their names. */
import { indexOf, isBlank, type Step } from "@parambind/core/internal";

/** What is entered under one name, and under the names that continue it. */
export class Entered {
  texts: string[] = [];
  /** A file or a password was given here, which a new page cannot hold. */
  isLost = false;
  /** The input was blank when the form of a stored object was first drawn. */
  wasBlank = false;
  /** Nobody has seen it yet, so it starts with its defaults. */
  isNew = false;
  children = new Map<string, Entered>();

  /** What is entered further down. It is made if there is nothing. */
  at(steps: readonly Step[]): Entered {
    return steps.reduce<Entered>((holder, step) => {
      const child = holder.children.get(String(step)) ?? Object.assign(new Entered(), { isNew: holder.isNew });
      holder.children.set(String(step), child);
      return child;
    }, this);
  }

  /** Whether nothing is entered here, not even a blank. */
  get isEmpty(): boolean {
    return this.texts.length === 0 && this.children.size === 0;
  }

  /** Whether any text in it is not blank. */
  get isFilled(): boolean {
    return !this.texts.every(isBlank) || [...this.children.values()].some((child) => child.isFilled);
  }

  /** Gives each text of a repeated name an index, as binding does: `t[0]=a&t=b` becomes `t[0]=a&t[1]=b`. */
  index(): void {
    if (this.texts.every(isBlank) && this.texts.length < 2) return;
    let next = (this.indexes().at(-1) ?? -1) + 1;
    for (const text of this.texts.splice(0)) this.at([next++]).texts.push(text);
  }

  /** The steps to each innermost place in it. */
  paths(): string[][] {
    if (this.children.size === 0) return [[]];
    return [...this.children].flatMap(([step, child]) => child.paths().map((steps) => [step, ...steps]));
  }

  /** The indexes of its items, in order. */
  indexes(): number[] {
    return Array.from(this.children.keys(), indexOf)
      .filter((index) => index >= 0)
      .sort((a, b) => a - b);
  }
}
