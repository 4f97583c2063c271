import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { bean, factory, p } from "parambind";
import { formOf, renderForm, submit } from "parambind/forms";
import { submitRequest } from "parambind/http";
import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { z } from "zod";
import { errorsOf, fieldsOf, launch, loading, skipsBrowser, violationsIn } from "../examples/chromium.ts";
import { root } from "../support/programs.ts";
import { holds } from "../support/seeded.ts";
import { carried } from "./carried.ts";

const SCRIPT = 'import { enhance } from "/browser.js"; await enhance(document.forms[0], { delay: 0 });';
const HEAD = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Form</title><link rel="icon" href="data:,">';

let browser: Browser;

/** Serves a schema's form with the built script, and opens it. */
async function open(schema, { value = undefined, isLive = true, options = {}, drawn = {} } = {}) {
  const saved = [];
  const problems = [];
  const scripts = [];
  const server = createServer(async (req, res) => {
    if (req.url.endsWith(".js")) {
      const script = req.url === "/main.js" ? SCRIPT : await readFile(join(root, "dist/browser", req.url));
      if (req.url !== "/main.js") scripts.push(script);
      return res.setHeader("content-type", "text/javascript").end(script);
    }
    const form =
      req.method === "POST" ? await submitRequest(req, schema, options) : formOf(schema, { ...options, value });
    if (form.done) saved.push(form.value);
    res.writeHead(form.status, {
      "content-type": "text/html",
      "content-security-policy": "default-src 'self'; img-src data:",
    });
    res.end(
      `${HEAD}<script type="module" src="/main.js"></script><main><h1>Form</h1>${renderForm(form, drawn)}</main>`,
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage({ javaScriptEnabled: isLive });
  page.on("pageerror", (error) => problems.push(error.message));
  await page.exposeFunction("report", (directive) => problems.push(directive));
  await page.addInitScript("addEventListener('securitypolicyviolation', (event) => report(event.violatedDirective))");
  onTestFinished(async () => {
    await page.close();
    server.close();
    expect(problems).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  if (isLive) await page.waitForSelector("form[data-enhanced]");
  const click = (name: string) => page.getByRole("button", { name, exact: true }).click();
  return {
    page,
    /** The gzipped bytes of the library that the page has loaded, and of what the form embeds for it. */
    async size() {
      const texts = [...scripts, await page.locator("script.pb-data").textContent()];
      return texts.reduce((sum, text) => sum + gzipSync(text).length, 0);
    },
    /** Presses a button whose work a script does in place. */
    press: (name: string) => (isLive ? click(name) : loading(page, () => click(name))),
    async save() {
      await loading(page, () => click("Save"));
      return saved.at(-1);
    },
  };
}

const input = (page: Page, name: string) => page.locator(`[name="${name}"]:not([type=hidden])`);

beforeAll(async () => {
  if (skipsBrowser) return;
  browser = await launch();
  return () => browser.close();
});

describe.skipIf(skipsBrowser).each([
  ["with JavaScript", true],
  ["without JavaScript", false],
])("a form %s", (_how, isLive) => {
  it("changes rows inside rows, lists of values and maps", async () => {
    const part = bean({ qty: p.int({ default: 1 }) });
    const schema = bean({
      lines: p.list(bean({ sku: p.string(), parts: p.list(part, { label: "Part" }) }), { label: "Line" }),
      tags: p.list(p.string(), { label: "Tag" }),
      limits: p.map(p.int(), { label: "Limit" }),
    });
    const value = { lines: [{ sku: "A", parts: [{ qty: 5 }] }], tags: ["x", "y"], limits: { disk: 5, ram: 6 } };
    const { page, press, save } = await open(schema, { value, isLive });
    await press("Add Line");
    await input(page, "lines[1][sku]").fill("B");
    await press("Line 2: Move up");
    await press("Line 1: Add Part");
    await press("Line 2: Add Part");
    await press("Line 2: Part 1: Move down");
    await press("Tag 2: Move up");
    await press("disk: Remove");
    await page.getByLabel("Name of the new entry").fill("c.p u");
    await press("Add Limit");
    await page.getByLabel("c.p u", { exact: true }).fill("7");
    if (isLive) expect(await violationsIn(page)).toEqual([]);
    expect(await save()).toEqual({
      lines: [
        { sku: "B", parts: [{ qty: 1 }] },
        { sku: "A", parts: [{ qty: 1 }, { qty: 5 }] },
      ],
      tags: ["y", "x"],
      limits: { ram: 6, "c.p u": 7 },
    });
  });

  it("shows a field while its condition holds, and a union's picked variant", async () => {
    const schema = bean({
      company: p.checkbox(),
      vatId: p.string({ mandatory: true, minLength: 3, when: "bean.company" }),
      pay: p.union("by", {
        card: bean({ code: p.int({ mandatory: true }) }),
        bank: bean({ code: p.string({ mandatory: true }) }),
      }),
    });
    const { page, press, save } = await open(schema, { value: { pay: { by: "card", code: 1 } }, isLive });
    expect(await input(page, "vatId").isVisible()).toBe(false);
    await input(page, "company").check();
    await input(page, "pay[by]").selectOption("bank");
    if (!isLive) await press("Update the form");
    await input(page, "vatId").fill("D");
    await input(page, "pay[code]").fill("NO93");
    if (isLive) expect(await violationsIn(page)).toEqual([]);
    await input(page, "company").uncheck();
    if (!isLive) await press("Update the form");
    expect(await input(page, "vatId").isVisible()).toBe(false);
    expect(await save()).toEqual({ company: false, pay: { by: "bank", code: "NO93" } });
  });

  it("is not stopped by a row or a section that is left blank", async () => {
    const needed = bean({ name: p.string({ mandatory: true }) });
    const { press, save } = await open(bean({ rows: p.list(needed), section: needed }), { isLive });
    await press("Add rows");
    expect(await save()).toEqual({ rows: [] });
  });

  it("leaves a stored object without a section as it is, and adds one that is filled in", async () => {
    const address = bean({
      city: p.string({ mandatory: true }),
      main: p.checkbox(),
      plan: p.file(),
      phones: p.list(p.string()),
    });
    const value = { home: null };
    const params = { home: address.with({ nullable: true }), work: address, other: address };
    const { page, save } = await open(bean(params, { factory: factory({}, () => value) }), { value, isLive });
    await input(page, "other[city]").fill("Oslo");
    expect(await save()).toEqual({ home: null, other: { city: "Oslo", main: false } });
  });

  it("keeps a row of unticked boxes, and unticks in a partial update", async () => {
    const value = { on: true, days: [{ open: true }, { open: false }], tags: ["a"] };
    const params = {
      on: p.checkbox(),
      days: p.list(bean({ open: p.checkbox() })),
      tags: p.list(p.enum(["a"]), { multiSelect: true }),
    };
    const { page, save } = await open(bean(params, { factory: factory({}, () => value) }), {
      value,
      isLive,
      options: { partial: true },
    });
    for (const name of ["on", "days[0][open]"]) await input(page, name).uncheck();
    await input(page, "tags").selectOption([]);
    expect(await save()).toEqual({ on: false, days: [{ open: false }, { open: false }], tags: [] });
  });

  it("follows parent and root in a new row, an inline union by checkbox, and locals", async () => {
    const line = bean({
      sku: p.string(),
      duty: p.int({ mandatory: true, when: "root.ship.ship == 'true' && parent.abroad" }),
    });
    const schema = bean({
      abroad: p.checkbox(),
      ship: p.union("ship", { true: bean({ to: p.string({ mandatory: true }) }), false: bean({}) }, { inline: true }),
      lines: p.list(line),
      discount: p.int({ mandatory: true, when: "locals.admin" }),
    });
    const { page, press, save } = await open(schema, { isLive, options: { locals: { admin: false } } });
    const visible = () =>
      page.$$eval(".pb-field [id][name]", (all) => all.filter((one) => one.checkVisibility()).map(({ name }) => name));
    await input(page, "abroad").check();
    await press("Add lines");
    expect(await visible()).toEqual(["abroad", "ship", "lines[0][sku]"]);
    await input(page, "ship").check();
    if (!isLive) await press("Update the form");
    expect(await visible()).toEqual(["abroad", "ship", "to", "lines[0][sku]", "lines[0][duty]"]);
    await input(page, "to").fill("Bern");
    await input(page, "lines[0][duty]").fill("8");
    expect(await save()).toEqual({ abroad: true, ship: { ship: "true", to: "Bern" }, lines: [{ sku: "", duty: 8 }] });
  });

  it("draws choices as radio buttons, which move with their rows", async () => {
    const size = p.enum(["S", "M"], { nullable: true });
    const schema = bean({
      rows: p.list(bean({ n: p.int(), size })),
      pay: p.enum(["card", "bank"], { mandatory: true }),
    });
    const value = {
      rows: [
        { n: 1, size: "S" },
        { n: 2, size: "M" },
        { n: 3, size: "M" },
      ],
    };
    const drawn = { fields: { "rows[].size": { type: "radio" }, pay: { type: "radio" } } };
    const { page, press, save } = await open(schema, { value, isLive, drawn });
    await page.getByLabel("None").last().check();
    await press("rows 1: Move down");
    await page.click(".pb-save");
    if (isLive) expect(await page.locator(".pb-error").allTextContents()).toEqual(["pay is required"]);
    if (isLive) expect(await violationsIn(page)).toEqual([]);
    await page.getByRole("radiogroup", { name: "pay" }).getByLabel("bank").check();
    expect(await save()).toEqual({
      rows: [
        { n: 2, size: "M" },
        { n: 1, size: "S" },
        { n: 3, size: null },
      ],
      pay: "bank",
    });
  });

  it.each([false, true])(
    "saves an edit in which every optional type is left blank, with partial %s",
    async (partial) => {
      const needed = p.int({ mandatory: true });
      const params = {
        ...Object.fromEntries(
          ["string", "int", "date", "email", "boolean", "file", "any"].map((name) => [name, p[name]()]),
        ),
        choice: p.enum(["a"]),
        tags: p.list(p.string(), { separator: "," }),
        rows: p.list(needed),
        pair: p.tuple([needed, needed]),
        map: p.map(needed),
        union: p.union("by", { a: bean({ needed }) }),
        either: p.firstOf([bean({ needed }), bean({ other: needed })]),
        json: p.json(p.any()),
        foreign: p.from(z.object({ n: z.number() })),
        pin: p.int({ sensitive: true }),
        filled: p.int(),
      };
      const value = {};
      const { page, save } = await open(bean(params, { factory: factory({}, () => value) }), {
        value,
        isLive,
        options: { partial },
      });
      await input(page, "filled").fill("1");
      expect(await save()).toEqual({ filled: 1 });
    },
  );

  it("grows a tree", async () => {
    const tree = bean({ name: p.string(), kids: p.list(p.lazy(() => tree)) });
    const { page, press, save } = await open(tree, { isLive });
    await press("Add kids");
    await input(page, "kids[0][name]").fill("A");
    await loading(page, () => page.getByRole("button", { name: "kids 1: Add kids" }).click());
    await input(page, "kids[0][kids][0][name]").fill("B");
    expect(await save()).toEqual({ name: "", kids: [{ name: "A", kids: [{ name: "B" }] }] });
  });
});

describe.skipIf(skipsBrowser)("enhance", () => {
  const waitFor = (find: () => Promise<unknown>) => expect.poll(find, { timeout: 30_000 });

  const usual = { name: p.string(), age: p.int(), on: p.checkbox(), rows: p.list(bean({ size: p.enum(["S"]) })) };
  const conditional = { note: p.string({ when: "bean.on" }) };
  const order = { email: p.email(), day: p.date(), price: p.decimal({ scale: 2 }) };
  const rare = {
    at: p.dateTime({ format: "d.M.yyyy HH:mm" }),
    sum: p.number({ numberLocale: "de", onInvalid: "default" }),
    file: p.file(),
    map: p.map(p.url()),
    tags: p.list(p.string(), { unique: true }),
  };

  it.each([
    ["the usual types", 33_500, bean({ ...usual, email: p.email() })],
    ["a condition", 45_000, bean({ ...usual, ...conditional })],
    ["a condition, a date and a decimal", 50_000, bean({ ...usual, ...conditional, ...order })],
    [
      "everything",
      65_500,
      bean({ ...usual, ...conditional, ...order, ...rare }, { unknown: "keep", expressions: ["bean.price * 2 > 1"] }),
    ],
  ])("loads for %s at most %i bytes gzipped", async (name, most, schema) => {
    const size = await (await open(schema)).size();
    console.log(`enhance with ${name}: ${size} bytes`);
    expect(size).toBeLessThanOrEqual(most);
  });

  it("shows an error when a field is left, and takes it away on typing", async () => {
    // A field called "action" or "id" hides the form element's own property of that name.
    const { page } = await open(bean({ action: p.int({ minValue: 18 }), id: p.string({ mandatory: true }) }));
    await input(page, "action").pressSequentially("1");
    expect(await errorsOf(page)).toEqual([]);
    await page.keyboard.press("Tab");
    expect(await errorsOf(page)).toEqual(["action: action must be at least 18"]);
    await input(page, "action").pressSequentially("9");
    expect(await errorsOf(page)).toEqual(["id: id is required"]);
  });

  it("runs every type, and refuses what the server would", async () => {
    const scalars = ["email", "url", "uuid", "ip", "bigint"].map((name) => [name, p[name]()]);
    const schema = bean({
      ...Object.fromEntries(scalars),
      number: p.number({ numberLocale: "de" }),
      decimal: p.decimal({ numberLocale: "de" }),
      date: p.date({ format: "d.M.yyyy" }),
      dateTime: p.dateTime({ format: "d.M.yyyy HH:mm" }),
      json: p.json(p.any()),
      either: p.firstOf([p.int(), p.uuid()]),
      pair: p.tuple([p.ip(), p.time({ mandatory: true })]),
      file: p.file({ accepts: "image/png", verifyContent: true }),
    });
    const { page } = await open(schema);
    for (const box of await page.locator("[type=text], [type=email], [type=url], textarea").all()) await box.fill("?");
    await input(page, "file").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
    await page.click(".pb-save");
    const own = await errorsOf(page);
    expect(own).toHaveLength(14);
    expect(await violationsIn(page)).toEqual([]);
    await loading(page, () => page.$eval("form", (form) => form.submit()));
    expect(await errorsOf(page)).toEqual(own);
  });

  it("asks the server for its own checks, without secrets, and drops an answer to older text", async () => {
    const asked = new Map<string, () => void>();
    const validator = (name) => new Promise((resolve) => asked.set(name, () => resolve(`${name} is taken`)));
    const { page } = await open(bean({ name: p.string({ validator }), password: p.string({ sensitive: true }) }));
    const bodies = [];
    page.on("request", (request) => bodies.push(request.postData()));
    await input(page, "password").fill("hunter2");
    for (const name of ["ann", "bob"]) {
      await input(page, "name").fill(name);
      await waitFor(async () => asked.has(name)).toBe(true);
    }
    asked.get("bob")();
    await waitFor(() => errorsOf(page)).toEqual(["name: bob is taken"]);
    asked.get("ann")();
    await page.evaluate(() => fetch("/").then(() => undefined));
    expect(await errorsOf(page)).toEqual(["name: bob is taken"]);
    expect(bodies.slice(0, 2)).toEqual(["name=ann&_parambind=check%3Aname", "name=bob&_parambind=check%3Aname"]);
  });

  it("adds a map's entry on Enter in its key, and notices a value that a script has set", async () => {
    const { page } = await open(bean({ limits: p.map(p.int()), note: p.string({ when: "bean.limits.disk > 5" }) }));
    await page.getByLabel("Name of the new entry").fill("disk");
    await page.keyboard.press("Enter");
    await page.$eval(":focus", (control) => {
      control.value = "6";
      control.dispatchEvent(new Event("change", { bubbles: true }));
    });
    expect(await fieldsOf(page)).toEqual(["limits[disk]=6", "_parambind:key:limits=", "note="]);
    expect(await input(page, "note").isVisible()).toBe(true);
  });

  it("switches between variants of which one has no inputs", async () => {
    const pay = p.union("by", { cash: bean({}), card: bean({ number: p.string() }) });
    const { page } = await open(bean({ pay }));
    const pick = async (name: string) => {
      await input(page, "pay[by]").selectOption(name);
      return fieldsOf(page);
    };
    expect(await pick("card")).toEqual(["pay[by]=card", "pay[number]="]);
    await input(page, "pay[number]").fill("4");
    expect(await pick("cash")).toEqual(["pay[by]=cash"]);
    expect(await pick("card")).toEqual(["pay[by]=card", "pay[number]=4"]);
  });

  it("takes what the server takes under onInvalid and its own clock", async () => {
    const schema = bean({
      size: p.int({ maxValue: 9, default: 5, onInvalid: "default" }),
      day: p.date({ past: true }),
    });
    const { page, save } = await open(schema, { options: { now: new Date("2999-01-01") } });
    await input(page, "size").fill("10");
    await input(page, "day").fill("2998-01-01");
    expect(await save()).toEqual({ size: 5, day: new Date("2998-01-01") });
  });

  it("draws a new row with the page's own markup, and sends what was typed", async () => {
    const drawn = {
      hidden: { _csrf: "t" },
      fields: { "rows[].n": (_field, { label, control, notes }) => `${label}<b>${control}</b>${notes}` },
    };
    const { page, press } = await open(bean({ rows: p.list(bean({ n: p.number({ numberLocale: "de" }) })) }), {
      drawn,
    });
    await press("Add rows");
    await press("Add rows");
    await page.locator("b > input").last().fill("1,125");
    expect(await fieldsOf(page)).toEqual(["_csrf=t", "rows[0][n]=", "rows[1][n]=1,125"]);
  });
});

/** An attribute that was missing is drawn as an empty input, and may come back as `""` or `null`. */
function limitedTo(value, saved) {
  if (Array.isArray(value) && Array.isArray(saved)) return saved.map((item, index) => limitedTo(value[index], item));
  if (!value || !saved || Object.getPrototypeOf(value) !== Object.prototype) return saved;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, limitedTo(inner, saved[name])]));
}

it.skipIf(skipsBrowser)("saves any value unchanged from the form that Chromium sends for it", async () => {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const property = fc.asyncProperty(carried, async ({ schema: make, value }) => {
    const schema = make();
    const markup = renderForm(formOf(schema, { value }));
    // A multi-select has no order and no repeats.
    fc.pre(!/<select[^>]* multiple/.test(markup));
    const pairs = await page.evaluate((html) => {
      document.body.innerHTML = html;
      return [...new FormData(document.forms[0])];
    }, markup);
    const form = await submit(new URLSearchParams(pairs), schema);
    deepStrictEqual(form.errors, []);
    deepStrictEqual(limitedTo(value, form.value), value);
  });
  await holds("a form in Chromium", property, 300);
});
