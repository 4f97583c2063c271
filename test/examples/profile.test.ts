import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { launch, NO_BROWSER, skipsBrowser } from "./chromium.ts";
import { running } from "./running.ts";

// Written past the reporter, which may keep a skipped file's console to itself.
if (skipsBrowser) process.stderr.write(`${NO_BROWSER}, so the profile page's browser tests are skipped.\n`);

/** What the form would send, less its upload. */
const fieldsOf = (page: Page) =>
  page.evaluate(() =>
    [...new FormData(document.forms[0])].filter(([name]) => name !== "avatar").map((field) => field.join("=")),
  );

/** Each invalid control's name, with the errors that a screen reader gives as its description. */
const errorsOf = (page: Page) =>
  page.$$eval("[aria-invalid=true]", (controls) =>
    controls.map((control) => {
      const notes = document.getElementById(control.getAttribute("aria-describedby"));
      return `${control.name}: ${notes.querySelector(".error").textContent}`;
    }),
  );

async function save(page: Page) {
  await Promise.all([page.waitForEvent("load"), page.click("button.primary")]);
}

const stored = [
  "name=Ann Lindqvist",
  "email=ann@example.org",
  "born=1990-04-12",
  "address[street]=Storgata 12",
  "address[postcode]=0155",
  "address[city]=Oslo",
  "links[0][title]=Blog",
  "links[0][url]=https://example.org/ann",
  "interests=books",
  "interests=hiking",
  "notify[replies]=on",
  "password=",
  "confirmPassword=",
];

