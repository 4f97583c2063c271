import { bean, factory, p } from "parambind";
import { formOf, renderForm, submit } from "parambind/forms";
import { describe, expect, it } from "vitest";

const pair = bean({ n: p.int(), on: p.checkbox() });

/** A param called `a`, what a browser may send for it, what is stored, and what a condition reads of it. */
const PARAMS = [
  ["text", p.string({ trim: true, case: "upper" }), ["a=", "a=+x+"], "OLD"],
  ["text that cannot be blank", p.string({ minLength: 2 }), ["a=", "a=xy"], "old"],
  ["a password", p.string({ sensitive: true }), ["a=", "a=x"], "old"],
  ["a number", p.number({ numberLocale: "de" }), ["a=", "a=1,5"], 7],
  ["a date", p.date(), ["a=", "a=2020-02-29"], new Date(0)],
  ["an enum", p.enum(["x", "y"]), ["a=", "a=X"], "y"],
  ["a boolean", p.boolean(), ["a=", "a=false"], true],
  ["a checkbox", p.checkbox(), ["", "a=on", "a=false&a=on"], true],
  ["a multi-select", p.list(p.enum(["x", "y"]), { multiSelect: true }), ["", "a=x&a=y"], ["y"]],
  ["a separated list", p.list(p.int(), { separator: "," }), ["a=", "a=1,,2"], [7]],
  ["rows of values", p.list(p.string()), ["", "a=", "a[3]=x&a[5]="], ["old"]],
  ["a tuple", p.tuple([p.int(), p.int({ nullable: true })]), ["a[0]=&a[1]=", "a[0]=1&a[1]="], [7, 7]],
  ["a map", p.map(p.int()), ["", "a[k]=1"], { old: 7 }],
  ["a section", pair, ["a[n]=", "a=&a[n]=", "a[n]=1"], { n: 7, on: false }, "[bean.a != null, bean.a.n, bean.a.on]"],
  ["rows", p.list(pair), ["", "a[0][n]=&a[1][n]=2"], [{ n: 7 }], "[bean.a.length, bean.a[0].n, bean.a[0].on]"],
  [
    "a union",
    p.union("by", { x: pair, y: bean({}) }),
    ["a[by]=", "a[by]=X&a[n]=1"],
    { by: "y" },
    "[bean.a.by, bean.a.n]",
  ],
  [
    "a union by checkbox",
    p.union("by", { true: pair, false: bean({}) }, { mandatory: true }),
    ["a[by]=on", "a[by]=false"],
    {},
    "bean.a.by",
  ],
];

describe.each(PARAMS)("a when that reads %s", (_name, param, posts, stored, read = "bean.a") => {
  const { type, options } = param["~definition"];
  const takesDefault = type.unset === undefined && !options.mandatory;
  const variations = [{}, { nullable: true }, { blank: "absent" }, ...(takesDefault ? [{ default: stored }] : [])];

  it.each(["a new object", "an update"])("sees in a form what it sees in binding, for %s", async (kind) => {
    let compared = 0;
    for (const [more, post] of variations.flatMap((one) => posts.map((post) => [one, post]))) {
      const seen = [];
      const schema = bean(
        { a: param.with(more), probe: p.string({ when: `see(${read})` }), stop: p.int({ mandatory: true }) },
        {
          functions: { see: (value) => seen.push(value) > 0 },
          ...(kind === "an update" && { factory: factory({}, () => ({ a: stored })) }),
        },
      );
      const { errors } = await submit(new URLSearchParams(post), schema);
      if (errors.some(({ field }) => field !== "stop")) continue;
      expect(seen.length).toBeGreaterThan(1);
      expect.soft(seen.at(-1), `${post} with ${JSON.stringify(more)}`).toEqual(seen[0]);
      compared++;
    }
    expect(compared).toBeGreaterThan(2);
  });
});

describe("shown", () => {
  const shown = (form, ...names) => names.map((name) => form.field(name).shown);
  const post = (text) => new URLSearchParams(text);

  it("follows a stored row that has been moved", async () => {
    const value = {
      rows: [
        { id: 1, owner: "ann", note: "a" },
        { id: 2, owner: "bob", note: "secret" },
      ],
    };
    const row = bean({ id: p.int(), note: p.string({ when: "bean.owner == locals.user" }) }, { type: class Row {} });
    const schema = bean(
      { rows: p.list(row, { matchBy: "id" }), stop: p.int({ mandatory: true }) },
      { factory: factory({}, () => value) },
    );
    const locals = { user: "ann" };
    expect(renderForm(formOf(schema, { value, locals }))).not.toContain("secret");
    const form = await submit(post("rows[0][id]=2&rows[1][id]=1&rows[1][note]=b"), schema, { locals });
    expect(shown(form, "rows[0].note", "rows[1].note")).toEqual([false, true]);
  });

  it("reads a stored attribute further in, and shows a field where only a factory can tell", async () => {
    const value = { country: { id: 47, inEu: false }, owner: { id: 1, isFirm: false } };
    const owner = bean(
      {},
      { factory: factory({ id: p.int({ label: "Owner" }) }, ({ id }) => ({ id, isFirm: id === 2 })) },
    );
    const params = {
      country: p.int({ attributeName: "country.id" }),
      owner,
      duty: p.int({ when: "bean.country.inEu == false" }),
      vatId: p.string({ when: "bean.owner.isFirm" }),
      stop: p.int({ mandatory: true }),
    };
    const schema = bean(params, { factory: factory({}, () => value) });
    expect(shown(formOf(schema, { value }), "duty", "vatId")).toEqual([true, false]);
    expect(shown(await submit(post("country=47&owner[id]=2"), schema), "vatId")).toEqual([true]);
  });

  it("follows the variant of an inline union, and of any other name", async () => {
    const card = bean({ number: p.string(), holder: p.string({ when: "parent.gift" }) });
    const pay = p.union("by", { card }, { inline: true, otherwise: bean({ note: p.string() }) });
    const schema = bean({ gift: p.checkbox(), pay });
    const form = (text) => submit(post(`${text}&_parambind=refresh:`), schema);
    expect(shown(await form("by=card&gift=on"), "number", "holder", "note")).toEqual([true, true, false]);
    expect(shown(await form("by=card"), "number", "holder", "note")).toEqual([true, false, false]);
    expect(shown(await form("by=cash"), "number", "holder", "note")).toEqual([false, false, true]);
  });

  it("keeps the server's answers in a state that is drawn under another id", () => {
    const schema = bean({ salary: p.int({ when: "locals.admin" }) });
    const { state } = formOf(schema, { locals: { admin: true } });
    expect(shown(formOf(schema, { state, id: "other" }), "salary")).toEqual([true]);
  });

  it("goes on showing the field that repeats a password which has to be typed again", async () => {
    const secret = p.string({ sensitive: true });
    const schema = bean({ password: secret, repeat: secret.with({ when: "bean.password != ''" }), n: p.int() });
    expect(shown(await submit(post("password=x&repeat=x&n=x"), schema), "repeat")).toEqual([true]);
  });
});
