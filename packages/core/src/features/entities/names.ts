/** Above this length, a list gets an index. A transform can set as many attributes as the client sent keys in a map. */
const LONGEST_SEARCHED = 64;

/** The names of some attributes of one object, each once. A short list takes a third of a Set's memory. */
export class Names {
  private positions: Map<string, number> | undefined = undefined;

  constructor(readonly all: string[]) {}

  /** The position of a name, or -1. */
  indexOf(name: string): number {
    const { all } = this;
    if (all.length <= LONGEST_SEARCHED) return all.indexOf(name);
    return (this.positions ??= new Map(all.map((one, position) => [one, position]))).get(name) ?? -1;
  }

  /** Adds a name, and gives whether it was new. */
  add(name: string): boolean {
    if (this.indexOf(name) >= 0) return false;
    this.positions?.set(name, this.all.length);
    this.all.push(name);
    return true;
  }
}
