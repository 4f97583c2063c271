import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { blocksOf } from "../support/docs.ts";
import { output, root } from "../support/programs.ts";
import { launch, skipsBrowser } from "./chromium.ts";
import { started } from "./running.ts";

const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const logo = { name: "bönor.png", mimeType: "image/png", buffer: Buffer.alloc(2048) };
const soon = (read) => expect.poll(read, { timeout: 60_000 });

describe("the React example's source", () => {
  it("compiles against the built package", async () => {
    expect(await output(join(root, "node_modules/.bin/tsc"), ["-p", "examples/react"])).toBe("");
  });

  it("is what the docs show", () => {
    const shown = blocksOf("docs/react.md").flatMap(({ info, code }) => {
      const [, file] = /^tsx? (examples\/react\/\S+)$/.exec(info) ?? [];
      return file ? [{ file, code }] : [];
    });
    expect(shown.filter(({ file }) => file.includes("/recipes/"))).toHaveLength(5);
    for (const { file, code } of shown) expect(readFileSync(join(root, file), "utf8"), file).toContain(code);
  });
});

const line = (page: Page, number) => page.getByRole("group", { name: `Line ${number}`, exact: true });
const button = (page: Page, name) => page.getByRole("button", { name, exact: true });
const save = (page: Page) => button(page, "Place the order").click();

/** Each row as it stands in the inputs. */
const linesOf = (page: Page) =>
  page.$$eval(".line", (rows) => rows.map((row) => [...row.querySelectorAll("select, input")].map((one) => one.value)));

/** Each error, after the row of the control that it describes. */
const errorsOf = (page: Page) =>
  page.$$eval("[aria-invalid=true], [role=alert]", (elements) =>
    elements.map((element) => {
      const note = document.getElementById(element.getAttribute("aria-describedby")) ?? element;
      const row = element.closest(".line")?.querySelector("legend").textContent;
      return row ? `${row}: ${note.textContent}` : note.textContent;
    }),
  );

/** The label of what has the focus, after its row. */
const focusOf = (page: Page) =>
  page.evaluate(() => {
    const element = document.activeElement;
    const row = element.closest(".line")?.querySelector("legend").textContent;
    const label = (element.labels?.[0] ?? element).textContent;
    return row ? `${row}: ${label}` : label;
  });

const savedOn = async (page: Page) => JSON.parse(await page.locator(".saved pre").textContent());

