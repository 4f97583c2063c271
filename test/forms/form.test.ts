import "reflect-metadata";
import { Type } from "class-transformer";
import { IsArray, IsIn, IsString, IsUrl, ValidateNested } from "class-validator";
import { bean, factory, jsonText, p, SchemaError, sources, urlencoded } from "parambind";
import { fromClass } from "parambind/class";
import { submitRequest } from "parambind/fetch";
import { formOf, renderForm, submit, toParams } from "parambind/forms";
import { locales } from "parambind/locales";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";

const line = bean({ sku: p.string({ label: "SKU", mandatory: true }), qty: p.int({ minValue: 1 }) });
const invoice = bean({
  name: p.string({ mandatory: true, label: "Name", maxLength: 9, description: "As on the bill" }),
  password: p.string({ sensitive: true, label: "Password" }),
  scan: p.file({ label: "Scan" }),
  lines: p.list(line, { label: "Line", maxItems: 3 }),
});
const TWO = "name=Ann&lines[0][sku]=A&lines[1][sku]=B";

const post = (text: string, button?: { value: string }) =>
  new URLSearchParams(button ? `${text}&_parambind=${encodeURIComponent(button.value)}` : text);
const skus = (form) => form.rows("lines").items.map(({ field }) => form.field(`${field}.sku`).texts[0] ?? "");
const copied = (value) => JSON.parse(JSON.stringify(value));
const fieldOf = (param, x?, name = "x") =>
  formOf(bean({ x: param }), x === undefined ? {} : { value: { x } }).field(name);

