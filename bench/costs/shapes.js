// Inputs that grow with `n`: the order form, and shapes that are awkward for a parser. Each gives [input, schema, code].
import { bean, p, urlencoded } from "parambind";
import { orderSchema } from "../throughput/schemas.js";
import { order, orderForm, times, toWire } from "../throughput/workloads.js";

const orders = orderSchema(100_000);
const rows = (n) => ({ ...order(0, 0), items: times(n, (row) => order(row % 5000, 1).items[0]) });
const one = (param) => bean({ x: param });
const [list, text, any] = [one(p.list(p.int(), { unique: true })), one(p.string()), one(p.any())];
const [number, bigint, decimal, email] = [one(p.number()), one(p.bigint()), one(p.decimal()), one(p.email())];
const uniqueRows = one(p.list(bean({ a: p.int() }), { unique: true }));
const either = p.firstOf([
  bean({ next: p.lazy(() => either), a: p.int({ mandatory: true }) }),
  bean({ next: p.lazy(() => either), b: p.int() }),
]);
const eithers = one(p.list(either));
const chain = (depth) => (depth === 0 ? { b: 1 } : { next: chain(depth - 1), b: 1 });
const form = (pairs) => urlencoded(pairs.join("&"));

/** Name -> [the smallest n, n => [input, schema, the first error's code]]. */
export const shapes = {
  "order rows, as a form": [50, (n) => [urlencoded(toWire(orderForm(rows(n)))), orders]],
  "order rows, as a flat map": [50, (n) => [orderForm(rows(n)), orders]],
  "order rows, as JSON": [50, (n) => [rows(n), orders]],
  "order rows, in reverse": [
    50,
    (n) => [
      form(
        toWire(orderForm(rows(n)))
          .split("&")
          .reverse(),
      ),
      orders,
    ],
  ],
  "a run of `[` in a key": [10_000, (n) => [form([`x${"[".repeat(n)}=1`]), text]],
  "a run of `%` in a value": [10_000, (n) => [form([`x=${"%".repeat(n)}`]), text]],
  "keys with no `=`": [100, (n) => [form(times(n, (i) => `k${i}`)), text]],
  "one key, repeated": [100, (n) => [form(times(n, () => "x=same")), text]],
  "keys 30 steps deep": [100, (n) => [form(times(n, (i) => `x.k${i}${".a".repeat(28)}=1`)), any]],
  "`unique` numbers": [100, (n) => [{ x: times(n, String) }, list]],
  "`unique` rows": [100, (n) => [{ x: times(n, (a) => ({ a })) }, uniqueRows]],
  "a list of errors": [100, (n) => [{ x: times(n, () => "x") }, list, "invalid.format"]],
  "digits of a number": [10_000, (n) => [{ x: `0.${"3".repeat(n)}` }, number]],
  "digits of a bigint": [10_000, (n) => [{ x: "9".repeat(n) }, bigint, "invalid.format"]],
  "digits of a decimal": [10_000, (n) => [{ x: `0.${"3".repeat(n)}` }, decimal, "invalid.format"]],
  "characters of an email": [10_000, (n) => [{ x: `${"a.".repeat(n / 2)}@example.org` }, email, "invalid.format"]],
  "`firstOf`, 25 deep": [10, (n) => [{ x: times(n, () => chain(25)) }, eithers]],
  "past `keys`": [50_000, (n) => [urlencoded("k=1&".repeat(n)), text, "limit.exceeded"]],
  "past `depth`": [50_000, (n) => [form([`x${".a".repeat(n)}=1`]), any, "limit.exceeded"]],
  "past `items`": [50_000, (n) => [{ x: Array(n).fill(1) }, list, "limit.exceeded"]],
};
