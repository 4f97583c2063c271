import { bean, factory, p, sources, urlencoded } from "parambind";
import { describe, expect, it } from "vitest";
import { errors, outcomeOf } from "../../testing/outcome.ts";

const line = bean({ sku: p.string({ mandatory: true }), gift: p.checkbox(), scan: p.file(), tags: p.list(p.string()) });
const order = bean({ lines: p.list(line) });
const pen = { sku: "PEN", gift: false };
const FORM = { read: "form" };
const file = new File(["x"], "a.txt");
const fileList = (...files) => ({ ...files, length: files.length, [Symbol.toStringTag]: "FileList" });

describe("without read, only a form has untouched rows", () => {
  it.each([
    ["an array", { lines: [{ sku: "" }, { sku: "PEN" }] }, "lines[0].sku: mandatory"],
    ["an object of indexes", { lines: { 3: { sku: " " } } }, "lines[3].sku: mandatory"],
    ["an array beside flat keys", { lines: [{ sku: "" }], "lines[1][sku]": "PEN" }, "lines[0].sku: mandatory"],
    ["an array, as blank text", { lines: ["", { sku: "PEN" }] }, "lines[0]: invalid.format"],
    ["an object of indexes, as blank text", { lines: { 0: "" } }, "lines[0]: invalid.format"],
    ["an array, as an array of blanks", { lines: [[""]] }, "lines[0]: invalid.format"],
  ])("checks a blank row in %s", (_, input, error) => {
    expect(outcomeOf(input, order)).toEqual(errors(error));
    expect(outcomeOf(input, bean({ lines: p.list(line, { multiSelect: true }) }))).toEqual(errors(error));
    expect(outcomeOf(input, bean({ lines: p.list(p.lazy(() => line)) }))).toEqual(errors(error));
    expect(outcomeOf(input, order, FORM).lines.filter(({ sku }) => sku !== "PEN")).toEqual([]);
  });

  it.each(["lines[0][sku]=&lines[1][sku]=PEN", "lines[0]=&lines[1][sku]=PEN", "lines=&lines[]=&lines[1][sku]=PEN"])(
    "leaves the untouched row out of %s",
    (text) => {
      const entries = new URLSearchParams(text);
      for (const form of [urlencoded(text), entries, Object.fromEntries(entries)])
        expect(outcomeOf(form, order)).toEqual({ lines: [pen] });
    },
  );

  it("refuses blank text for a row of a map, which only a form leaves out", () => {
    const schema = bean({ lines: p.map(line) });
    expect(outcomeOf({ lines: { a: "" } }, schema)).toEqual(errors("lines.a: invalid.format"));
    expect(outcomeOf({ lines: { a: "" } }, schema, FORM)).toEqual({ lines: {} });
    expect(outcomeOf(urlencoded("lines[a]="), schema)).toEqual({ lines: {} });
  });

  it("keeps a blank row whose params are all optional", () => {
    expect(outcomeOf([{ note: "" }, { n: "" }], p.list(bean({ note: p.string(), n: p.int() })))).toEqual([
      { note: "" },
      {},
    ]);
  });

  it("checks the rows of a union, of JSON in a form's field, and of a section that holds nothing else", () => {
    const payments = p.list(p.union("kind", { card: bean({}) }));
    expect(outcomeOf([{ kind: "" }], payments)).toEqual(errors("[0].kind: mandatory"));
    expect(outcomeOf(urlencoded('data={"lines":[{"sku":""}]}'), bean({ data: p.json(order) }))).toEqual(
      errors("data.lines[0].sku: mandatory"),
    );
    expect(outcomeOf({ order: { lines: [{ sku: "" }] } }, bean({ order }))).toEqual(
      errors("order.lines[0].sku: mandatory"),
    );
  });

  it("checks a map's objects, and still leaves out a blank optional bean", () => {
    expect(outcomeOf({ a: { sku: "" } }, p.map(line))).toEqual(errors("a.sku: mandatory"));
    expect(outcomeOf(urlencoded("a[sku]="), p.map(line))).toEqual({});
    expect(outcomeOf({ line: { sku: "", tags: [""] } }, bean({ line }))).toEqual({});
  });

  it("counts a null or an unticked box as filled in", () => {
    expect(outcomeOf(urlencoded("lines[0][sku]=&lines[0][gift]=0"), order)).toEqual(errors("lines[0].sku: mandatory"));
    expect(outcomeOf({ line: { sku: null } }, bean({ line }))).toEqual(errors("line.sku: mandatory"));
  });
});

