import { bean, p } from "parambind";
import { bind } from "parambind/express";
import { bindRequest, configure, handle } from "parambind/fetch";
import { expect, it } from "vitest";

const steps = bean({ name: p.string({ mandatory: true }), iban: p.string({ mandatory: true }) });

it("checks one step of a request", async () => {
  const check = (query) => bindRequest(new Request(`http://localhost/?${query}`), steps, { only: ["name"] });
  expect(await check("name=Ann")).toMatchObject({ ok: true, sent: { name: ["Ann"] } });
  expect(await check("iban=NO93")).toMatchObject({ ok: false, errors: [{ field: "name", code: "mandatory" }] });
});

it.each([{ only: ["name"] }, { write: false }])("has no value for a handler under %j, and says so", (options) => {
  const answer = () => new Response();
  expect(() => handle(steps, answer, options)).toThrow("Use bindRequest()");
  expect(() => configure(options).handle(steps, answer)).toThrow("Use bindRequest()");
  expect(() => bind(steps, options)).toThrow("Use bindRequest()");
});
