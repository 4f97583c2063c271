import type { Browser, Page } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { errorsOf, fieldsOf, launch, loading, NO_BROWSER, skipsBrowser, violationsIn } from "./chromium.ts";
import { running } from "./running.ts";

// Written past the reporter, which may keep a skipped file's console to itself.
if (skipsBrowser) process.stderr.write(`${NO_BROWSER}, so the profile page's browser tests are skipped.\n`);

const PASSWORD = "correct horse battery";

let browser: Browser;

beforeAll(async () => {
  if (skipsBrowser) return;
  browser = await launch();
  return () => browser.close();
});

describe.skipIf(skipsBrowser).each([
  ["with JavaScript", true],
  ["without JavaScript", false],
])("the profile page %s", (_how, isLive) => {
  const ready = async (page: Page) => void (isLive && (await page.waitForSelector("form[data-enhanced]")));
  const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
  const row = (page: Page, number: number) => page.getByRole("group", { name: `Link ${number}` });
  const titles = (page: Page) => page.$$eval("[name$='[title]']", (inputs) => inputs.map(({ value }) => value));
  const summary = (page: Page) => page.locator(".pb-summary li").allTextContents();
  const texts = async (page: Page) => (await fieldsOf(page)).filter((field) => !/^version|\[id\]/.test(field));

  /** What a script does in place, the server does with a new page. */
  const changing = (page: Page, act: () => Promise<unknown>) => (isLive ? act() : loading(page, act));
  const press = (page: Page, name: string) => changing(page, () => button(page, name).click());

  async function save(page: Page) {
    await loading(page, () => page.click(".pb-save"));
    await ready(page);
  }

  async function open({ locale = "en-GB", url = "", height = 600 } = {}) {
    const page = await browser.newPage({ locale, javaScriptEnabled: isLive, viewport: { width: 840, height } });
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    await page.exposeFunction("report", (directive) => problems.push(directive));
    await page.addInitScript("addEventListener('securitypolicyviolation', (event) => report(event.violatedDirective))");
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url || (await running("express")));
    await ready(page);
    return page;
  }

  async function addLinks(page: Page, ...names: string[]) {
    for (const title of names) {
      await press(page, "Add Link");
      await page.getByLabel("Title").last().fill(title);
      await page.getByLabel("Web address").last().fill(`https://example.org/${title}`);
    }
  }

  async function chooseSecrets(page: Page) {
    const buffer = await page.screenshot({ clip: { x: 0, y: 0, width: 7, height: 7 } });
    await page.getByLabel("Picture").setInputFiles({ name: "me.png", mimeType: "image/png", buffer });
    await page.getByLabel("New password").fill(PASSWORD);
    await page.getByLabel("Repeat the password").fill(PASSWORD);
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
    "interests=Books",
    "interests=Hiking",
    "notify[replies]=on",
    "password=",
    "repeat=",
  ];

  it("shows the stored user, and saves it unchanged on Enter", async () => {
    const page = await open();
    expect(await texts(page)).toEqual(stored);
    await loading(page, () => page.getByLabel("Title").press("Enter"));
    expect(await page.getByRole("status").textContent()).toBe("Your changes have been saved.");
    expect(await texts(page)).toEqual(stored);
  });

  it("saves an edit of every kind of field, with rows added, moved and removed", async () => {
    const page = await open();
    await addLinks(page, "Code", "Shop");
    await press(page, "Link 3: Move up");
    await press(page, "Link 1: Remove");
    await page.getByLabel("Name").fill("  Åsa <Berg> ");
    await page.getByLabel("Date of birth").fill("");
    for (const topic of ["Books", "Hiking", "Music"]) await page.getByLabel(topic).click();
    await page.getByLabel("The newsletter").check();
    await chooseSecrets(page);
    await save(page);
    expect(await texts(page)).toEqual([
      "name=Åsa <Berg>",
      "email=ann@example.org",
      "born=",
      ...stored.slice(3, 6),
      "links[0][title]=Shop",
      "links[0][url]=https://example.org/Shop",
      "links[1][title]=Code",
      "links[1][url]=https://example.org/Code",
      "interests=Music",
      "notify[replies]=on",
      "notify[news]=on",
      ...stored.slice(-2),
    ]);
    expect(await page.$eval("header img", (image) => image.naturalWidth)).toBe(7);
  });

  it("clears the rows, the choices and the boxes, for which a browser sends nothing", async () => {
    const page = await open();
    await press(page, "Link 1: Remove");
    for (const topic of ["Books", "Hiking"]) await page.getByLabel(topic).uncheck();
    await page.getByLabel("Replies to my posts").uncheck();
    await save(page);
    const unticked = ["notify[replies]=false", "notify[news]=false"];
    expect(await texts(page)).toEqual([...stored.slice(0, 6), "links=", ...unticked, ...stored.slice(-2)]);
  });

  it("changes its rows by keyboard, and keeps the focus with them", async () => {
    const page = await open();
    const focused = () =>
      page.evaluate(
        () => document.activeElement.ariaLabel ?? document.activeElement.name ?? document.activeElement.textContent,
      );
    const enter = () => changing(page, () => page.keyboard.press("Enter"));
    await button(page, "Add Link").focus();
    await enter();
    await expect.poll(focused, { timeout: 30_000 }).toBe("links[1][title]");
    for (const text of ["Code", "https://example.org/code"]) {
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
    await enter();
    await expect.poll(focused, { timeout: 30_000 }).toBe("Link 1: Move down");
    expect(await titles(page)).toEqual(["Code", "Blog"]);
    await page.keyboard.press("Tab");
    await enter();
    await expect.poll(focused, { timeout: 30_000 }).toBe("Link 1 has been removed");
    await page.keyboard.press("Tab");
    expect(await focused()).toMatch(/^links\[\d\]\[title\]$/);
  });

  it("does not take a mistyped birth date for an empty one", async () => {
    const page = await open({ locale: "en-US" });
    await page.getByLabel("Date of birth").focus();
    await page.keyboard.type("04311990");
    await page.click(".pb-save");
    if (isLive) expect(await errorsOf(page)).toEqual(["born: Date of birth is incomplete or not valid"]);
    expect(await page.evaluate(() => document.activeElement.id)).toBe(isLive ? "form--summary" : "form-born");
    expect(await texts(await open({ url: page.url() }))).toEqual(stored);
  });

  it("removes one row on a double click", async () => {
    const page = await open({ height: 2000 });
    await addLinks(page, "Code", "Shop");
    await button(page, "Link 1: Remove").hover();
    await changing(page, async () => {
      await page.mouse.down();
      await page.mouse.up();
    });
    // Without JavaScript, the worst case is that the new page is there in time for the second click.
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await save(page);
    expect(await titles(page)).toEqual(["Code", "Shop"]);
  });

  it("puts no row's text in another after Back", async () => {
    const page = await open();
    await addLinks(page, "Code", "Shop");
    await save(page);
    const url = new URL("/", page.url()).href;
    await page.goto(url);
    await ready(page);
    await row(page, 2).getByLabel("Title").fill("Source");
    await press(page, "Link 1: Remove");
    await save(page);
    // A page that answered a post is not there to go back to, so this goes to the last that can be had again.
    await page.evaluate((steps) => history.go(-steps), isLive ? 1 : 2).catch(() => undefined);
    await page.waitForURL(url);
    await ready(page);
    await save(page);
    const links = (await texts(await open({ url }))).filter((field) => field.startsWith("links"));
    expect(links).toEqual([
      "links[0][title]=Source",
      "links[0][url]=https://example.org/Code",
      "links[1][title]=Shop",
      "links[1][url]=https://example.org/Shop",
    ]);
  });

  it("does not drop the picture and the password without a word", async () => {
    const page = await open();
    await chooseSecrets(page);
    await page.getByLabel("Email").fill("bob@example.org");
    await changing(page, () => page.click(".pb-save"));
    await page.getByRole("alert").waitFor();
    const lost = [
      "Picture was not kept: choose the file again",
      "New password was not kept: type it again",
      "Repeat the password was not kept: type it again",
    ];
    expect(await summary(page)).toEqual(["Email: Another account has this address", ...(isLive ? [] : lost)]);
    expect(await page.getByLabel("New password").inputValue()).toBe(isLive ? PASSWORD : "");
    await page.getByLabel("Email").fill("ann@example.net");
    if (!isLive) await chooseSecrets(page);
    await save(page);
    expect(await page.locator("header img").count()).toBe(1);
  });

  it("says which row is wrong, and links to the field with its label in view", async () => {
    const page = await open({ height: 300 });
    await addLinks(page, "Code");
    await row(page, 2).getByLabel("Title").fill("");
    await changing(page, () => page.click(".pb-save"));
    await page.getByRole("link", { name: "Link 2: Title is required" }).click();
    const { y } = await row(page, 2).getByText("Title", { exact: true }).boundingBox();
    expect(y).toBeGreaterThanOrEqual(0);
    expect(y).toBeLessThan(100);
    if (!isLive) await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.name)).toBe("links[1][title]");
    expect(await page.$$eval(".pb-remove", (buttons) => buttons.map(({ ariaLabel }) => ariaLabel))).toEqual([
      "Link 1: Remove",
      "Link 2: Remove",
    ]);
  });

  it("says when the list is full, and shows the rows' own errors in one that is too long", async () => {
    const page = await open();
    await addLinks(page, "A", "B", "C", "D");
    expect(await button(page, "Add Link").isDisabled()).toBe(true);
    expect(await page.getByText("No more can be added (at most 5)").isVisible()).toBe(true);
    await page.$eval("form", (form) =>
      form.insertAdjacentHTML("beforeend", '<input name="links[999999999999999][url]" value="https://example.org/">'),
    );
    await loading(page, () => page.$eval("form", (form) => form.submit()));
    expect(await summary(page)).toEqual(["Links must have at most 5 items", "Link 6: Title is required"]);
  });

  it("refuses a stale tab, and keeps what was typed in it", async () => {
    const page = await open();
    const other = await open({ url: page.url() });
    await other.getByLabel("City").fill("Bergen");
    await save(other);
    await page.getByLabel("Name").fill("Anna");
    await save(page);
    expect(await summary(page)).toEqual([expect.stringContaining("changed in another window")]);
    expect(await page.getByLabel("Name").inputValue()).toBe("Anna");
    await other.reload();
    expect(await texts(other)).toEqual(stored.with(5, "address[city]=Bergen"));
  });

  it("shows errors beside their fields, in the browser's language", async () => {
    const page = await open({ locale: "de-AT" });
    await page.$eval("form", (form) => (form.noValidate = true));
    await page.getByLabel("Name").fill("");
    await page.getByLabel("Geburtsdatum").fill("0990-04-12");
    await page.getByLabel("Straße").fill('"><img src=x>');
    await page.getByLabel("Neues Passwort").fill(PASSWORD);
    await page.getByLabel("Passwort wiederholen").fill("x");
    await changing(page, () => page.click(".pb-save"));
    expect(await errorsOf(page)).toEqual([
      "name: Name ist erforderlich",
      "born: Geburtsdatum darf nicht vor 1900-01-01 liegen",
      "repeat: Die beiden Passwörter stimmen nicht überein",
    ]);
    expect(await page.getByLabel("Straße").inputValue()).toBe('"><img src=x>');
  });

  it.runIf(isLive)("breaks no rule of axe-core, as it opens, with errors, and as the server draws those", async () => {
    const page = await open();
    expect(await violationsIn(page)).toEqual([]);
    await addLinks(page, "Code");
    await row(page, 2).getByLabel("Web address").fill("example");
    await page.getByLabel("Email").fill("ann@example");
    await page.getByLabel("City").fill("");
    await page.click(".pb-save");
    expect(await summary(page)).toHaveLength(3);
    expect(await violationsIn(page)).toEqual([]);
    await chooseSecrets(page);
    await loading(page, () => page.$eval("form", (form) => form.submit()));
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await violationsIn(page)).toEqual([]);
  });
});

it("refuses another site's form", async () => {
  const response = await fetch(await running("express"), {
    method: "POST",
    headers: { "Sec-Fetch-Site": "cross-site" },
  });
  expect(response.status).toBe(403);
});