describe("a field", () => {
  it("has all that it takes to draw it", () => {
    expect(formOf(invoice, { value: { name: "Ann" } }).field("name")).toEqual({
      name: "name",
      id: "form-name",
      label: "Name",
      description: "As on the bill",
      element: "input",
      attributes: {
        name: "name",
        id: "form-name",
        type: "text",
        maxlength: 9,
        required: true,
        value: "Ann",
        "aria-describedby": "form-name--notes",
      },
      props: {
        name: "name",
        id: "form-name",
        type: "text",
        maxLength: 9,
        required: true,
        defaultValue: "Ann",
        "aria-describedby": "form-name--notes",
      },
      texts: ["Ann"],
      options: [],
      errors: [],
      warnings: [],
      hidden: [],
      shown: true,
    });
  });

  it.each([
    [
      "a checkbox",
      p.checkbox(),
      true,
      { attributes: { type: "checkbox", checked: true }, props: { defaultChecked: true } },
    ],
    ["a textarea", p.string({ multiline: true }), "a\nb", { element: "textarea", props: { defaultValue: "a\nb" } }],
    ["a line break that an input would drop", p.string(), "a\nb", { element: "textarea" }],
    ["JSON", p.json(p.list(p.int())), [1], { element: "textarea", texts: ["[1]"] }],
    [
      "an enum",
      p.enum(["a", "b"]),
      "b",
      { element: "select", options: [{ value: "" }, { value: "a" }, { value: "b", selected: true }] },
    ],
    [
      "a stored value that is no choice any more",
      p.enum(["a", "b"], { mandatory: true }),
      "c",
      { options: [{ value: "a" }, { value: "b" }, { value: "c", selected: true }] },
    ],
    ["a boolean", p.boolean(), false, { options: [{ label: "" }, { label: "Yes" }, { label: "No", selected: true }] }],
    [
      "a multi-select",
      p.list(p.enum(["a", "b"]), { multiSelect: true }),
      ["a", "b"],
      { props: { multiple: true, defaultValue: ["a", "b"] } },
    ],
    [
      "a list with a separator",
      p.list(p.int(), { separator: "," }),
      [1, 2],
      { attributes: { type: "text", value: "1,2" } },
    ],
    ["files", p.list(p.file()), undefined, { attributes: { type: "file", multiple: true } }],
    ["a literal", p.literal("v1", { mandatory: true }), undefined, { attributes: { type: "hidden", value: "v1" } }],
    ["a default", p.date({ default: new Date("2024-02-29") }), undefined, { texts: ["2024-02-29"] }],
    ["a transient default", p.int({ default: () => 3, transient: true }), undefined, { texts: ["3"] }],
    ["a transient default of another type", p.date({ default: "never", transient: true }), undefined, { texts: [] }],
    ["a secret", p.int({ sensitive: true, default: 1 }), 7, { attributes: { type: "password" }, texts: [] }],
    [
      "JSON with a secret",
      p.json(bean({ a: p.int({ sensitive: true }) })),
      { a: 1 },
      { attributes: { type: "password" }, texts: [] },
    ],
  ])("draws %s", (_what, param, x, field) => {
    expect(fieldOf(param, x)).toMatchObject(field);
  });

  it.each([
    [p.date(), "1990-04-31"],
    [p.int(), "12 kg"],
    [p.time(), "9.30"],
    [p.dateTime(), "2024-01-01T00:00Z "],
  ])("is a text input while it holds what its own type of input would drop (%#)", async (param, x) => {
    const form = await submit({ x, y: "?" }, bean({ x: param, y: p.int() }));
    expect(form.field("x").attributes).toMatchObject({ type: "text", value: x });
  });

  it("is there for a row that is not, and for a variant that is not picked", () => {
    expect(formOf(invoice).field("lines[4].qty")).toMatchObject({
      name: "lines[4][qty]",
      texts: [],
      attributes: { min: 1 },
    });
    const payment = p.union("by", { card: bean({ last: p.int() }), iban: bean({ iban: p.string() }) });
    const form = formOf(payment, { value: { by: "card", last: 42 } });
    expect([form.field("last"), form.field("iban")]).toMatchObject([{ shown: true, texts: ["42"] }, { shown: false }]);
  });

  it("must be declared, and a list to have rows", () => {
    expect(() => formOf(invoice).field("lines[0].price")).toThrow(SchemaError);
    expect(() => formOf(invoice).rows("name")).toThrow('form.rows: "name" has no rows. Draw it with form.field.');
    expect(() => formOf(p.int())).toThrow("formOf: a single value has no name in a form. Put its param in a bean.");
  });

  it("speaks the language of the form", () => {
    const catalogues = [locales, { de: { size: "Größe", "size.s": "Klein" } }];
    const form = formOf(bean({ sizes: p.list(p.enum(["s"]), { label: "size", minItems: 1 }) }), {
      locale: "de",
      catalogues,
    });
    expect(form.field("sizes[0]")).toMatchObject({ label: "Größe 1", options: [{}, { label: "Klein" }] });
    expect(form.rows("sizes").items[0].remove["aria-label"]).toBe("Größe 1: Entfernen");
  });
});

describe("a schema from elsewhere", () => {
  const controls = (html) =>
    Array.from(
      html.matchAll(/<(input|select) name="(.*?)"(?: id=".*?")?(?: type="(.*?)")?/g),
      (found) => `${found[2]} ${found[3] ?? found[1]}`,
    );

  it("is drawn from its JSON Schema, if it is another library's", async () => {
    const node = z.object({
      size: z.enum(["s", "m"]),
      n: z.int(),
      on: z.boolean(),
      tags: z.array(z.string()),
      get next() {
        return node.optional();
      },
    });
    const value = { size: "m", n: 1, on: true, tags: ["a"] };
    expect(controls(renderForm(formOf(p.from(node), { value })).replace(/<template.*?<\/template>/g, ""))).toEqual([
      "size select",
      "n number",
      "on checkbox",
      "tags[0] text",
      "next[size] select",
      "next[n] number",
      "next[on] checkbox",
    ]);
    const form = await submit(post("size=m&n=x&tags[0]=a"), p.from(node));
    expect(form.field("n")).toMatchObject({ texts: ["x"], errors: [expect.any(String)] });
  });

  it("is drawn from its decorators, if it is a class", async () => {
    class Link {}
    class User {}
    IsUrl()(Link.prototype, "url");
    IsIn(["a", "b"])(User.prototype, "role");
    for (const decorate of [IsArray(), IsString({ each: true })]) decorate(User.prototype, "tags");
    for (const decorate of [IsArray(), ValidateNested(), Type(() => Link)]) decorate(User.prototype, "links");
    const value = { role: "a", tags: ["x"], links: [{ url: "https://example.org" }] };
    const html = renderForm(formOf(fromClass(User), { value })).replace(/<template.*?<\/template>/g, "");
    expect(controls(html)).toEqual(["role select", "tags[0] text", "links[0][url] text"]);
    const form = await submit(post("role=c&tags[0]=x&links[0][url]=no"), fromClass(User));
    expect([form.field("role").errors, form.field("links[0].url").errors]).toEqual([
      [expect.any(String)],
      [expect.any(String)],
    ]);
  });
});

