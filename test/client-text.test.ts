// What SECURITY.md promises of the text that a client sent.
import { bean, factory, jsonText, p, urlencoded, validate } from "parambind";
import { formOf, renderForm, submit } from "parambind/forms";
import { locales } from "parambind/locales";
import { expect, it } from "vitest";

const SECRET = "4111111111";

it.each(["en", ...Object.keys(locales)])("repeats no value in a built-in error, in %s", (locale) => {
  const row = bean({ id: p.int() });
  const cases = [
    ...[
      "email",
      "url",
      "uuid",
      "ip",
      "int",
      "bigint",
      "number",
      "decimal",
      "boolean",
      "date",
      "dateTime",
      "time",
      "file",
    ].map((type) => [p[type](), `${SECRET}x`]),
    [p.string({ minLength: 20, match: "[a-z]+" }), SECRET],
    [p.string({ validator: () => false }), SECRET],
    [p.int({ maxValue: 1, lessThan: 2, multipleOf: 2 }), SECRET],
    [p.decimal({ scale: 0 }), `0.${SECRET}`],
    [p.enum(["a"]), SECRET],
    [p.int(), [SECRET, "1"]],
    [p.list(p.int(), { unique: true, maxItems: 1 }), [SECRET, SECRET]],
    [p.list(row, { matchBy: "id" }), [{ id: SECRET }]],
    [p.union("type", { a: row }), { type: SECRET }],
    [p.firstOf([p.boolean(), p.date()]), SECRET],
    [p.json(p.any()), `{${SECRET}`],
    [p.file({ accepts: "png", maxFileSize: 1 }), new File([SECRET], SECRET, { type: `text/${SECRET}` })],
    [bean({}, { factory: factory({ id: p.int() }, () => null) }), { id: SECRET }],
    [bean({ id: p.int() }, { expressions: ["bean.id < 1"] }), { id: SECRET }],
  ];
  const options = { locale, catalogues: locales, allErrors: true };
  const results = cases.map(([param, value]) => validate({ value }, bean({ value: param }), options));
  results.push(validate(jsonText(`{"id": x${SECRET}}`), row, options));

  expect(results.filter(({ ok }) => ok)).toEqual([]);
  expect(JSON.stringify(results)).not.toContain(SECRET);
});

it("escapes what a client sent, and what is stored, wherever a form shows it", async () => {
  const markup = `"'></textarea></script><img src=x>`;
  const schema = bean(
    {
      line: p.string({ default: markup, validator: (text) => text }),
      note: p.string({ multiline: true }),
      qty: p.int(),
      size: p.enum(["S", "M"]),
      tags: p.list(p.string(), { multiSelect: true }),
      stock: p.map(p.int()),
      rows: p.list(bean({ id: p.string(), sku: p.string() }), { matchBy: "id" }),
    },
    { unknown: "reject" },
  );
  const names = ["line", "note", "qty", "size", "tags", `stock[${markup}]`, "rows[0][id]", "rows[0][sku]", markup];
  const posted = await submit(urlencoded(String(new URLSearchParams(names.map((name) => [name, markup])))), schema);
  const value = { line: markup, note: markup, tags: [markup], stock: { [markup]: 1 }, rows: [{ id: markup }] };

  for (const form of [posted, formOf(schema, { value })]) {
    const html = renderForm(form, { hidden: { token: markup } });
    expect(html).toContain("&#60;img src=x&#62;");
    expect(html).not.toContain("<img");
    // Inside the embedded JSON a quote ends nothing.
    expect(html.replace(/<script.*<\/script>/s, "")).not.toContain(`"'`);
  }
});
