import Ajv from "ajv/dist/2020.js";
import { observable } from "mobx";
import { bean, factory, p, SchemaError, urlencoded, validate, validateAsync, ValidationException } from "parambind";
import { toJsonSchema } from "parambind/openapi";
import { describe, expect, it } from "vitest";
import { brief, errors, WALKERS } from "../../packages/core/src/testing/outcome.ts";

const on = (entity, params, options?) => bean(params, { factory: factory({}, () => entity), ...options });
const a = { id: 1, sku: "A", qty: 1 };
const b = { id: 2, sku: "B", qty: 1 };
const stored = () => ({ lines: [{ ...a }, { ...b }] });
const line = bean({ id: p.int(), sku: p.string({ mandatory: true }), qty: p.int({ default: 5 }) });

describe.each(WALKERS)("$walker", ({ compile }) => {
  const bind = (input, schema, options?) => brief(validate(input, schema, { ...options, compile }));
  const editing = (order, options?, row = line) => on(order, { lines: p.list(row, { matchBy: "id", ...options }) });
  function after(lines, options?, call?, row?) {
    const order = stored();
    const result = bind({ lines }, editing(order, options, row), call);
    if (result === order) return order.lines;
    expect(order).toStrictEqual(stored());
    return result;
  }
  const partial = { partial: true };

  describe("matchBy", () => {
    it("writes into the stored row, makes a new one whole, and removes the rest", () => {
      const order = stored();
      const [, second] = order.lines;
      bind({ lines: [{ sku: "C" }, { id: "2", sku: "X" }] }, editing(order));
      expect(order.lines).toStrictEqual([
        { sku: "C", qty: 5 },
        { id: 2, sku: "X", qty: 1 },
      ]);
      expect(order.lines[1]).toBe(second);
    });

    it("lets partial reach stored rows but not new ones, and keeps the rest in their order", () => {
      expect(after([{ sku: "C" }, { id: 2, qty: 9 }], {}, partial)).toEqual([
        a,
        { ...b, qty: 9 },
        { sku: "C", qty: 5 },
      ]);
      expect(after([{ qty: 9 }], {}, partial)).toEqual(errors("lines[0].sku: mandatory"));
      expect(after([{ id: 2, qty: 9 }])).toEqual(errors("lines[0].sku: mandatory"));
    });

    it("takes `missing` over either default", () => {
      expect(after([{ id: 2 }], { missing: "remove" }, partial)).toEqual([b]);
      expect(after([b], { missing: "keep" })).toEqual([a, b]);
      expect([after([]), after([], {}, partial)]).toEqual([[], [a, b]]);
    });

    it("changes nothing for an absent list, unless it is a multiSelect", () => {
      expect(after(undefined)).toEqual([a, b]);
      expect(after(undefined, { multiSelect: true })).toEqual([]);
      expect(after(undefined, { multiSelect: true }, partial)).toEqual([a, b]);
    });

    it("refuses a key that no stored row has, a repeated one and a malformed one", () => {
      expect(after([{ id: 3, sku: "X" }])).toEqual(errors("lines[0]: bean.not.found"));
      expect(after([a, b, { ...a, id: "1" }])).toEqual(errors("lines[2].id: list.not.unique"));
      expect(after([{ id: "x", sku: "X" }])).toEqual(errors("lines[0].id: invalid.format"));
    });

    it("reads a form: a blank key is a new row's, an untouched row is none, and errors keep their index", () => {
      const form = "lines[3].id=1&lines[3].sku=X&lines[5].id=&lines[5].sku=C&lines[7].id=&lines[7].sku=";
      expect(bind(urlencoded(form), editing(stored())).lines).toStrictEqual([
        { ...a, sku: "X" },
        { sku: "C", qty: 5 },
      ]);
      expect(bind(urlencoded("lines[7].id=9&lines[7].sku=X"), editing(stored()))).toEqual(
        errors("lines[7]: bean.not.found"),
      );
      expect(after([{ id: null, sku: "C" }])).toStrictEqual([{ sku: "C", qty: 5 }]);
    });

    it("takes no new row where the key is mandatory", () => {
      const row = line.extend({ id: p.int({ mandatory: true }) });
      expect(after([a, { sku: "C" }], {}, {}, row)).toEqual(errors("lines[1].id: mandatory"));
    });

    it("compares a key as text, by its attribute, and never writes it", () => {
      const order = { lines: [{ key: 7n, n: 1 }] };
      const row = bean({ id: p.string({ attributeName: "key" }), n: p.int() }, { unknown: "reject" });
      expect(bind({ lines: [{ id: "7", n: 2 }] }, editing(order, {}, row)).lines).toEqual([{ key: 7n, n: 2 }]);
    });

    it("shows a row's checks the stored row, and clears its absent checkboxes", () => {
      const seen = [];
      const row = bean(
        { id: p.int(), qty: p.int(), gift: p.checkbox() },
        {
          type: class {},
          expressions: ["bean.sku == 'A'"],
          validator: ({ id, qty }, { original }) => void seen.push([id, qty, original.qty]),
        },
      );
      expect(after([{ id: 1, qty: 3 }], {}, {}, row)).toEqual([{ ...a, qty: 3, gift: false }]);
      expect(seen).toEqual([[1, 3, 1]]);
      expect(after([{ id: 2 }], {}, {}, row)).toEqual(errors("lines[0]: expression.failed"));
    });

    it("checks the list as it will be, kept rows included", () => {
      const c = [{ sku: "C" }];
      expect(after(c, { maxItems: 2 }, partial)).toEqual(errors("lines: list.too.long"));
      expect(after(c, { minItems: 3 }, partial)).toHaveLength(3);
      expect(after([{ sku: "B" }], { unique: "sku" }, partial)).toEqual(errors("lines[0].sku: list.not.unique"));
      expect(after([{ id: 1, sku: "B" }], { unique: "sku" }, partial)).toEqual(errors("lines[0].sku: list.not.unique"));
      const swap = [
        { id: 1, sku: "B" },
        { id: 2, sku: "A" },
      ];
      expect(after(swap, { unique: "sku" }, partial)).toHaveLength(2);
      const limited = (qty) =>
        bind(
          { lines: [{ id: 2, qty }] },
          editing(stored()).with({ expressions: ["sum(bean.lines, .qty) <= 4"] }),
          partial,
        );
      expect([limited(3).lines.length, limited(4)]).toEqual([2, errors(": expression.failed")]);
    });

    it("makes new rows of the row's type, and names the row whose setter refuses", () => {
      class Line {
        id = 1;
        set qty(qty) {
          if (qty > 9) throw new ValidationException("qty", "too.many");
        }
      }
      const order = { lines: [new Line()] };
      const [kept] = order.lines;
      const schema = editing(order, {}, line.with({ type: Line }));
      expect(bind({ lines: [{ sku: "N" }, { ...a, qty: 10 }] }, schema)).toEqual(errors("lines[1].qty: too.many"));
      bind({ lines: [a, { sku: "N" }] }, schema);
      expect([order.lines[0] === kept, order.lines[1] instanceof Line]).toEqual([true, true]);
    });

    it("goes on into the rows of a row, of which a new row has none", () => {
      const parts = p.list(bean({ id: p.int(), n: p.int() }), { matchBy: "id" });
      const order = { box: { lines: [{ id: 1, parts: [{ id: 1, n: 1 }, { id: 2 }] }] } };
      const schema = on(order, {
        box: bean({
          lines: p.list(
            p.lazy(() => bean({ id: p.int(), parts })),
            { matchBy: "id" },
          ),
        }),
      });
      const edit = (row) => bind({ box: { lines: [row] } }, schema, partial);
      expect(edit({ parts: [{ id: 1 }] })).toEqual(errors("box.lines[0].parts[0]: bean.not.found"));
      expect(edit({ id: 1, parts: [{ id: 1, n: 2 }] }).box.lines).toEqual([
        { id: 1, parts: [{ id: 1, n: 2 }, { id: 2 }] },
      ]);
    });

    it("binds a tree whose rows hold their own list", () => {
      const tree = bean({
        id: p.int(),
        n: p.int(),
        kids: p.list(
          p.lazy(() => tree),
          { matchBy: "id" },
        ),
      });
      const root = { kids: [{ id: 1, kids: [{ id: 2, n: 1 }] }] };
      bind(
        { kids: [{ id: 1, kids: [{ id: 2, n: 5 }, { kids: [{ n: 2 }] }] }] },
        tree.with({ factory: factory({}, () => root) }),
      );
      expect(root).toEqual({ kids: [{ id: 1, kids: [{ id: 2, n: 5 }, { kids: [{ n: 2 }] }] }] });
    });

    it("writes what the list's transform sets on a kept row only if the call passes", () => {
      const transform = (rows) => rows.map((row, position) => Object.assign(row, { position }));
      const order = stored();
      const [kept] = order.lines;
      const schema = editing(order, { transform }).extend({ n: p.int() });
      expect([bind({ lines: [b], n: "x" }, schema, partial), order]).toEqual([errors("n: invalid.format"), stored()]);
      expect(bind({ lines: [b] }, schema, partial).lines).toEqual([
        { ...a, position: 0 },
        { ...b, position: 1 },
      ]);
      expect(order.lines[0]).toBe(kept);
    });

    it("takes no rows along from a nested object that is replaced", () => {
      const after = (id, rows) => {
        const user = { order: { id: 1, ...stored() } };
        const order = bean({ id: p.int(), lines: p.list(line, { matchBy: "id" }) });
        return bind({ order: { id, lines: rows } }, on(user, { order }), partial);
      };
      expect(after(1, [{ id: 2, qty: 9 }]).order.lines).toEqual([a, { ...b, qty: 9 }]);
      expect(after(7, [{ id: 2, qty: 9 }])).toEqual(errors("order.lines[0]: bean.not.found"));
      expect(after(7, [{ sku: "C" }]).order).toEqual({ id: 7, lines: [{ sku: "C", qty: 5 }] });
    });

    it("keeps a Set a Set, and MobX's rows observed", () => {
      const order = { lines: new Set(stored().lines) };
      expect(bind({ lines: [{ id: 2, qty: 9 }] }, editing(order), partial).lines).toEqual(
        new Set([a, { ...b, qty: 9 }]),
      );
      const observed = observable(stored());
      const [first] = observed.lines;
      bind({ lines: [{ id: 1, qty: 9 }] }, editing(observed), partial);
      expect([observed.lines[0] === first, first.qty]).toEqual([true, 9]);
    });

    it("throws where it needs a list that was not loaded", () => {
      for (const lines of [undefined, Promise.resolve([])]) {
        expect(() => bind({ lines: [a] }, editing({ lines }))).toThrow(/"lines" was not loaded/);
        expect(() => bind({ lines: [{ sku: "C" }] }, editing({ lines }), partial)).toThrow(/"lines" was not loaded/);
      }
      expect(bind({ lines: [{ sku: "C" }] }, editing({})).lines).toEqual([{ sku: "C", qty: 5 }]);
      expect(bind({ lines: [a] }, editing({ lines: null }))).toEqual(errors("lines[0]: bean.not.found"));
    });

    it("finds no stored row outside an update, so that one schema can also create", () => {
      const create = bean({ lines: p.list(line, { matchBy: "id" }) });
      expect(bind({ lines: [{ id: "", sku: "C" }] }, create)).toStrictEqual({ lines: [{ sku: "C", qty: 5 }] });
      expect(bind({ lines: [a] }, create)).toEqual(errors("lines[0]: bean.not.found"));
    });

    it("reports only the rules of its rows where the factory could not run", () => {
      const schema = editing(stored()).with({ factory: factory({ id: p.int() }, stored) });
      expect(bind({ id: "x", lines: [{ ...a, qty: "x" }] }, schema)).toEqual(
        errors("id: invalid.format", "lines[0].qty: invalid.format"),
      );
    });

    it("waits for an async key, and reports a repeat on the later row", async () => {
      let ticks = 9;
      const slow = async () => {
        for (let tick = (ticks -= 4); tick > 0; tick--) await 0;
      };
      const schema = editing(stored(), {}, line.extend({ id: p.int({ validator: slow }) }));
      expect(brief(await validateAsync({ lines: [a, a] }, schema, { compile }))).toEqual(
        errors("lines[1].id: list.not.unique"),
      );
    });
  });

  describe("unique by a param", () => {
    const rows = (key) => p.list(bean({ key, n: p.int() }), { unique: "key" });

    it("reports each later row, under the index that was sent", () => {
      const form = urlencoded("x[2].key=A&x[4].key=B&x[6].key=A&x[6].n=1&x[8].key=A");
      expect(bind(form, bean({ x: rows(p.string()) }))).toEqual(
        errors("x[6].key: list.not.unique", "x[8].key: list.not.unique"),
      );
    });

    it("compares values, and passes over rows that have none", () => {
      expect(bind([{ key: "1.5" }, { key: "1.50" }], rows(p.decimal()))).toEqual(errors("[1].key: list.not.unique"));
      expect(bind([{ key: "2024-01-01" }, { key: "2024-01-01" }], rows(p.date()))).toEqual(
        errors("[1].key: list.not.unique"),
      );
      expect(bind([{ n: 1 }, { n: 1 }, { key: null }, { key: null }], rows(p.int({ nullable: true })))).toHaveLength(4);
    });

    it("reads the param, whatever becomes of it", () => {
      const twice = [{ key: 1 }, { key: "1" }];
      for (const options of [{ attributeName: "product.id" }, { transient: true }])
        expect(bind(twice, rows(p.int(options)))).toEqual(errors("[1].key: list.not.unique"));
    });
  });
});

