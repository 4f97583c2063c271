// The same hundred schemas, written with parambind and with Zod, as the source of one module each.

/** Fields that applications have, each as [parambind, Zod]. `n` makes types differ from schema to schema. */
const FIELDS = [
  () => ["p.string({ mandatory: true, maxLength: 80 })", "z.string().max(80)"],
  () => ["p.string({ maxLength: 500 })", "z.string().max(500).optional()"],
  () => ["p.email({ mandatory: true })", "z.email()"],
  () => ["p.int({ mandatory: true, minValue: 1 })", "z.int().min(1)"],
  () => ["p.int({ default: 20, maxValue: 100 })", "z.int().max(100).default(20)"],
  () => ["p.number({ nullable: true })", "z.number().nullable().optional()"],
  () => ["p.boolean()", "z.boolean().optional()"],
  () => ["p.uuid({ mandatory: true })", "z.uuid()"],
  () => ["p.date()", "z.coerce.date().optional()"],
  () => ["p.url()", "z.url().optional()"],
  (n) => [`p.enum(["new${n}", "paid", "sent"], { mandatory: true })`, `z.enum(["new${n}", "paid", "sent"])`],
  () => ["p.list(p.string(), { maxItems: 10 })", "z.array(z.string()).max(10).optional()"],
  () => [
    "p.string({ mandatory: true, transform: (text) => text.length })",
    "z.string().transform((text) => text.length)",
  ],
  () => [
    'p.string({ validator: (text) => text !== "admin" })',
    'z.string().refine((text) => text !== "admin").optional()',
  ],
];

const LIBRARIES = {
  parambind: {
    side: 0,
    header: 'import { bean, p, parse } from "parambind";',
    object: (fields) => `bean({ ${fields} })`,
    nested: (fields) => `bean({ ${fields} }, { mandatory: true })`,
    rows: (fields) => `p.list(bean({ ${fields} }), { mandatory: true })`,
    parse: (schema) => `parse(input, ${schema})`,
  },
  Zod: {
    side: 1,
    header: 'import { z } from "zod";',
    object: (fields) => `z.object({ ${fields} })`,
    nested: (fields) => `z.object({ ${fields} })`,
    rows: (fields) => `z.array(z.object({ ${fields} }))`,
    parse: (schema) => `${schema}.parse(input)`,
  },
};

export const NAMES = Object.keys(LIBRARIES);

/** A module of `count` schemas, each with 12 fields, an object of 4 and rows of 4. Every field of every value is read. */
export function sourceOf(name, count) {
  const { side, header, object, nested, rows, parse } = LIBRARIES[name];
  const schemas = Array.from({ length: count }, (_, n) => {
    const namesOf = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${n}_${index}`);
    const [own, inner, row] = [namesOf("field", 12), namesOf("inner", 4), namesOf("cell", 4)];
    const fields = (names, first) =>
      names.map((field, index) => `${field}: ${FIELDS[(first + index) % FIELDS.length](n)[side]}`).join(", ");
    const reads = [...own, ...inner.map((field) => `address.${field}`), ...row.map((field) => `lines[0]?.${field}`)];
    return `
      export const schema${n} = ${object(`${fields(own, n)}, address: ${nested(fields(inner, n + 3))}, lines: ${rows(fields(row, n + 7))}`)};
      export function use${n}(input: unknown): unknown[] {
        const value = ${parse(`schema${n}`)};
        return [${reads.map((path) => `value.${path}`).join(", ")}];
      }`;
  });
  return [header, ...schemas].join("\n");
}