describe("submit", () => {
  const data = new FormData();
  for (const [name, text] of post(TWO)) data.append(name, text);
  const nested = { name: "Ann", lines: [{ sku: "A" }, { sku: "B" }] };

  it.each([
    [post(TWO)],
    [urlencoded(TWO)],
    [data],
    [nested],
    [jsonText(JSON.stringify(nested))],
    [sources({ body: urlencoded(TWO) })],
  ])("takes any input (%#)", async (input) => {
    const form = await submit(input, invoice.with({ unknown: "reject" }));
    expect(form).toMatchObject({ done: true, value: nested, status: 200 });
    expect(skus(form)).toEqual(["A", "B"]);
  });

  it("keeps the texts of a form that fails, under the indexes that were sent", async () => {
    const form = await submit(post("name=&lines[7][sku]=A&lines[7][qty]=0&lines[9][sku]="), invoice);
    const again = formOf(invoice, { state: copied(form.state) });
    expect(again.status).toBe(400);
    expect(again.rows("lines").items).toMatchObject([{ field: "lines[7]", label: "Line 1" }, { field: "lines[9]" }]);
    expect(again.field("lines[7].qty")).toMatchObject({ texts: ["0"], errors: ["lines[7].qty must be at least 1"] });
  });

  it("keeps no secret, and asks for it and for a file until they are given again", async () => {
    const form = await submit({ password: "hunter2", scan: new File(["x"], "x.png"), _csrf: "token" }, invoice);
    expect(JSON.stringify(form) + renderForm(form)).not.toMatch(/hunter2|token/);
    expect(form.field("scan").again).toBe("Scan was not kept: choose the file again");
    const [{ name, value }] = form.field("password").hidden;
    const next = await submit({ [name]: value }, invoice.with({ unknown: "reject" }));
    expect(next.field("password").again).toBe("Password was not kept: type it again");
    expect(next.errors).toMatchObject([{ field: "name" }]);
  });

  it("leaves a stored value alone that its input could not show", async () => {
    const user = { password: "old", cents: 500 };
    const params = {
      password: p.string({ sensitive: true }),
      cents: p.int({ nullable: true, transform: (n) => n * 100 }),
    };
    const form = await submit(urlencoded("password=&cents="), bean(params, { factory: factory({}, () => user) }));
    expect(form).toMatchObject({ done: true, value: { password: "old", cents: 500 } });
  });

  it("tells an input that was blank from the start from one that was emptied", async () => {
    const value = { age: 7 };
    const schema = bean({ age: p.int(), height: p.int() }, { factory: factory({}, () => value) });
    const form = formOf(schema, { value });
    expect(form.field("age").hidden).toEqual([]);
    expect(form.field("height").hidden).toEqual([{ type: "hidden", name: "_parambind:blank", value: "height" }]);
    const posted = await submit(post("age=&height=&_parambind:blank=height"), schema);
    expect(posted.errors).toMatchObject([{ field: "age", code: "null.not.allowed" }]);
    expect(posted.field("height").hidden).toEqual(form.field("height").hidden);
  });

  it("names the field in the summary where a message does not", async () => {
    const schema = bean({ rows: p.list(bean({ sku: p.string({ label: "SKU", validator: () => "Sold out" }) })) });
    expect(renderForm(await submit(post("rows[0][sku]=A"), schema))).toContain(">rows 1: SKU: Sold out</a>");
  });

  it("shows the errors of the rows of a list that is too long", async () => {
    const form = await submit(post(`${TWO}&lines[2][qty]=1&lines[3][sku]=D`), invoice);
    expect(form.errors.map(({ field, code }) => `${field}: ${code}`)).toEqual([
      "lines: list.too.long",
      "lines[2].sku: mandatory",
    ]);
  });

  it("keeps every digit of a number in JSON", async () => {
    const form = await submit(jsonText('{"id":9007199254740993}'), bean({ id: p.bigint() }));
    expect([form.value, form.field("id").texts]).toEqual([{ id: 9007199254740993n }, ["9007199254740993"]]);
  });

  it("checks one field, and writes nothing", async () => {
    const user = { name: "Old" };
    const validator = vi.fn();
    const params = {
      name: p.string({ validator: (name) => name !== "Bob" }),
      other: p.int({ mandatory: true, validator }),
    };
    const schema = bean(params, { factory: factory({}, () => user) });
    expect(await submit(post("name=Bob&_parambind=check:name"), schema)).toMatchObject({
      done: false,
      errors: [{ field: "name" }],
    });
    expect(await submit(post("name=Ann&other=1&_parambind=check:name"), schema)).toMatchObject({
      done: false,
      errors: [],
    });
    expect([user, validator.mock.calls]).toEqual([{ name: "Old" }, []]);
  });

  it.each(["", "save", "add:name", "remove:lines[5]", "up:lines[0]", "add:__proto__"])(
    "is not done with the action %j",
    async (value) => {
      const form = await submit(post(TWO, { value }), invoice);
      expect([form.done, form.errors, skus(form)]).toEqual([false, [], ["A", "B"]]);
    },
  );

  it("draws no inputs for a request that was not read whole", async () => {
    const request = new Request("http://localhost/", { method: "POST", body: post(TWO) });
    const forms = [
      await submit(jsonText("{"), invoice),
      await submitRequest(request, invoice, { limits: { bodySize: 9 } }),
      await submit(post(TWO), invoice, { limits: { keys: 1, items: 1 } }),
    ];
    for (const form of forms) {
      expect(form).toMatchObject({ done: false, state: { unread: true } });
      expect(renderForm(form)).not.toMatch(/<input|<button/);
    }
  });

  it("refuses a few keys that stand for more fields than a form may have, and runs nothing", async () => {
    const wide = bean(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`f${index}`, p.checkbox()])));
    const validator = vi.fn();
    const schema = bean({ rows: p.list(wide) }, { validator });
    const rows = Array.from({ length: 110 }, (_, index) => `rows[${index}][f0]=on`).join("&");
    for (const text of [rows, `${rows}&_parambind=add:rows`]) {
      expect(await submit(post(text), schema)).toMatchObject({
        done: false,
        status: 413,
        errors: [{ code: "limit.exceeded" }],
        state: { unread: true },
      });
    }
    expect(validator).not.toHaveBeenCalled();
    expect((await submit(post(rows), schema, { limits: { keys: 12_000 } })).done).toBe(true);
  });
});

