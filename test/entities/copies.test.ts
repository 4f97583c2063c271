import mongoose from "mongoose";
import { bean, factory, p, validate, ValidationException } from "parambind";
import { describe, expect, it } from "vitest";
import { brief, errors } from "../../packages/core/src/testing/outcome.ts";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const refuse = () => {
  throw new ValidationException("", "refused");
};

const ITEMS = many(3000, (index) => index);
const PARTS = many(200, (id) => ({ id }));
const PAST_LIMIT = { status: 413, errors: [{ code: "limit.exceeded", params: { limit: "entities", max: 10_000 } }] };

class Basket {
  #items = ITEMS;
  #qty = 0;
  log = [];
  get items() {
    return [...this.#items];
  }
  set items(items) {
    this.#items = items;
  }
  get qty() {
    return this.#qty;
  }
  set qty(qty) {
    this.#qty = qty;
  }
  count() {
    return this.#items.length;
  }
}

/** It has no getter, so only its method makes copies. */
class Kit {
  #parts = PARTS;
  items = ITEMS;
  qty = 0;
  log = [];
  parts() {
    return this.#parts.map((part) => ({ ...part }));
  }
}

/** Its getters read properties, so they are not called for an attribute that is not written. */
class OpenBasket {
  _items = ITEMS;
  _parts = PARTS;
  qty = 0;
  log = [];
  get items() {
    return [...this._items];
  }
  set items(items) {
    this._items = items;
  }
  get parts() {
    return this._parts.map((part) => ({ ...part }));
  }
}

/** Binds one row for each of `baskets`. Its transform does `use`, and then writes into the log in place. */
function bind(baskets, { use, sent = { qty: 1 }, entities = 10_000, ...options }) {
  const row = bean(
    { qty: p.int(), items: p.list(p.int()) },
    {
      factory: factory({ id: p.int() }, ({ id }) => baskets[id]),
      transform: use && ((one) => (use(one), one.log.push("seen"), one)),
    },
  );
  const rows = baskets.map((_, id) => ({ id, ...sent }));
  return validate(rows, p.list(row, options), { limits: { entities } });
}

const each = (Kind) => (count) => many(count, () => new Kind());
const same = (Kind) => (count) => Array(count).fill(new Kind());
const changed = (baskets) => baskets.filter((one) => one.qty !== 0 || one.log.length > 0 || one.items.length !== 3000);

describe.each([
  ["a getter of private state beside a setter", each(Basket), {}],
  ["the getter of an attribute that is written", each(OpenBasket), { sent: { items: [1] } }],
  ["a getter of private state beside a method", same(Basket), { use: (one) => one.count() }],
  ["a getter, for a transform that changes them", each(OpenBasket), { use: (one) => one.items.reverse() }],
  ["a getter of an entity that every row names", same(OpenBasket), { use: (one) => one.parts }],
  ["a method of an entity that every row names", same(Kit), { use: (one) => one.parts() }],
])("copies that come from %s", (_, basketsOf, how) => {
  it("end the call past two million values, with nothing changed", () => {
    const baskets = basketsOf(800);
    expect(bind(baskets, how)).toMatchObject(PAST_LIMIT);
    expect(changed(baskets)).toEqual([]);
  });

  it("pass below that, however low `limits.entities` is", () => {
    const baskets = basketsOf(20);
    expect(bind(baskets, { ...how, entities: 20 }).ok).toBe(true);
    expect(changed(baskets)).toHaveLength(20);
  });
});

it("allows more copies with a higher `limits.entities`", () => {
  expect(bind(each(Basket)(800), { entities: 20_000 }).ok).toBe(true);
});

it("does not count the stored objects inside a copy", () => {
  const history = many(100, (at) => ({ at }));
  const baskets = many(1500, () => Object.assign(new Basket(), { items: history }));
  expect(bind(baskets, {}).ok).toBe(true);
});

it("does not count what transforms only read, and still undoes what they change", () => {
  const baskets = each(OpenBasket)(800);
  const use = (one) => one.items.length;
  expect(brief(bind(baskets, { use, transform: refuse }))).toEqual(errors(": refused"));
  expect(changed(baskets)).toEqual([]);
});

it("ends the call even if a transform catches what its entity throws", () => {
  function use(one) {
    try {
      return one.count();
    } catch {
      return 0;
    }
  }
  expect(bind(same(Basket)(800), { use })).toMatchObject(PAST_LIMIT);
});

it("leaves no change on thousands of Mongoose documents, where only the undo is one that Mongoose notes", () => {
  const Post = new mongoose.Mongoose().model("Post", new mongoose.Schema({ tags: [String], notes: Object }));
  const posts = many(2000, () => Post.hydrate({ tags: ["a"], notes: many(10, (at) => ({ at })) }));
  const row = bean(
    {},
    {
      factory: factory({ id: p.int() }, ({ id }) => posts[id]),
      transform: (one) => (one.notes, (one.tags.length = 0), one),
    },
  );
  const rows = posts.map((_, id) => ({ id }));
  expect(brief(validate(rows, p.list(row, { validator: () => "refused" })))).toEqual(errors(": refused"));
  expect(posts.filter((post) => post.isModified() || post.tags.length !== 1)).toHaveLength(0);
});

it("tells two arrays apart by their named properties too", () => {
  const entity = {};
  const page = p.int({ transform: (total) => Object.assign(["a"], { total }) });
  const schema = p.list(bean({ page }, { factory: factory({}, () => entity) }));
  expect(brief(validate([{ page: 1 }, { page: 2 }], schema))).toEqual(errors("[1].page: value.repeated"));
  expect(validate([{ page: 1 }, { page: 1 }], schema).ok).toBe(true);
});
