/** An object as it would be with bound values in it. The object itself is not touched. */
import { isPlain } from "@parambind/expressions/internal";
import { isRecord, type Named } from "../../model/values.ts";
import { descriptorOf, hasSetter, isMapLike, isPrivate } from "./access.ts";
import { isTransient, nestingAt, receiverOf, type Nesting } from "./nesting.ts";
import { relatedAt } from "./orms.ts";

/** What the overlays of one call share. */
export interface Overlays {
  /** The bound values have been written, so getters can be asked on the objects themselves. */
  isWritten: boolean;
  /** What all the beans of the call will write into an object, once that is known. */
  planned?: (object: object) => ReadonlyMap<string, { readonly value: unknown }> | undefined;
  /** Counts the reads of what is stored rather than bound. */
  storedReads: number;
  /** Counts the answers of getters that may be different after the write. */
  staleReads: number;
}

/** The state of a call that has read and written nothing yet. */
export function noOverlays(): Overlays {
  return { isWritten: false, storedReads: 0, staleReads: 0 };
}

/** Is told what the application's code does with an overlay, or with the nested ones that it gives. */
export interface Observer {
  /** What has been set under a path of attributes. */
  edited(path: readonly string[]): { readonly value: unknown } | undefined;
  set(path: readonly string[], value: unknown): void;
  /** A part of the stored object is handed out, and may be changed in place. */
  handOut(path: readonly string[], value: unknown): void;
  /** The object to show where `parent` gets a new one, such as `blank`. */
  newObject(parent: object, name: string, blank: object): object;
  /** A method is about to run on the stored object itself. */
  call(path: readonly string[], base: object): void;
}

const TOP: readonly string[] = [];
const bases = new WeakMap<object, object>();

/** The object under an overlay, or `undefined` for anything else. */
export function baseOf(value: object): object | undefined {
  return bases.get(value);
}

function missesPrivateField(error: unknown): boolean {
  return error instanceof TypeError && /private|receiver|not a \w+ object/i.test(error.message);
}

/** Whether a getter works its value out, unlike the pair of accessors that stands for a column. */
function isComputed(base: object, name: string | symbol, { set, enumerable }: PropertyDescriptor): boolean {
  // MobX gives a computed value a setter, but does not list it.
  return set === undefined || (!enumerable && Object.hasOwn(base, name));
}

class Overlay implements ProxyHandler<Named> {
  // The target is a blank, since a proxy may not differ from a frozen one.
  readonly view: Named = new Proxy({}, this);
  /** What has been set on it. */
  private added: Map<string | symbol, unknown> | undefined;
  private boundReads = 0;
  private transientReads = 0;

  constructor(
    private readonly base: object,
    private readonly bound: Named,
    private readonly nesting: Nesting,
    private readonly call: Overlays,
    private readonly observer: Observer | undefined,
    private readonly path: readonly string[],
  ) {
    bases.set(this.view, base);
  }

  get(_: Named, name: string | symbol): unknown {
    const edit = typeof name === "string" ? this.observer?.edited([...this.path, name]) : undefined;
    if (edit) return edit.value;
    if (this.added?.has(name) && !this.call.isWritten) return this.added.get(name);
    if (this.isBound(name)) return this.boundValue(String(name));
    this.call.storedReads++;
    if (isMapLike(this.base)) return this.entry(this.base, name);
    const planned = typeof name === "string" && !this.call.isWritten && this.call.planned?.(this.base)?.get(name);
    const value = planned ? planned.value : this.storedValue(name);
    if (typeof value === "function" && name !== "constructor" && !Object.hasOwn(this.base, name))
      return (...args: unknown[]) => this.invoke((receiver) => Reflect.apply(value, receiver, args));
    if (typeof name === "string") this.observer?.handOut([...this.path, name], value);
    return value;
  }

  set(_: Named, name: string | symbol, value: unknown): boolean {
    if (typeof name === "string") this.observer?.set([...this.path, name], value);
    (this.added ??= new Map()).set(name, value);
    return true;
  }

  /** An attribute may be a pair of accessors, which `delete` would leave, so it is set to `undefined`. */
  deleteProperty(target: Named, name: string | symbol): boolean {
    return !this.has(target, name) || this.set(target, name, undefined);
  }

  has(_: Named, name: string | symbol): boolean {
    return this.isListed(name) || name in this.base;
  }

