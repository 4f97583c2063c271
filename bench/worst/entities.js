// The costliest requests for 10,000 entities, by what those are made of and by what the schema does with them.
import { bean, factory, p, ValidationException } from "parambind";
import { fields, many } from "./bodies.js";

const COUNT = 10_000;
const ATTRIBUTES = fields(12, p.int());
const STORED = fields(12, 0);

/** A bean for the object that `load` gives. */
export const loaded = (params, load, options) => bean(params, { factory: factory({}, async () => load()), ...options });

/** `COUNT` times the row `sent`, for a list of `rowOf()`. */
const rows = (status, rowOf, options, sent = fields(12, 1)) => ({
  status,
  schema: () => bean({ a: p.list(rowOf()) }, options),
  body: () => JSON.stringify({ a: many(COUNT, () => sent) }),
});

const written = (load) => rows(200, () => loaded(ATTRIBUTES, load));

/** The root's transform gets the written entities, and refuses them after a wait. */
const REFUSING = { transform: () => Promise.reject(new ValidationException("", "invalid.value")) };

const undone = (load) => rows(400, () => loaded(ATTRIBUTES, load), REFUSING);

function withNested(status, count) {
  const load = () => Object.fromEntries(many(count, (index) => [`f${index}`, { n: 0 }]));
  return rows(status, () => loaded(fields(count, bean({ n: p.int() })), load), REFUSING, fields(count, { n: 1 }));
}

/** Loads an entity with an accessor for each of `stored`. `keep` gives it their values, and `valuesOf` finds those. */
function withAccessors(stored, keep, valuesOf) {
  const prototype = {};
  for (const name of Object.keys(stored))
    Object.defineProperty(prototype, name, {
      get() {
        return valuesOf(this)[name];
      },
      set(value) {
        valuesOf(this)[name] = value;
      },
    });
  return () => {
    const row = Object.create(prototype);
    keep(row, { ...stored });
    return row;
  };
}

/** The values lie in one property, as Sequelize and Mongoose keep them. */
const withSetters = (stored) =>
  withAccessors(
    stored,
    (row, values) => (row.values = values),
    (row) => row.values,
  );

const hidden = new WeakMap();
const withPrivateState = withAccessors(
  STORED,
  (row, values) => hidden.set(row, values),
  (row) => hidden.get(row),
);

/** An order whose lines lead back to it, and so to one another. Their `f0` is a setter with no getter. */
function orderOf(count) {
  class Order {
    currency = "EUR";
  }
  class Line {
    set f0(value) {
      this.hash = `H(${value})`;
    }
  }
  const order = new Order();
  order.lines = many(count, (id) => Object.assign(new Line(), STORED, { id, order }));
  return order;
}

/** A bean for each line of one order in turn. */
function line(options) {
  const { lines } = orderOf(COUNT);
  let next = 0;
  return loaded(ATTRIBUTES, () => lines[next++ % COUNT], options);
}

const READS_PARENT = { transform: (one) => Object.assign(one, { currency: one.order.currency }) };

function sameOrder() {
  const order = orderOf(1000);
  return loaded({ lines: p.list(bean({ id: p.int() }), { matchBy: "id", missing: "keep" }) }, () => order);
}

const ITEMS = many(3000, (index) => index);
const PARTS = many(300, (id) => ({ id }));

/** Its getters hand out copies of what it keeps in private. */
class Basket {
  #items = ITEMS;
  #parts = PARTS;
  #qty = 0;
  get items() {
    return [...this.#items];
  }
  get parts() {
    return this.#parts.map((part) => ({ ...part }));
  }
  get qty() {
    return this.#qty;
  }
  set qty(value) {
    this.#qty = value;
  }
  count() {
    return this.#items.length;
  }
}

const basket = new Basket();

/** Rows that each write a `qty` into what `load` gives, after their transform has done `use` with it. */
function used(status, load, use) {
  const options = use && { transform: (one) => (use(one), one) };
  return rows(status, () => loaded({ qty: p.int() }, load, options), {}, { qty: 1 });
}

export const entityRequests = {
  "entities with many attributes": written(() => ({})),
  "entities with many stored attributes": written(() => ({ ...STORED })),
  "entities with setters": written(withSetters(STORED)),
  "entities with private state": written(withPrivateState),
  "entities with a setter that has no getter": rows(200, line),
  "entities whose transforms read their parent": rows(200, () => line(READS_PARENT)),
  "entities in a firstOf whose transforms read their parent": rows(200, () => p.firstOf([p.int(), line(READS_PARENT)])),
  "entities that are all one, with a stored list": rows(413, sameOrder, {}, { lines: [] }),
  "entities with nested objects that are undone": withNested(400, 3),
  "entities with nested objects, past the limit": withNested(413, 6),
  "entities that are undone": undone(() => ({ ...STORED })),
  "entities of 50 setters that are undone": undone(withSetters(fields(50, 0))),
  "entities whose getters make copies": used(413, () => new Basket()),
  "entities that are all one, whose transforms call a method": used(
    413,
    () => basket,
    (one) => one.count(),
  ),
  "entities that are all one, whose transforms read a copy": used(
    413,
    () => basket,
    (one) => one.parts,
  ),
  "entities whose transforms change a copy": used(
    413,
    () => new Basket(),
    (one) => one.items.reverse(),
  ),
  "entities whose transforms add to a stored list": used(
    200,
    () => ({ log: many(50, (at) => ({ at })) }),
    (one) => one.log.push({}),
  ),
};