describe("a row button", () => {
  const { add, items } = formOf(invoice, { value: { lines: [{ sku: "A" }, { sku: "B" }] } }).rows("lines");

  it.each([
    ["adds", add, ["A", "B", ""]],
    ["removes", items[0].remove, ["B"]],
    ["moves up", items[1].up, ["B", "A"]],
    ["moves down", items[0].down, ["B", "A"]],
  ])("%s, and runs none of the application's code", async (_what, button, expected) => {
    const never = () => expect.unreachable();
    const form = await submit(post(TWO, button), invoice.with({ validator: never, factory: factory({}, never) }));
    expect([form.done, form.errors, skus(form)]).toEqual([false, [], expected]);
  });

  it("stops at maxItems", async () => {
    const form = await submit(post(`${TWO}&lines[2][sku]=C`, add), invoice);
    expect(skus(form)).toEqual(["A", "B", "C"]);
    expect(form.rows("lines")).toMatchObject({ add: { disabled: true }, full: "No more can be added (at most 3)" });
  });

  it("gives a new row its defaults, and leaves the others alone", async () => {
    const schema = bean({ a: p.list(bean({ b: p.list(bean({ n: p.int({ default: 1 }) })) })) });
    const form = await submit(post("a[3][b][0][n]=", { value: "add:a[3][b]" }), schema);
    expect([form.field("a[3].b[0].n").texts, form.field("a[3].b[1].n").texts]).toEqual([[""], ["1"]]);
    expect(form.rows("a[3].b").items[1].remove["aria-label"]).toBe("a 1: b 2: Remove");
  });

  it("moves a row with its key", async () => {
    const schema = bean({ lines: p.list(line.extend({ id: p.int() }), { matchBy: "id" }) });
    const form = await submit(
      post("lines[0][id]=7&lines[0][sku]=A&lines[1][id]=9&lines[1][sku]=B", items[1].up),
      schema,
    );
    expect(form.rows("lines").items.map(({ key }) => key)).toEqual(["9", "7"]);
    expect(form.field("lines[0].id").attributes).toMatchObject({ type: "hidden", value: "9" });
  });

  it("is not offered where the stored rows would stay as they are", () => {
    const value = { rows: [{ id: 1 }, { id: 2 }, { sku: "new" }] };
    const rows = p.list(bean({ id: p.int(), sku: p.string() }), { matchBy: "id" });
    const buttons = (list, partial) => {
      const html = renderForm(formOf(bean({ rows: list }, { factory: factory({}, () => value) }), { value, partial }));
      return html.replace(/<template.*?<\/template>/g, "").match(/(?<=value=")(?:remove|up):[^"]*/g);
    };
    expect(buttons(rows, true)).toEqual(["remove:rows[2]"]);
    expect(buttons(rows.with({ missing: "keep" }), false)).toEqual(["remove:rows[2]"]);
    expect(buttons(rows.with({ missing: "remove" }), true)).toHaveLength(6);
  });

  it("adds an entry to a map under a key that is free", async () => {
    const schema = bean({ limits: p.map(p.int()) });
    const { add, newKey } = formOf(schema).rows("limits");
    const adding = (key: string) => submit(post(`limits[disk]=5&${newKey}=${key}`, add), schema);
    expect((await adding("cpu")).rows("limits").items.map(({ label }) => label)).toEqual(["disk", "cpu"]);
    expect((await adding("disk")).field("limits").errors).toEqual(["The new entry in limits needs another name"]);
    expect((await adding("")).field("limits").errors).toEqual(["Give the new entry in limits a name"]);
  });

  it("opens a bean that holds itself", async () => {
    const person = bean({ name: p.string(), boss: p.lazy(() => person) });
    expect(renderForm(formOf(person))).toContain('value="add:boss"');
    const html = renderForm(await submit(post("name=Ann", { value: "add:boss" }), person));
    expect(html).toMatch(/name="boss\[name\]".*value="add:boss\[boss\]"/);
  });
});

