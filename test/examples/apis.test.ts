import { expect, it } from "vitest";
import { running } from "./running.ts";

async function answer(url: string | URL, init?: RequestInit) {
  const response = await fetch(url, init);
  return { status: response.status, body: await response.json() };
}

const faults = ({ status, body }) => [status, ...body.errors.map(({ field, code }) => `${field}: ${code}`)];

it("the http example takes an order as JSON, and names what is wrong in a form", async () => {
  const url = await running("http");
  const order = JSON.stringify({ email: "ann@example.org", items: [{ sku: "TEA-1" }], price: 0 });
  expect(await answer(url, { method: "POST", headers: { "content-type": "application/json" }, body: order })).toEqual({
    status: 201,
    body: { customer: { email: "ann@example.org" }, items: [{ sku: "TEA-1", quantity: 1 }] },
  });

  const form = new URLSearchParams("email=ann&items[0][sku]=TEA-1&items[0][quantity]=none");
  expect(faults(await answer(url, { method: "POST", body: form }))).toEqual([
    400,
    "email: invalid.format",
    "items[0].quantity: invalid.format",
  ]);
});

it("the Koa example links to the next page of the same search, and refuses a bad one", async () => {
  const url = await running("koa");
  const first = await answer(`${url}?genres=novel,poetry&published.before=1900&size=2`);
  expect(first.body.books.map(({ title }) => title)).toEqual(["Emma", "Leaves of Grass"]);
  expect(await answer(new URL(first.body.next, url))).toEqual({
    status: 200,
    body: { books: [{ title: "Middlemarch", genre: "novel", year: 1871 }], next: null },
  });

  expect(faults(await answer(`${url}?genres=opera&page=0`))).toEqual([
    400,
    "genres[0]: enum.not.allowed",
    "page: number.too.low",
  ]);
});
