/** The nested objects that one call makes, where none is stored or the stored one has another key. */
export class NewObjects {
  /** Those that transforms have been shown, by the object and the attribute that they will go into. */
  private readonly shown = new Map<object, Map<string, object>>();
  private readonly all = new Set<object>();

  /**
   * The new object for an attribute: `blank`, unless a transform has been shown another already. What that did to it, as
   * with `row.post.tags.push(tag)`, would be lost if a second one were written.
   */
  under(parent: object, name: string, blank: object): object {
    const shown = this.shown.get(parent)?.get(name);
    const object = shown && Reflect.getPrototypeOf(shown) === Reflect.getPrototypeOf(blank) ? shown : blank;
    this.all.add(object);
    return object;
  }

  /** The same for a transform. */
  show(parent: object, name: string, blank: object): object {
    const object = this.under(parent, name, blank);
    this.shown.set(parent, (this.shown.get(parent) ?? new Map<string, object>()).set(name, object));
    return object;
  }

  /** Counts in an object that a new one's constructor has made. */
  add(object: object): void {
    this.all.add(object);
  }

  /** Whether a call that fails throws the object away, so that it does not matter what stays written in it. */
  has(object: object): boolean {
    return this.all.has(object);
  }
}