describe("renderForm", () => {
  it("refuses markup for a field that is not there, and an id of its own", () => {
    const form = formOf(invoice);
    expect(renderForm(form, { fields: { "lines[].sku": { placeholder: "A7" } } })).toContain('placeholder="A7"');
    expect(() => renderForm(form, { fields: { "lines[].skew": {} } })).toThrow(
      'names "lines[].skew", which is no field',
    );
    expect(() => renderForm(form, { attributes: { id: "x" } })).toThrow('give the "id" to formOf and submit');
  });
});

describe("toParams without defaults", () => {
  const page = p.int({ default: 1 });

  it.each([
    [
      bean({ q: p.string(), page, sort: p.list(p.string(), { default: ["a", "b"] }) }),
      { q: "ink", page: 1, sort: ["a", "b"] },
      "q=ink",
    ],
    [bean({ page }), { page: 2 }, "page=2"],
    [bean({ page: p.int({ default: () => 1 }) }), { page: 1 }, "page=1"],
    [bean({ at: bean({ page, n: p.int() }) }), { at: { page: 1, n: 2 } }, "at[n]=2"],
    [bean({ at: bean({ page }) }), { at: { page: 1 } }, "at[page]=1"],
    [
      bean({ at: p.list(bean({ page, n: p.int() })) }),
      { at: [{ page: 1 }, { page: 1, n: 2 }] },
      "at[0][page]=1&at[1][n]=2",
    ],
    [bean({ at: p.map(page) }), { at: { a: 1 } }, "at[a]=1"],
    [bean({ page }, { factory: factory({}, () => ({})) }), { page: 1 }, "page=1"],
  ])("leaves out only what binding gives back (%#)", (schema, value, text) => {
    expect(decodeURI(String(toParams(value, schema, { defaults: false })))).toBe(text);
  });
});