describe('read: "form"', () => {
  it.each([
    { sku: "" },
    { sku: null, gift: false },
    { sku: undefined, gift: "0", tags: [] },
    { sku: " ", gift: ["0"], scan: null },
    { scan: fileList() },
    { scan: new File([], "") },
    null,
  ])("leaves out a row or a section of %o", (untouched) => {
    expect(outcomeOf({ lines: [untouched, { sku: "PEN" }] }, order, FORM)).toEqual({ lines: [pen] });
    expect(outcomeOf({ line: untouched }, bean({ line }), FORM)).toEqual({});
    expect(outcomeOf({ a: untouched }, p.map(line), FORM)).toEqual({});
  });

  it.each([{ gift: true }, { gift: ["0", "on"] }, { scan: fileList(file) }, { tags: ["a"] }, { other: false }, {}])(
    "checks a row of %o",
    (touched) => {
      expect(outcomeOf({ lines: [touched] }, order, FORM)).toEqual(errors("lines[0].sku: mandatory"));
    },
  );

  it("takes a boolean's false and a number's 0 for answers, and finds a box at any depth", () => {
    const rows = p.list(bean({ ok: p.boolean(), n: p.int(), "more.box": p.checkbox() }));
    expect(outcomeOf([{ ok: false }, { n: 0 }, { more: { box: false } }], rows, FORM)).toEqual([
      { ok: false, more: { box: false } },
      { n: 0, more: { box: false } },
    ]);
  });

  it("misses a mandatory list that has only untouched rows", () => {
    const schema = bean({ lines: p.list(line, { mandatory: true }) });
    expect(outcomeOf({ lines: [{ gift: false }] }, schema, FORM)).toEqual(errors("lines: mandatory"));
  });

  it("takes null for no file, and a FileList for its files", () => {
    const schema = bean({ one: p.file({ nullable: true }), all: p.list(p.file()) });
    expect(outcomeOf({ one: null, all: null }, schema, FORM)).toEqual({});
    expect(outcomeOf({ one: fileList(), all: fileList() }, schema, FORM)).toEqual({});
    expect(outcomeOf({ one: fileList(file), all: fileList(file, file) }, schema, FORM)).toEqual({
      one: file,
      all: [file, file],
    });
    expect(outcomeOf({ all: [null, fileList(file), file] }, schema, FORM)).toEqual({ all: [file, file] });
    expect(outcomeOf({ one: fileList(file, new File(["y"], "b.txt")) }, schema, FORM)).toEqual(
      errors("one: value.repeated"),
    );
  });

  it("makes no new row by key of an untouched one", () => {
    const row = bean({ id: p.int(), qty: p.int({ onInvalid: "default" }), gift: p.checkbox() });
    const edit = bean(
      { rows: p.list(row, { matchBy: "id" }) },
      { factory: factory({}, () => ({ rows: [{ id: 1 }] })) },
    );
    const rows = [{ id: "1" }, { id: null, qty: "", gift: false }];
    expect(outcomeOf({ rows }, edit, FORM)).toEqual({ rows: [{ id: 1, gift: false }] });
  });

  it("lets an update untick a section's box", () => {
    const stored = () => ({ prefs: { news: true } });
    const edit = bean({ prefs: bean({ news: p.checkbox() }) }, { factory: factory({}, stored) });
    expect(outcomeOf({ prefs: { news: false } }, edit, FORM)).toEqual({ prefs: { news: false } });
  });

  it("applies to the body of a request, whose other parts are forms as any other", () => {
    const schema = bean({ lines: p.list(line), filter: p.list(line, { source: "query" }) });
    const request = (filter) => sources({ body: { lines: [{ gift: false }] }, query: { filter } });
    expect(outcomeOf(request([{ sku: "" }]), schema, FORM)).toEqual({ lines: [], filter: [] });
    expect(outcomeOf(request([{ gift: "0" }]), schema, FORM)).toEqual(errors("filter[0].sku: mandatory"));
  });
});