async function violationsOn(page: Page) {
  await page.evaluate(axe);
  const { violations } = await page.evaluate(() => axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

async function fill(page: Page, ...rows) {
  await page.getByLabel("Email").fill("ann@example.org");
  await page.getByLabel("I accept the terms").check();
  for (const [index, [coffee, kilos]] of rows.entries()) {
    if (index > 0) await button(page, "Add a line").click();
    await line(page, index + 1)
      .getByLabel("Coffee")
      .selectOption(coffee);
    await line(page, index + 1)
      .getByLabel("Kilos")
      .fill(kilos);
  }
}

describe.skipIf(skipsBrowser)("the React example in Chromium", () => {
  let browser: Browser;
  let address: string;

  beforeAll(async () => {
    const example = await started("react");
    address = example.address;
    return example.stop;
  });

  beforeAll(async () => {
    browser = await launch();
    return () => browser.close();
  });

  describe.each(["hook-form", "tanstack-form", "action", "router"])("%s", (recipe) => {
    /** The recipe's page, and the orders that it posts. A warning from React fails the test. */
    async function open() {
      const page = await browser.newPage();
      page.setDefaultTimeout(60_000);
      const [posts, complaints] = [[], []];
      page.on("request", (request) => request.method() === "POST" && posts.push(request.url()));
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on("console", (message) => {
        const isComplaint = ["error", "warning"].includes(message.type());
        if (isComplaint && !message.text().startsWith("Failed to load resource")) complaints.push(message.text());
      });
      onTestFinished(async () => {
        await page.close();
        expect(complaints).toEqual([]);
      });
      await page.goto(`${address}/${recipe}`);
      await page.getByLabel("Email").waitFor();
      return { page, posts };
    }

    it("shows the server's error in its row, keeps the file, and saves what was typed", async () => {
      const { page } = await open();
      await page.getByLabel("Logo for the bags").setInputFiles(logo);
      await fill(page, ["Huila", "1,125"], ["", ""], ["Sidamo", "6"]);
      await save(page);
      await soon(() => errorsOf(page)).toEqual(["Line 3: Only 5 kg of Sidamo in stock"]);
      await soon(() => focusOf(page)).toBe("Line 3: Kilos");
      expect(await violationsOn(page)).toEqual([]);

      // The error is on Kilos, and is mended in another field.
      await line(page, 3).getByLabel("Coffee").selectOption("Tarrazú");
      await save(page);
      expect(await savedOn(page)).toEqual({
        customer: { email: "ann@example.org" },
        lines: [
          { coffee: "Huila", kilos: "1.125" },
          { coffee: "Tarrazú", kilos: "6" },
        ],
        logo: { name: "bönor.png", size: 2048 },
      });
    });

    it("refuses in the browser what the schema refuses", async () => {
      const { page, posts } = await open();
      await save(page);
      await soon(() => errorsOf(page)).toEqual(["Email is required", "Fill in a line", "Accept the terms"]);
      await soon(() => focusOf(page)).toBe("Email");
      expect(await violationsOn(page)).toEqual([]);

      await fill(page, ["Huila", "1.5"]);
      await page.getByLabel("Logo for the bags").setInputFiles({ ...logo, name: "logo.exe" });
      await save(page);
      await soon(() => errorsOf(page)).toEqual([
        expect.stringMatching(/^Line 1: Kilos must be a number like/),
        "Logo for the bags is not an allowed type of file",
      ]);
      expect(posts).toEqual([]);
    });

    it("is filled in by keyboard, and saved with no file", async () => {
      const { page, posts } = await open();
      const press = async (...keys) => {
        for (const key of keys)
          await (/Tab|Enter|Space/.test(key) ? page.keyboard.press(key) : page.keyboard.type(key));
      };
      await press("Tab", "Tab", "Tab", "Tab", "Tab", "ann@example.org", "Tab", "H", "Tab", "9", "Tab", "Tab", "Enter");
      await soon(() => focusOf(page)).toBe("Line 2: Coffee");
      await press("S", "Tab", "0,5", "Shift+Tab", "Shift+Tab", "Enter");
      await soon(() => linesOf(page)).toEqual([["Sidamo", "0,5"]]);
      await soon(() => focusOf(page)).toBe("Add a line");
      await press("Tab", "Tab", "Space", "Enter");
      expect(await savedOn(page)).toEqual({
        customer: { email: "ann@example.org" },
        lines: [{ coffee: "Sidamo", kilos: "0.5" }],
      });
      await soon(() => focusOf(page)).toBe("The order is saved");
      expect(posts).toHaveLength(1);
    });

    it("takes a double click as one, and leaves no error on the row that moves up", async () => {
      const { page, posts } = await open();
      await fill(page, ["Sidamo", "6"], ["Huila", "2"], ["Tarrazú", "3"]);
      await button(page, "Place the order").dblclick();
      await soon(() => errorsOf(page)).toEqual(["Line 1: Only 5 kg of Sidamo in stock"]);
      await button(page, "Line 1: Remove").dblclick({ delay: 50 });
      await soon(() => errorsOf(page)).toEqual([]);
      await save(page);
      expect((await savedOn(page)).lines).toEqual([
        { coffee: "Huila", kilos: "2" },
        { coffee: "Tarrazú", kilos: "3" },
      ]);
      expect(posts).toHaveLength(2);
    });

    it("keeps the form when the server does not answer", async () => {
      const { page } = await open();
      await page.route("**/api/orders", (route) => route.fulfill({ status: 502, body: "Bad Gateway" }), { times: 1 });
      await fill(page, ["Huila", "1,5"]);
      await save(page);
      await soon(() => errorsOf(page)).toEqual(["No answer came from the server. What you entered is still here."]);
      await save(page);
      expect((await savedOn(page)).lines).toEqual([{ coffee: "Huila", kilos: "1.5" }]);
    });
  });
});