describe("a field with a when", () => {
  const shown = (form, ...names) => names.map((name) => form.field(name).shown);

  it("follows what is typed, and sees a hidden field as absent", async () => {
    const schema = bean({
      company: p.checkbox(),
      staff: p.int({ when: "bean.company" }),
      union: p.string({ when: "bean.staff > 9" }),
      name: p.string({ mandatory: true }),
    });
    expect(shown(await submit(post("company=on&staff=10"), schema), "staff", "union")).toEqual([true, true]);
    expect(shown(await submit(post("company=on&staff=9"), schema), "staff", "union")).toEqual([true, false]);
    const form = await submit(post("staff=10"), schema);
    expect(shown(form, "staff", "union")).toEqual([false, false]);
    expect(renderForm(form)).toMatch(/data-field="staff" hidden>.*?value="10" readonly/);
  });

  it("reads lists, rows, sections and the beans around it, in a blank row too", async () => {
    const row = bean({ price: p.decimal(), vat: p.int({ when: "parent.to.country == 'DE' && 'b' in root.tags" }) });
    const schema = bean({
      to: bean({ country: p.enum(["DE", "NO"]) }),
      tags: p.list(p.string(), { separator: "," }),
      rows: p.list(row),
      approver: p.string({ when: "sum(bean.rows, .price) > 0.3" }),
    });
    const form = await submit(
      post("to[country]=de&tags=a,b&rows[0][price]=0.1&rows[1][price]=0.2", { value: "add:rows" }),
      schema,
    );
    expect(shown(form, "rows[2].vat", "approver")).toEqual([true, false]);
  });

  it("is not in the page or the state while locals hide it", () => {
    const schema = bean({ name: p.string(), salary: p.int({ when: "locals.admin" }) });
    const value = { name: "Ann", salary: 4711 };
    const form = formOf(schema, { value, locals: { admin: false } });
    expect(JSON.stringify(form.state) + renderForm(form)).not.toMatch(/4711|name="salary"/);
    expect(form.field("salary")).toMatchObject({ shown: false, texts: [] });
    const { state } = formOf(schema, { value, locals: { admin: true } });
    expect(formOf(schema, { state: copied(state) }).field("salary")).toMatchObject({ shown: true, texts: ["4711"] });
  });

  it("reads the stored object for what no input holds", async () => {
    const value = { owner: 1, status: "sent", note: "secret", title: "A" };
    const schema = bean(
      { title: p.string({ when: "bean.status == 'draft'" }), note: p.string({ when: "bean.owner == locals.user" }) },
      { factory: factory({}, () => value) },
    );
    expect(shown(formOf(schema, { value, locals: { user: 1 } }), "title", "note")).toEqual([false, true]);
    expect(shown(formOf(schema, { value, locals: { user: 2 } }), "title", "note")).toEqual([false, false]);
    expect(shown(await submit(post("note=", { value: "refresh:" }), schema), "note")).toEqual([true]);
    expect(shown(await submit(post("title=", { value: "refresh:" }), schema), "note")).toEqual([false]);
  });
});
