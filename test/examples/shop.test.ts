import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { output, root } from "../support/programs.ts";
import { launch, skipsBrowser } from "./chromium.ts";
import { running } from "./running.ts";

const folder = join(root, "examples/shop");
const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

describe.each([
  ["Express", "shop", []],
  ["Fastify", "shop/fastify.js", ["/health"]],
])("the shop on %s", (_framework, example, own) => {
  it("serves a valid document, with each schema once", async () => {
    const document = await (await fetch(`${await running(example)}openapi.json`)).json();
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(Object.keys(document.paths).filter((path) => !path.startsWith("/v1/"))).toEqual(own);
    expect(Object.keys(document.components.schemas).join(" ")).toBe(
      "Category FieldError Line LineOutput LinePatch NewProduct Order OrderChange Payment PaymentCard PaymentCardOutput " +
        "PaymentInvoice PaymentInvoiceOutput PaymentOutput Photo Problem Product ProductPage",
    );
  });
});

describe("the shop's generated client", () => {
  // It writes the document, generates the types and compiles the client against them.
  beforeAll(async () => void (await output("npm", ["run", "preclient"], folder)));

  it.each(["shop", "shop/fastify.js"])("calls every route of %s", async (example) => {
    const printed = await output(process.execPath, ["dist/client.js", await running(example)], folder);
    const lines = printed
      .trim()
      .split("\n")
      .map((line) => /^(.*?): (.*)$/.exec(line));
    expect(Object.fromEntries(lines.map(([, what, json]) => [what, JSON.parse(json)]))).toEqual({
      added: { id: 4, sku: "TEA-3", title: "Earl Grey", price: "6.20", stock: 0, tags: ["tea", "black"] },
      found: [2, ["Assam"]],
      all: 4,
      photo: { type: "image/png", size: 70, caption: "Loose leaves" },
      lines: [
        { id: 1, sku: "TEA-1", quantity: 2 },
        { id: 2, sku: "POT-1", quantity: 3 },
        { id: 3, sku: "TEA-3", quantity: 1 },
      ],
      "days to pay": 30,
      replaced: 204,
      deepest: "Green",
      refused: ["payment.token: mandatory"],
    });
  });
});

it.skipIf(skipsBrowser)("the shop's Swagger UI lists the routes, and what it sends is accepted", async () => {
  const url = await running("shop");
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(0);
  await page.goto(url);

  async function execute(operation, fill = async (_block) => {}) {
    const block = page.locator(`#operations-${operation}`);
    await block.locator(".opblock-summary-control").click();
    await fill(block);
    const [response] = await Promise.all([page.waitForResponse(/\/v1\//), block.locator("button.execute").click()]);
    return response;
  }

  const found = await execute("Products-listProducts", async (block) => {
    const tags = block.locator('tr[data-param-name="filter[tags]"]');
    for (const tag of ["tea", "black"]) {
      await tags.getByRole("button", { name: "Add string item" }).click();
      await tags.locator("input").last().fill(tag);
      await tags.locator("input").last().blur();
    }
  });
  expect((await found.json()).items.map(({ title }) => title)).toEqual(["Assam"]);
  expect((await execute("Products-addProduct")).status()).toBe(201);
  expect((await execute("Orders-changeOrder")).status()).toBe(200);
  expect((await execute("Orders-setPayment")).status()).toBe(200);
  expect((await execute("Categories-setCategories")).status()).toBe(204);
  const uploaded = await execute("Products-setPhoto", (block) =>
    block.locator("input[type=file]").setInputFiles({ name: "dot.png", mimeType: "image/png", buffer: PNG }),
  );
  expect((await uploaded.json()).photo.type).toBe("image/png");
  expect(await page.locator(".opblock").count()).toBe(7);
  expect(await page.locator(".errors-wrapper").count()).toBe(0);
});
