/** The draft of an entity. Only its identity matters here. */
type Draft = object;

/** The objects that transforms have been shown, by the object and the attribute that they will go into. */
type Shown = Map<object, Map<string, object>>;

/** The nested objects that one call makes: where none is stored, where the stored one has another key, or as a copy. */
export class NewObjects {
  private readonly shown: Shown = new Map();
  /** A draft that was made in a trial has its own, since what a choice that fails did to an object must not be written. */
  private readonly shownInTrials = new Map<Draft, Shown | undefined>();
  private readonly all = new WeakSet<object>();

  /** Notes that a draft was made in a trial. */
  isolate(draft: Draft): void {
    this.shownInTrials.set(draft, undefined);
  }

  /**
   * The new object for an attribute: `blank`, unless a transform has been shown another already. What that did to it, as
   * with `row.post.tags.push(tag)`, would be lost if a second one were written.
   */
  under(draft: Draft, parent: object, name: string, blank: object): object {
    const among = this.shownInTrials.has(draft) ? this.shownInTrials.get(draft) : this.shown;
    const shown = among?.get(parent)?.get(name);
    return this.add(shown && Reflect.getPrototypeOf(shown) === Reflect.getPrototypeOf(blank) ? shown : blank);
  }

  /** The same for a transform. */
  show(draft: Draft, parent: object, name: string, blank: object): object {
    const object = this.under(draft, parent, name, blank);
    let among = this.shown;
    if (this.shownInTrials.has(draft))
      this.shownInTrials.set(draft, (among = this.shownInTrials.get(draft) ?? new Map()));
    among.set(parent, (among.get(parent) ?? new Map<string, object>()).set(name, object));
    return object;
  }

  /** Marks an object as new, and gives it. */
  add(object: object): object {
    this.all.add(object);
    return object;
  }

  /** Whether a call that fails throws the object away, so that it does not matter what stays written in it. */
  has(object: object): boolean {
    return this.all.has(object);
  }
}
