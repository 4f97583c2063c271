import { bean, factory, p, validate } from "parambind";
import { locales } from "parambind/locales";
import { toJsonSchema } from "parambind/openapi";
import { expect, it } from "vitest";

const row = bean({ id: p.int(), sku: p.string({ mandatory: true }) });
const stored = factory({}, () => ({ rows: [{ id: 1, sku: "A" }] }));
const order = bean({ rows: p.list(row, { matchBy: "id", unique: "sku" }) }, { factory: stored });

it.each([
  [[{ sku: "B" }, { sku: "B" }], "en", "rows[1].sku is already used in another row"],
  [[{ id: 1 }, { id: 1 }], "de", "rows[1].id wird bereits in einer anderen Zeile verwendet"],
])("says that a repeated value is in another row", (rows, locale, message) => {
  const result = validate({ rows }, order, { partial: true, locale, catalogues: locales });
  expect(result).toMatchObject({ errors: [{ code: "list.not.unique", message }] });
});

it("refuses a key that a condition could hide", () => {
  const hidden = row.extend({ id: p.int({ when: "locals.isAdmin" }) });
  expect(() => p.list(hidden, { matchBy: "id" })).toThrow('Put its "when" on the list');
});

it("describes a row once where a new one and a stored one take the same", () => {
  expect(toJsonSchema(order).properties.rows.items).toEqual({
    type: "object",
    properties: { id: { anyOf: [{ type: "integer" }, { type: "null" }] }, sku: { type: "string" } },
    required: ["sku"],
  });
});

it.each([
  [p.date(), "2024-01-02", "2024-01-02"],
  [p.dateTime(), "2024-01-02T09:30:00Z", "2024-01-02T09:30:00Z"],
  [p.time(), "09:30", "09:30"],
])("finds a row whose key is stored as the text that a client sends: %#", (at, storedKey, sentKey) => {
  const rota = { rows: [{ at: storedKey, who: "Ann" }] };
  const rows = p.list(bean({ at, who: p.string() }), { matchBy: "at" });
  const result = validate({ rows: [{ at: sentKey, who: "Bo" }] }, bean({ rows }, { factory: factory({}, () => rota) }));
  expect(result).toMatchObject({ ok: true, value: { rows: [{ at: storedKey, who: "Bo" }] } });
});

it("never matches a transformed key by the text that was sent", () => {
  const rows = p.list(bean({ id: p.string({ transform: (id) => `row-${id}` }) }), { matchBy: "id" });
  const schema = bean({ rows }, { factory: factory({}, () => ({ rows: [{ id: "7" }] })) });
  expect(validate({ rows: [{ id: "7" }] }, schema)).toMatchObject({ errors: [{ code: "bean.not.found" }] });
});
