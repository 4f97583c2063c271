import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { chromium, type Browser, type Page } from "playwright-core";
import { onPath } from "../support/programs.ts";

const executablePath = process.env.CHROMIUM || onPath("chromium", "chromium-browser");

export const NO_BROWSER = "There is no chromium on PATH, and CHROMIUM names none";

/** A developer's machine may lack a browser. Under CI that is a failure. */
export const skipsBrowser = executablePath === undefined && !process.env.CI;

export function launch(): Promise<Browser> {
  if (executablePath === undefined) throw new Error(`${NO_BROWSER}.`);
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args });
}

const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** The accessibility rules that a page breaks, with the elements that break them. */
export async function violationsIn(page: Page): Promise<string[]> {
  await page.evaluate(axe);
  const { violations } = await page.evaluate("axe.run()");
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}

/** What a page's form would send as text. */
export function fieldsOf(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    [...new FormData(document.forms[0])]
      .filter(([, value]) => typeof value === "string")
      .map((field) => field.join("=")),
  );
}

/** Each invalid control's name, with the error that a screen reader gives as its description. */
export function errorsOf(page: Page): Promise<string[]> {
  return page.$$eval("[aria-invalid=true]", (controls) =>
    controls.map((control) => {
      const notes = document.getElementById(control.getAttribute("aria-describedby"));
      return `${control.name}: ${notes.querySelector(".pb-error").textContent}`;
    }),
  );
}

/** Does what sends the form, and waits for the next page. */
export async function loading(page: Page, act: () => Promise<unknown>): Promise<void> {
  await Promise.all([page.waitForEvent("load"), act()]);
}
