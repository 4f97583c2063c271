import { once } from "node:events";
import { createServer } from "node:http";
import { asClass, asValue, createContainer } from "awilix";
import { bean, configure, factory, inject, p } from "parambind";
import { handle } from "parambind/http";
import { DataSource, EntitySchema } from "typeorm";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

describe("an update through TypeORM, from a request to SQLite", () => {
  const id = { type: Number, primary: true };
  const database = new DataSource({
    type: "sqljs",
    synchronize: true,
    entities: [
      new EntitySchema({ name: "country", columns: { id, name: { type: String } } }),
      new EntitySchema({
        name: "user",
        columns: { id, name: { type: String }, age: { type: Number, nullable: true }, role: { type: String } },
        relations: { country: { type: "many-to-one", target: "country", nullable: true, eager: true, cascade: true } },
      }),
    ],
  });
  const users = database.getRepository("user");
  const edit = bean(
    {
      name: p.string({ mandatory: true }),
      age: p.int({ nullable: true }),
      country: p.int({ attributeName: "country.id", nullable: true }),
    },
    {
      factory: factory({ id: p.int({ mandatory: true, source: "path" }) }, (key) => users.findOneBy(key)),
      expressions: [{ value: "bean.age >= 18", when: "bean.role == 'admin'", field: "age" }],
    },
  );
  const server = createServer(
    handle(edit, (user, _req, res) => users.save(user).then(() => res.end()), {
      partial: true,
      pathParams: (req) => ({ id: req.url.slice(1) }),
    }),
  );

  async function patch(id, form) {
    const url = `http://127.0.0.1:${server.address().port}/${id}`;
    const { status } = await fetch(url, { method: "PATCH", body: new URLSearchParams(form) });
    const [row] = await database.query("select name, age, role, countryId from user");
    return { status, ...row };
  }

  beforeAll(async () => {
    await database.initialize();
    await database.getRepository("country").save({ id: 46, name: "Sweden" });
    await users.save({ id: 1, name: "Ann", age: 30, role: "admin", country: { id: 47, name: "Norway" } });
    await once(server.listen(0, "127.0.0.1"), "listening");
  });
  afterAll(async () => {
    server.closeAllConnections();
    server.close();
    await database.destroy();
  });

  it("saves what was sent, moves the relation, and changes neither country", async () => {
    const ann = { name: "Ann", age: 30, role: "admin", countryId: 47 };
    expect(await patch(2, "name=Bo")).toEqual({ status: 404, ...ann });
    expect(await patch(1, "name=Bo&age=17")).toEqual({ status: 400, ...ann });
    expect(await patch(1, "name=Bo&country=46&role=owner&id=9")).toEqual({
      status: 200,
      ...ann,
      name: "Bo",
      countryId: 46,
    });
    expect(await patch(1, "age=&country=")).toEqual({ status: 200, ...ann, name: "Bo", age: null, countryId: null });
    expect(await database.query("select * from country order by id")).toEqual([
      { id: 46, name: "Sweden" },
      { id: 47, name: "Norway" },
    ]);
  });
});

describe("injection from awilix", () => {
  class Draft {
    constructor({ author }) {
      this.author = author;
    }
  }

  it("populates the object that the request's scope resolves", () => {
    const container = createContainer().register({ draft: asClass(Draft).scoped() });
    const { parse } = configure({ container: (name, { locals }) => locals.scope.resolve(name) });
    const post = bean({ title: p.string() }, { factory: inject("draft") });
    const [ann, bo] = ["Ann", "Bo"].map((author) => container.createScope().register({ author: asValue(author) }));

    expect(parse({ title: "Hello" }, post, { locals: { scope: ann } })).toBe(ann.resolve("draft"));
    expect({ ...ann.resolve("draft") }).toEqual({ author: "Ann", title: "Hello" });
    expect({ ...bo.resolve("draft") }).toEqual({ author: "Bo" });
  });
});
