import { bean, factory, p } from "parambind";
import { handle } from "parambind/fetch";
import { expect, it, onTestFinished } from "vitest";
import { first, ORMS } from "./orms.ts";

it.each([
  [{ lines: [{ qty: "" }] }, {}],
  [{ lines: [{ qty: "" }] }, { multiSelect: true }],
  [{ lines: [{ id: "", qty: "" }] }, { matchBy: "id" }],
  [{ lines: { 0: { qty: "" } } }, {}],
  [{ lines: [""] }, {}],
])("TypeORM keeps an order's lines when JSON sends %j to a list with %j", async (sent, options) => {
  const orm = await ORMS.TypeORM();
  onTestFinished(orm.close);
  const lines = p.list(bean({ id: p.int(), qty: p.int({ mandatory: true }) }), options);
  const update = handle(bean({ lines }, { factory: factory({}, () => orm.load()) }), async (order) => {
    await orm.save(order);
    return new Response(null, { status: 204 });
  });

  const headers = { "content-type": "application/json" };
  const response = await update(
    new Request("http://localhost/", { method: "PUT", headers, body: JSON.stringify(sent) }),
  );
  expect(response.status).toBe(400);
  expect((await orm.stored()).lines).toEqual(first().lines);
});
