// Runs the rows of the tables in docs/recipes/zod.md, as they are written there, against Zod.
import { isDeepStrictEqual } from "node:util";
import { bean, p, validateAsync } from "parambind";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { textOf } from "../support/docs.ts";

const blanks = ["", " "];
const plainTexts = [
  ...["a", "b", "A", "ab", "abc", "abcd", " a ", "a,b", "a,,b", "Straße", "😀", "😀😀", "YWJj"],
  ...["0", "1", "2", "-1", "+1", "007", "1.5", "1e3", "0x10", "9007199254740993"],
  ...["true", "false", "TRUE", "yes", "no", "on", "off", "y", "enabled"],
];
const formats = [
  ...["ann@example.org", "Ann+x@mail.example.org", "ann@example", "ann@@example.org", "åse@example.org"],
  ...["https://example.org/a?b=c#d", "http://localhost:3000", "http://192.0.2.1", "ftp://example.org", "example.org"],
  ...["https://example.org/a b", "javascript:alert(1)", "mailto:ann@example.org"],
  ...[
    "3f2504e0-4f89-41d3-9a0c-0305e82c3301",
    "3F2504E0-4F89-11D3-9A0C-0305E82C3301",
    "3f2504e04f8941d39a0c0305e82c3301",
  ],
  ...["00000000-0000-0000-0000-000000000000", "3f2504e0-4f89-41d3-0a0c-0305e82c3301"],
  ...["192.0.2.1", "192.0.2.256", "192.0.02.1", "192.0.2.0/24", "192.0.2.0/33", "2001:db8::1", "::", "2001:db8::/32"],
  ...["2024-02-29", "2023-02-29", "2024-2-9", "2024-02-29T10:00:00Z", "2024-02-29T10:00:00.123+01:00"],
  ...["2024-02-29T10:00:00", "2024-02-29T24:00:00Z", "09:30", "09:30:15", "24:00:00", "09:30:15.5"],
];
const others = [
  ...[0, 1, 2, 4, 5, 6, 10, -1, 1.5, 2 ** 53 - 1, 2 ** 53, true, false],
  ...[[], [1], [1, 2], [1, 2, 3], [1, "a"], ["a", 1], ["1"], [null], [[1]]],
  ...[{}, { a: 1 }, { a: "1" }, { a: null }, { b: 2 }, { a: 1, b: 2 }, { a: 2, b: 1 }, { a: 1, c: [null] }],
  ...[{ type: "a" }, { type: "a", b: 2 }, { type: "A" }, { type: "b" }],
];
const files = [
  new File(["abc"], "a.txt", { type: "text/plain" }),
  new File(["abcd"], "a.txt", { type: "text/plain" }),
  new File(["abc"], "a.png", { type: "image/png" }),
];
const values = [...plainTexts, ...formats, ...others];

const TRIED = {
  "Absent and null": { inputs: [undefined, null, ...blanks, ...values], options: { read: "json" } },
  "Text from a query or a form": { inputs: [...blanks, ...plainTexts], options: {} },
};

const evaluate = (code) => new Function("z", "p", "bean", `return ${code};`)(z, p, bean);
const codeIn = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, code]) => code);

const tables = textOf("docs/recipes/zod.md")
  .split(/^#+ /m)
  .map((section) => ({
    heading: section.slice(0, section.indexOf("\n")),
    rows: [...section.matchAll(/^\| `(.+?)` +\| `(.+?)` +\|(.*)\|$/gm)].map(([, theirs, ours, differences]) => ({
      theirs,
      ours,
      differences: codeIn(differences).map(evaluate),
    })),
  }))
  .filter(({ rows }) => rows.length > 0);

const REFUSED = Symbol("refused");

it("finds every row", () => {
  expect(tables.flatMap(({ rows }) => rows)).toHaveLength(textOf("docs/recipes/zod.md").match(/^\| `/gm).length);
});

describe.each(tables)("$heading", ({ heading, rows }) => {
  it.each(rows)("$ours does as $theirs, except where the table says", async ({ theirs, ours, differences }) => {
    const { inputs, options } = TRIED[heading] ?? {
      inputs: theirs.startsWith("z.file") ? [...files, ...values] : values,
      options: { read: "json" },
    };
    const [zod, schema] = [z.object({ field: evaluate(theirs) }), bean({ field: evaluate(ours) })];
    const [differing, taken] = [[], []];
    for (const field of inputs) {
      const input = field === undefined ? {} : { field };
      const [expected, result] = [await zod.safeParseAsync(input), await validateAsync(input, schema, options)];
      if (!isDeepStrictEqual(expected.success ? expected.data : REFUSED, result.ok ? result.value : REFUSED)) {
        differing.push(field);
      } else if (result.ok) taken.push(field);
    }
    expect(differing).toEqual(inputs.filter((input) => differences.some((one) => isDeepStrictEqual(one, input))));
    expect(differing).toHaveLength(differences.length);
    expect(taken).not.toEqual([]);
  });
});