describe.skipIf(skipsBrowser)("the profile page in Chromium", () => {
  let browser: Browser;

  beforeAll(async () => {
    browser = await launch();
    return () => browser.close();
  });

  async function open(locale = "en-GB") {
    const url = await running("express");
    const page = await browser.newPage({ locale, viewport: { width: 840, height: 600 } });
    onTestFinished(() => page.close());
    await page.goto(url);
    return page;
  }

  async function addLink(page: Page, title: string, url: string) {
    await page.getByRole("button", { name: "Add a link" }).click();
    await page.keyboard.type(title);
    await page.getByLabel("Web address").last().fill(url);
  }

  it("shows the stored user in labelled controls, and saves it unchanged", async () => {
    const page = await open();
    expect(await fieldsOf(page)).toEqual(stored);
    expect(await page.$$eval("input, select", (all) => all.filter(({ labels }) => labels.length !== 1))).toEqual([]);
    expect(await page.$$eval("[required]", (all) => all.map(({ name, type }) => `${name} ${type}`))).toEqual([
      "name text",
      "email email",
      "address[city] text",
      "links[0][title] text",
      "links[0][url] url",
    ]);
    await save(page);
    expect(await page.getByRole("status").textContent()).toBe("Your changes have been saved.");
    expect(await fieldsOf(page)).toEqual(stored);
  });

  it("saves an edit of every kind of field", async () => {
    const page = await open();
    const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 7, height: 7 } });
    await page.getByLabel("Picture").setInputFiles({ name: "me.png", mimeType: "image/png", buffer: picture });
    await page.getByLabel("Name").fill(" Åsa Berg ");
    await page.getByLabel("Date of birth").fill("1988-02-29");
    await page.getByLabel("Street").fill("");
    await addLink(page, "Code", "https://example.org/code");
    await addLink(page, "", "");
    await addLink(page, "Photos", "https://example.org/photos");
    await page.getByRole("button", { name: "Remove" }).first().click();
    await page.getByLabel("Interests").selectOption(["music", "travel"]);
    await page.getByLabel("Replies to my posts").uncheck();
    await page.getByLabel("The monthly newsletter").check();
    await page.getByLabel("New password").fill("a long enough one");
    await page.getByLabel("Repeat the password").fill("a long enough one");
    await save(page);

    expect(page.url()).toMatch(/\?saved$/);
    expect(await fieldsOf(page)).toEqual([
      "name=Åsa Berg",
      "email=ann@example.org",
      "born=1988-02-29",
      "address[street]=",
      "address[postcode]=0155",
      "address[city]=Oslo",
      "links[0][title]=Code",
      "links[0][url]=https://example.org/code",
      "links[1][title]=Photos",
      "links[1][url]=https://example.org/photos",
      "interests=music",
      "interests=travel",
      "notify[newsletter]=on",
      "password=",
      "confirmPassword=",
    ]);
    expect(await page.getByRole("img").evaluate((image) => image.naturalWidth)).toBe(7);
  });

  it("clears the rows, the multi-select and the boxes, for which a browser sends nothing", async () => {
    const page = await open();
    await page.getByRole("button", { name: "Remove" }).click();
    await page.getByLabel("Interests").selectOption([]);
    await page.getByLabel("Replies to my posts").uncheck();
    await save(page);
    expect(page.url()).toMatch(/\?saved$/);
    expect(await fieldsOf(page)).toEqual(stored.filter((field) => !/^(links|interests|notify)/.test(field)));
  });

  it("shows errors beside their fields, keeps what was typed but passwords, and stores nothing", async () => {
    const page = await open();
    await page.getByLabel("Email").fill("ann.example.org");
    await page.getByLabel("City").fill("");
    await addLink(page, "Gone", "");
    await addLink(page, "Photos", "photos");
    await page.getByRole("button", { name: "Remove" }).nth(1).click();
    await page.getByLabel("The monthly newsletter").check();
    const typed = await fieldsOf(page);
    await page.getByLabel("New password").fill("a long enough one");
    await page.getByLabel("Repeat the password").fill("another long one");
    await save(page);

    expect(await errorsOf(page)).toEqual([
      "email: Email must be a valid email address",
      "address[city]: City is required",
      "links[2][url]: Web address must be a valid, complete URL",
      "confirmPassword: The two passwords differ",
    ]);
    expect(await fieldsOf(page)).toEqual(typed);
    // SCREENSHOT=docs/profile.png takes the picture for the manual.
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });

    await page.getByRole("alert").getByRole("link", { name: "Web address" }).click();
    expect(await page.evaluate(() => document.activeElement.name)).toBe("links[2][url]");
    await page.goto(new URL("/", page.url()).href);
    expect(await fieldsOf(page)).toEqual(stored);
  });

  it("shows an item's error beside the multi-select that sent it, and links to that", async () => {
    const page = await open();
    await page.$eval("option[value=hiking]", (option) => (option.value = "sailing"));
    await save(page);

    expect(await errorsOf(page)).toEqual([expect.stringMatching(/^interests: Interests must be one of/)]);
    await page.getByRole("alert").getByRole("link").click();
    expect(await page.evaluate(() => document.activeElement.name)).toBe("interests");
  });

  it("answers in the browser's language, and puts markup back as text", async () => {
    const page = await open("de-AT");
    const markup = `"><b id="made">&amp;'`;
    await page.getByLabel("Name").fill(markup);
    await page.getByLabel(/^Ort/).fill("");
    await page.getByLabel("Bild").setInputFiles({ name: "me.png", mimeType: "image/png", buffer: Buffer.from("text") });
    await save(page);

    expect(await page.getAttribute("html", "lang")).toBe("de");
    expect(await errorsOf(page)).toEqual([
      "avatar: Bild hat keinen zulässigen Dateityp",
      "address[city]: Ort ist erforderlich",
    ]);
    expect(await page.getByLabel("Name").inputValue()).toBe(markup);
    expect(await page.locator("#made").count()).toBe(0);
  });
});

describe("the profile page's server", () => {
  it("answers in English to a language that it lacks", async () => {
    const { headers } = await fetch(await running("express"), { headers: { "accept-language": "ja" } });
    expect([headers.get("content-language"), headers.get("vary")]).toEqual(["en", "Accept-Language"]);
  });

  it("shows the stored user with the reason when a body cannot be read", async () => {
    const init = { method: "POST", headers: { "content-type": "application/json" }, body: "{" };
    const response = await fetch(await running("express"), init);
    const page = await response.text();
    expect(response.status).toBe(400);
    expect(page).toContain("<li>The request body is not valid JSON (line 1, column 2)</li>");
    expect(page).toContain('value="Storgata 12"');
  });

  it("shows a row again under the highest index that there is", async () => {
    const body = new URLSearchParams("links[999999999999999][url]=far");
    const page = await (await fetch(await running("express"), { method: "POST", body })).text();
    expect(page).toMatch(/name="links\[999999999999999\]\[url\]"[^>]* value="far"/);
  });

  it("refuses another site's form", async () => {
    const body = new URLSearchParams(stored.join("&"));
    const init = { method: "POST", headers: { "sec-fetch-site": "cross-site" }, body };
    expect((await fetch(await running("express"), init)).status).toBe(403);
  });
});
