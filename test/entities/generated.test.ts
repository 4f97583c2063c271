import fc from "fast-check";
import { configure, observable } from "mobx";
import { bean, factory, p, validateAsync, ValidationException } from "parambind";
import { expect, it } from "vitest";
import { holds } from "../support/seeded.ts";

configure({ enforceActions: "never" });

const NAMES = ["a", "b", "c"];

class Base {
  #fields = {};
  static fieldsOf(object) {
    return object.#fields;
  }
}
const weak = new WeakMap();

/** Where an attribute keeps its value: each gives the object and the key. */
const STORES = {
  backing: (self, name) => [self, `_${name}`],
  record: (self, name) => [self.values, name],
  private: (self, name) => [Base.fieldsOf(self), name],
  weakMap: (self, name) => [weak.get(self), name],
  mobx: (self, name) => [self.observed, name],
};
const HIDDEN = ["private", "weakMap"];

/** What a setter stores, given the new value and the old one. */
const SETTERS = {
  verbatim: (to) => to,
  hashing: (to) => to + 100,
  capping: (to) => Math.min(to, 4),
  oneWay(to, from) {
    if (to < from) throw new ValidationException("", "no.way.back");
    return to;
  },
  picky(to) {
    if (to === 3) throw new ValidationException("", "not.three");
    return to;
  },
};

const number = fc.integer({ min: 0, max: 6 });
const attributes = fc.record({
  store: fc.constantFrom("plain", ...Object.keys(STORES)),
  setter: fc.constantFrom("verbatim", ...Object.keys(SETTERS)),
  logs: fc.boolean(),
  initial: number,
});
const designs = fc.record({
  a: attributes,
  b: attributes,
  c: attributes,
  prefs: fc.constantFrom("object", "map", "json", "tracked"),
  proxied: fc.boolean(),
  resetsB: fc.boolean(),
});

/** Whether the setter of `a` changes `b` too. Every row then sends `b`, so that the last write is its own. */
const resetsB = (design) => design.resetsB && design.b.setter === "verbatim";

/** An entity of that design, and what an ORM that tracks changes would save of its `prefs`. */
function entityOf(design) {
  class Entity extends Base {
    values = {};
    observed = observable({ a: 0, b: 0, c: 0 });
    log = [];
    changed = new Set();
  }
  const slot = (self, name) => STORES[design[name].store]?.(self, name) ?? [self, name];
  const read = (self, name) => Reflect.get(...slot(self, name));
  const define = (name, accessor) => Object.defineProperty(Entity.prototype, name, accessor);
  define("total", {
    get() {
      return NAMES.reduce((sum, name) => sum + (read(this, name) % 100), 0);
    },
  });
  for (const name of NAMES.filter((name) => design[name].store !== "plain"))
    define(name, {
      get() {
        return read(this, name);
      },
      set(to) {
        if (design[name].logs) this.log.push(name);
        Reflect.set(...slot(this, name), SETTERS[design[name].setter](to, read(this, name)));
        if (name === "a" && resetsB(design)) Reflect.set(...slot(this, "b"), 0);
      },
    });
  if (design.prefs === "json" || design.prefs === "tracked") {
    const [pack, unpack] = design.prefs === "json" ? [JSON.stringify, JSON.parse] : [Object, Object];
    define("prefs", {
      get() {
        return unpack(this.values.prefs);
      },
      set(to) {
        if (JSON.stringify(pack(to)) !== JSON.stringify(this.values.prefs)) this.changed.add("prefs");
        this.values.prefs = pack(to);
      },
    });
  }

  const target = new Entity();
  const mayBeProxied = NAMES.every((name) => design[name].store !== "private");
  const noteChange = (...write) => target.changed.add(write[1]) && Reflect.set(...write);
  const entity = design.proxied && mayBeProxied ? new Proxy(target, { set: noteChange }) : target;
  weak.set(entity, {});
  for (const name of NAMES) Reflect.set(...slot(entity, name), design[name].initial);
  entity.prefs = design.prefs === "map" ? new Map(Object.entries({ x: 0, y: 9 })) : { x: 0, y: 9 };
  entity.changed.clear();

  const isTracked = entity !== target || design.prefs === "json" || design.prefs === "tracked";
  const prefs = () => (design.prefs === "map" ? Object.fromEntries(entity.prefs) : { ...entity.prefs });
  return {
    entity,
    saved: () => (isTracked && !entity.changed.has("prefs") ? { x: 0, y: 9 } : prefs()),
    state: () => [
      NAMES.map((name) => entity[name]),
      prefs(),
      [...entity.log],
      [...entity.changed],
      Object.keys(entity),
    ],
  };
}

const rows = fc.record({ a: number, b: number, c: number, prefs: fc.record({ x: number }) }, { requiredKeys: [] });
const calls = fc.record({
  rows: fc.array(rows, { minLength: 1, maxLength: 2 }),
  limit: fc.integer({ min: 6, max: 18 }),
  transforms: fc.boolean(),
  end: fc.constantFrom("passes", "passes", "passes", "bad param", "refused at last", "dry run"),
  compile: fc.boolean(),
});

it("writes all or nothing, whatever an entity is made of", async () => {
  const seen = { passed: 0, failed: 0, threw: 0 };
  const property = fc.asyncProperty(designs, calls, async (design, { rows, limit, transforms, end, compile }) => {
    const { entity, saved, state } = entityOf(design);
    const before = state();
    if (resetsB(design)) for (const sent of rows) sent.b ??= 5;
    const row = bean(
      { a: p.int(), b: p.int(), c: p.int(), "prefs.x": p.int() },
      {
        factory: factory({}, async () => entity),
        expressions: [`bean.total <= ${limit}`],
        transform: transforms ? (one) => (one.log.push("transform"), one) : undefined,
      },
    );
    const transform = async () => {
      if (end === "refused at last") throw new ValidationException("", "refused");
    };
    const input = { rows, code: end === "bad param" ? "x" : "1" };
    const schema = bean({ rows: p.list(row), code: p.int() }, { transform });
    const result = await validateAsync(input, schema, { compile, write: end !== "dry run" }).catch((error) => error);

    if (result instanceof Error) {
      seen.threw++;
      const changed = NAMES.filter((name, at) => entity[name] !== before[0][at]);
      expect(changed).not.toEqual([]);
      for (const name of changed) {
        expect(result.message).toMatch(new RegExp(`stay written: .*"rows\\[\\d]\\.${name}"`));
        expect([...HIDDEN, "mobx"]).toContain(design[name].store);
        expect(["hashing", "oneWay", "capping", "picky"]).toContain(design[name].setter);
      }
    } else if (!result.ok || end === "dry run") {
      seen.failed++;
      expect(state()).toEqual(before);
    } else {
      seen.passed++;
      expect(entity.total).toBeLessThanOrEqual(limit);
      for (const sent of rows) {
        if (sent.prefs) expect(saved()).toEqual({ ...sent.prefs, y: 9 });
        for (const name of NAMES.filter((name) => name in sent)) {
          const { store, setter } = design[name];
          expect(entity[name]).toBe(store === "plain" ? sent[name] : SETTERS[setter](sent[name], 0));
        }
      }
    }
  });
  await holds("all or nothing", property, 1000);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