  ownKeys(): (string | symbol)[] {
    return [...new Set([...Reflect.ownKeys(this.base), ...Object.keys(this.bound), ...(this.added?.keys() ?? [])])];
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.base);
  }

  getOwnPropertyDescriptor(target: Named, name: string | symbol): PropertyDescriptor | undefined {
    const enumerable = this.isListed(name) || Reflect.getOwnPropertyDescriptor(this.base, name)?.enumerable;
    if (enumerable === undefined) return undefined;
    return { value: this.get(target, name), enumerable, writable: true, configurable: true };
  }

  private isBound(name: string | symbol): boolean {
    return typeof name === "string" && Object.hasOwn(this.bound, name);
  }

  private isListed(name: string | symbol): boolean {
    return this.isBound(name) || this.added?.has(name) || (isMapLike(this.base) && this.base.has(name));
  }

  private boundValue(name: string): unknown {
    const { base, nesting, call, observer, path } = this;
    const value = this.bound[name];
    this.boundReads++;
    if (isTransient(nesting, name)) this.transientReads++;
    const inner = nestingAt(nesting, name, value);
    if (inner === undefined || !isPlain(value)) return value;
    const stored = relatedAt(base, name);
    const found = receiverOf(inner, stored, value);
    const receiver = observer && found && found !== stored ? observer.newObject(base, name, found) : found;
    return receiver && new Overlay(receiver, value, inner, call, observer, [...path, name]).view;
  }

  private storedValue(name: string | symbol): unknown {
    const { base, call } = this;
    const descriptor = descriptorOf(base, name);
    if (descriptor?.get === undefined) return Reflect.get(base, name, call.isWritten ? base : this.view);
    const { boundReads, transientReads } = this;
    const answer = this.askOverlay(descriptor.get, name);
    // A transient param is never written, so only the overlay can answer for a getter that reads one.
    if (call.isWritten) return answer && this.transientReads > transientReads ? answer.value : Reflect.get(base, name);
    const mayMissSetter = (): boolean =>
      this.boundReads === boundReads && Object.keys(this.bound).some((bound) => hasSetter(base, bound));
    if (isComputed(base, name, descriptor) && (!answer || mayMissSetter())) call.staleReads++;
    return answer ? answer.value : Reflect.get(base, name);
  }

  /** Runs a getter on the overlay, so that it sees the bound values, unless it needs the object itself. */
  private askOverlay(getter: () => unknown, name: string | symbol): { readonly value: unknown } | undefined {
    const isNeeded = !this.call.isWritten || Object.keys(this.bound).some((bound) => isTransient(this.nesting, bound));
    if (!isNeeded || isPrivate(getter)) return undefined;
    try {
      return { value: Reflect.get(this.base, name, this.view) };
    } catch (error) {
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  }

  /** Runs a method on the overlay. Only the object itself has its `#private` fields. */
  private invoke(method: (receiver: object) => unknown): unknown {
    const { base, view, observer, path } = this;
    if (this.call.isWritten) return method(base);
    try {
      const { storedReads } = this.call;
      const result = method(view);
      // It may have gone from instance to instance, further than a snapshot does, as Mongoose's `ownerDocument()` does.
      if (this.call.storedReads > storedReads && isRecord(result) && !isPlain(result)) observer?.handOut(path, result);
      return result;
    } catch (error) {
      if (!missesPrivateField(error)) throw error;
    }
    observer?.call(path, base);
    const result = method(base);
    observer?.handOut(path, result);
    return result === base ? view : result;
  }

  /** A Map shows its entries as attributes, and its methods work on a copy that holds the bound ones too. */
  private entry(map: Map<unknown, unknown>, name: string | symbol): unknown {
    const { observer, path, view } = this;
    observer?.handOut(path, map);
    if (name === "set") return (key: string, value: unknown) => Object.assign(view, { [key]: value });
    const isMethod = typeof Reflect.get(Map.prototype, name, new Map()) === "function";
    if (map.has(name) && !isMethod) return map.get(name);
    if (name === "delete" || name === "clear") return map[name].bind(map);
    const entries = new Map(map);
    for (const key of [...Object.keys(this.bound), ...(this.added?.keys() ?? [])])
      entries.set(key, this.get(view, key));
    const value: unknown = Reflect.get(entries, name);
    return typeof value === "function" && name !== "constructor" ? value.bind(entries) : value;
  }
}

/** `base` as it would be with `bound` written into it. */
export function overlay(base: object, bound: Named, nesting: Nesting, call: Overlays, observer?: Observer): Named {
  return new Overlay(base, bound, nesting, call, observer, TOP).view;
}
