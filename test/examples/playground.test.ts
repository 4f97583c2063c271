import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { errorsOf, launch, NO_BROWSER, skipsBrowser, violationsIn } from "./chromium.ts";
import { started } from "./running.ts";

// Written past the reporter, which may keep a skipped file's console to itself.
if (skipsBrowser) process.stderr.write(`${NO_BROWSER}, so the playground's tests are skipped.\n`);

describe.skipIf(skipsBrowser)("the playground", () => {
  let browser: Browser;
  let url: string;

  beforeAll(async () => {
    const { address, stop } = await started("playground");
    [browser, url] = [await launch(), address];
    return () => Promise.all([browser.close(), stop()]);
  });

  async function open({ width = 1400, colorScheme = "light" } = {}) {
    const page = await browser.newPage({ viewport: { width, height: 800 }, colorScheme });
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    // A breach of the page's Content Security Policy is logged as an error.
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => request.method() !== "GET" && problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    await shows(page, "#verdict", "Valid");
    return page;
  }

  const shows = (page: Page, selector: string, text: string) => page.locator(selector, { hasText: text }).waitFor();
  const edit = async (page: Page, from: string, to: string) =>
    page.fill("#definition", (await page.inputValue("#definition")).replace(from, to));
  const selection = (page: Page) =>
    page.evaluate(({ activeElement: input } = document) => input.value.slice(input.selectionStart, input.selectionEnd));

  async function tabTo(page: Page, selector: string) {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
    }
    throw new Error(`Tab never reaches ${selector}`);
  }

  it("shows what the form posts and what that binds to, as it is filled in by keyboard", async () => {
    const page = await open();
    await tabTo(page, "[name=company]");
    await page.keyboard.press("Space");
    await page.waitForSelector("[name=vatId]", { state: "hidden" });
    await tabTo(page, "[name='lines[0][qty]']");
    await page.keyboard.type("0");
    await page.keyboard.press("Tab");
    await shows(page, "#verdict", "1 error");
    expect(await page.textContent("#posted")).toContain("lines[0][qty]=0\n");
    expect(await page.textContent("#result")).toBe("lines[0].qtynumber.too.lowQuantity must be at least 1");
    expect(await errorsOf(page)).toEqual(["lines[0][qty]: Quantity must be at least 1"]);

    await page.keyboard.press("Shift+Tab");
    await page.keyboard.type("7");
    await tabTo(page, ".pb-add");
    await page.keyboard.press("Enter");
    await page.waitForSelector("[name='lines[2][item]']:focus");
    for (const [text, key] of [
      ["Pen & nib", "Tab"],
      ["1", "Tab"],
      ["2.5", "Enter"],
    ]) {
      await page.keyboard.type(text);
      await page.keyboard.press(key);
    }
    await shows(page, "#verdict", "Saved");
    const value = await page.textContent("#result");
    expect(value).toContain('{ item: "Pen & nib", qty: 1, price: "2.5" }');
    expect(value).toContain("due: Date(2030-06-01T00:00:00.000Z)");
    expect(value).not.toContain("vatId");

    await tabTo(page, "#encoded");
    await page.keyboard.press("Space");
    await shows(page, "#posted", "&lines%5B2%5D%5Bitem%5D=Pen+%26+nib&");
  });

  it("draws a changed definition with what was typed, as text", async () => {
    const page = await open();
    await page.fill("[name=customer]", "<img src=x>");
    await edit(page, '"label": "Customer"', '"label": "<b>Buyer</b>", "maxLength": 3');
    await shows(page, "#result", "<b>Buyer</b> must");
    expect(await page.getByLabel("<b>Buyer</b>").inputValue()).toBe("<img src=x>");
    expect(await page.locator("main img, main b").count()).toBe(0);
    expect(await page.evaluate(() => document.activeElement.id)).toBe("definition");
  });

  it.each([
    ['"minValue": 1', '"minimum": 1', "defs.Line.params.qty.minimum", 'Did you mean "minValue"?', '"minimum": 1'],
    ['"bean.company"', '"bean.compny"', "schema.params.vatId.when", 'Did you mean "company"?', '"when": "bean.compny"'],
    ['"type": "date",', "", "schema.params.due", 'a param needs a "type"', '"due": {'],
    ['"maxItems": 5', '"maxItems": five', "schema.params.lines.maxItems", "This is not JSON", "five"],
  ])(
    "shows the mistake of %s as %s at its path, and keeps the last form",
    async (from, to, path, message, selected) => {
      const page = await open();
      const text = await page.inputValue("#definition");
      await edit(page, from, to);
      await shows(page, "#mistake p", message);
      expect(await page.textContent("#mistake button")).toMatch(new RegExp(`^Line \\d+: ${path}$`));
      expect(await page.textContent(".wrong")).toContain(selected);
      expect(await page.inputValue("[name=customer]")).toBe("Ada Lovelace");
      await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
      expect(await selection(page)).toBe(selected);

      await page.fill("#definition", text);
      await page.waitForSelector("#stale", { state: "hidden" });
      expect(await page.textContent("#mistake")).toBe("");
    },
  );

  it("says why an empty text, or a single value, has no form", async () => {
    const page = await open();
    await page.fill("#definition", "");
    await shows(page, "#mistake p", "This is not JSON: value expected.");
    await page.fill("#definition", '{ "parambind": 1, "schema": { "type": "int" } }');
    await shows(page, "#mistake p", "a single value has no name in a form");
  });

  it("does the server's part for a form that holds itself", async () => {
    const page = await open();
    await page.getByLabel("Outline").check();
    await page.waitForSelector("[data-enhanced] [name='parts[0][parts][0][title]']");
    await page.locator(".pb-add").first().click();
    await page.waitForSelector("[name='parts[0][parts][0][parts][0][title]']:focus");
    await page.keyboard.type("Deep");
    await shows(page, "#result", '"Deep"');
  });

  it.each([
    [1400, "light"],
    [320, "dark"],
  ])("fits %d pixels in %s, and breaks no accessibility rule in any sample", async (width, colorScheme) => {
    const page = await open({ width, colorScheme });
    const check = async () => {
      expect(await violationsIn(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    };
    await check();
    await tabTo(page, "[name=sample]");
    for (const field of ["email", "guests", "title"]) {
      await page.keyboard.press("ArrowRight");
      await page.waitForSelector(`[data-enhanced] [name=${field}]`);
      expect(await page.textContent("#mistake")).toBe("");
      await check();
    }
    await page.fill("[name=title]", "");
    await page.click(".pb-save");
    await shows(page, ".pb-summary", "Title is required");
    await edit(page, '"string"', '"strng"');
    await shows(page, "#mistake", "strng");
    await check();
  });
});