describe("the options", () => {
  it.each([
    [() => p.list(p.int(), { matchBy: "id" }), /"matchBy" needs rows that are a bean/],
    [() => p.list(line, { matchBy: "idd" }), /no param "idd". Did you mean "id"\?/],
    [() => p.list(line, { unique: "code" }), /no param "code"/],
    [() => p.list(line.with({ transform: String }), { unique: "sku" }), /Move that to the list/],
    [() => p.list(line, { missing: "keep" }), /"missing" needs "matchBy"/],
    [() => p.list(line, { matchBy: "id", missing: "drop" }), /"remove"/],
    [() => p.list(on({}, { id: p.int() }), { matchBy: "id" }), /Remove their "factory"/],
    [() => p.list(bean({ id: p.list(p.int()) }), { matchBy: "id" }), /a single value/],
    [() => p.list(bean({ id: p.int({ default: 1 }) }), { matchBy: "id" }), /"default"/],
  ])("say what to write: %#", (make, message) => {
    expect(make).toThrow(SchemaError);
    expect(make).toThrow(message);
  });

  it("are described: a stored row has its key, and a new one may have null for it", () => {
    const schema = on({}, { lines: p.list(line, { matchBy: "id", missing: "keep", minItems: 2 }) });
    const accepts = new Ajv({ strict: false }).compile(toJsonSchema(schema));
    const rows = [a, { sku: "C" }, { id: null, sku: "C" }, { id: 1 }, { id: "x", sku: "C" }, {}];
    expect(rows.map((row) => accepts({ lines: [row] }))).toEqual([true, true, true, false, false, false]);
  });
});
