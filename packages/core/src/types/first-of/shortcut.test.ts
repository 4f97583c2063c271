import fc from "fast-check";
import { bean, defineType, p, urlencoded, validate } from "parambind";
import { expect, it } from "vitest";
import { flattened } from "../../../../../test/support/schemas.ts";
import { holds } from "../../../../../test/support/seeded.ts";
import { outcomeOf } from "../../testing/outcome.ts";

const CHOICES = [
  p.boolean(),
  p.checkbox(),
  p.checkbox({ mandatory: true }),
  p.int({ minValue: 1 }),
  p.int({ validator: (n) => n % 2 === 0, transform: (n) => -n }),
  p.number(),
  p.decimal({ scale: 1 }),
  p.date(),
  p.dateTime(),
  p.enum(["a", "1"]),
  p.string({ maxLength: 1 }),
  p.string({ trim: true }),
  p.file(),
  p.map(p.int()),
  p.list(p.int()),
  p.json(p.int()),
  bean({ a: p.int() }),
  bean({ a: p.int({ mandatory: true }) }),
];

const single = fc.constantFrom(
  0,
  1,
  2,
  1.25,
  true,
  null,
  "",
  " ",
  "1",
  " 2",
  "a",
  "on",
  "2024-03-05",
  "2024-03-05T00:00:00",
  "undefined",
);
const sent = fc.oneof(single, fc.array(single, { maxLength: 3 }), fc.dictionary(fc.constantFrom("a", "0"), single));
const options = fc.record({
  read: fc.constantFrom(undefined, "form", "json", "value"),
  limits: fc.constantFrom(undefined, { depth: 1 }),
  compile: fc.boolean(),
});

it("decides each choice as its trial would", async () => {
  const choices = fc.array(fc.constantFrom(...CHOICES), { minLength: 1, maxLength: 4 });
  const property = fc.property(choices, sent, fc.boolean(), options, (params, x, isForm, given) => {
    const input = isForm
      ? urlencoded(
          flattened(x, true, "x")
            .map((pair) => new URLSearchParams([pair]))
            .join("&"),
        )
      : { x };
    // What a p.lazy stands for is always tried.
    const tried = params.map((param) => p.lazy(() => param));
    const [short, long] = [params, tried].map((all) => validate(input, bean({ x: p.firstOf(all) }), given));
    expect(short).toEqual(long);
  });
  await holds("the shortcuts of firstOf", property, 2000);
});

it("leaves a choice its further spellings", () => {
  const schema = bean({ x: p.firstOf([p.int(), p.date()]) });
  expect(outcomeOf({ x: "2024-03-05T00:00:00" }, schema)).toEqual({ x: new Date("2024-03-05") });
});

it("asks a custom type's conversion once for each walker", () => {
  const asked = [];
  const word = defineType({ name: "word", convert: (text) => (asked.push(text), text) });
  expect(outcomeOf({ x: "a" }, bean({ x: p.firstOf([p.int(), word()]) }))).toEqual({ x: "a" });
  expect(asked).toEqual(["a", "a"]);
});
