import { EntitySchema, MikroORM } from "@mikro-orm/libsql";
import mongoose from "mongoose";
import { bean, factory, p, validateAsync, ValidationException } from "parambind";
import { DataTypes, Sequelize } from "sequelize";
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { brief, errors } from "../../packages/core/src/testing/outcome.ts";
import { MONGOD, NO_MONGOD, startMongod } from "./mongod.ts";
import { first, ORMS } from "./orms.ts";
import { sqlite3 } from "./sqlite3.ts";

const refuse = async () => {
  throw new ValidationException("", "refused");
};

let mongodb;
beforeAll(async () => {
  if (MONGOD) mongodb = await startMongod();
});
afterAll(() => mongodb?.stop());

describe.each(Object.entries(ORMS))("%s", (name, open) => {
  let orm, order;
  beforeEach(async ({ skip }) => {
    skip(name === "Mongoose" && !mongodb, NO_MONGOD);
    orm = await open(mongodb);
    order = await orm.load();
    return () => orm.close();
  });

  async function edit(input, params, options?, call?) {
    const result = await validateAsync(input, bean(params, { factory: factory({}, () => order), ...options }), call);
    return result.ok || brief(result);
  }
  async function saved() {
    await orm.save(order);
    return orm.stored();
  }
  async function expectUnchanged() {
    expect([order.name, order.pin, order.credit, order.prefs]).toEqual(["Ann", "H(old)", 10, first().prefs]);
    expect(Array.from(order.lines, ({ id, sku, qty }) => ({ id, sku, qty }))).toEqual(first().lines);
    expect(await orm.isChanged(order)).toBe(false);
    expect(await saved()).toEqual(first());
  }

  describe("an entity", () => {
    const params = {
      name: p.string(),
      pin: p.string(),
      again: p.string({ transient: true }),
      credit: p.int(),
      "prefs.look.theme": p.string(),
    };
    const input = { name: "Bo", pin: "new", again: "new", credit: "5", "prefs.look.theme": "light" };
    const expressions = ["bean.pin == bean.again", "!bean.overdrawn"];

    it("saves every bound value, inside JSON too", async () => {
      expect(await edit(input, params, { expressions })).toBe(true);
      const prefs = { look: { theme: "light", size: 2 } };
      expect(await saved()).toEqual({ ...first(), name: "Bo", pin: "H(new)", credit: 5, prefs });
    });

    it("is unchanged after a refusal that comes after the write", async () => {
      expect(await edit(input, params, { transform: refuse })).toEqual(errors(": refused"));
      await expectUnchanged();
    });

    it("is unchanged after a rule on a getter fails", async () => {
      expect(await edit({ ...input, credit: "-5" }, params, { expressions })).toEqual(errors(": expression.failed"));
      await expectUnchanged();
    });

    it("saves a value that goes into a JSON column which PHP left as an empty array", async () => {
      order.prefs = { look: [] };
      await orm.save(order);
      order = await orm.load();
      await edit({ "prefs.look.theme": "light" }, { "prefs.look.theme": p.string() });
      await orm.save(order);
      expect((await orm.stored()).prefs).toEqual({ look: { theme: "light" } });
    });

    it("is unchanged by a dry run", async () => {
      expect(await edit(input, params, { expressions }, { write: false })).toBe(true);
      await expectUnchanged();
    });

    it("is unchanged after a transform changed its lists", async () => {
      const transform = (row) => {
        row.prefs.look.size++;
        row.lines[0].qty++;
        if (Array.isArray(row.lines)) row.lines.pop();
        else row.lines.remove(row.lines[1]);
      };
      const schema = bean({ row: bean({}, { factory: factory({}, () => order), transform }), n: p.int() });
      expect(brief(await validateAsync({ row: {}, n: "x" }, schema))).toEqual(errors("n: invalid.format"));
      await expectUnchanged();
    });

    it("still saves what another call wrote while a failing one waited", async () => {
      const failing = edit({ name: "Bo", pin: "new" }, params, { transform: refuse });
      const passing = edit({ name: "Cy", credit: "5" }, params);
      expect([await failing, await passing]).toEqual([errors(": refused"), true]);
      expect(await saved()).toEqual({ ...first(), name: "Cy", credit: 5 });
    });
  });

  describe("rows by key", () => {
    const line = () => bean({ id: p.int(), sku: p.string({ mandatory: true }), qty: p.int() }, { type: orm.Line });
    const editLines = (lines, options?, call?) =>
      edit({ lines }, { lines: p.list(line(), { matchBy: "id", unique: "sku" }) }, options, call);
    const [a, b] = first().lines;
    const sent = [
      { id: "2", sku: "B", qty: "9" },
      { sku: "C", qty: "3" },
    ];

    it("edits one, adds one and removes the one that was not sent", async () => {
      expect(await editLines(sent)).toBe(true);
      expect((await saved()).lines).toEqual([
        { ...b, qty: 9 },
        { id: 4, sku: "C", qty: 3 },
      ]);
    });

    it("keeps the others in a partial update", async () => {
      expect(await editLines([{ id: 2, qty: 9 }], {}, { partial: true })).toBe(true);
      expect((await saved()).lines).toEqual([a, { ...b, qty: 9 }]);
    });

    it("refuses another order's line", async () => {
      expect(await editLines([...sent, { id: 3, sku: "X" }])).toEqual(errors("lines[2]: bean.not.found"));
      await expectUnchanged();
    });

    it("is unchanged after a refusal that comes after the write", async () => {
      expect(await editLines(sent, { transform: refuse })).toEqual(errors(": refused"));
      await expectUnchanged();
    });

    it("throws if the lines were not loaded", async () => {
      order = await orm.load(false);
      await expect(editLines(sent)).rejects.toThrow(/"lines" was not loaded/);
    });

    it("edits the rows of a JSON column", async () => {
      const notes = p.list(bean({ id: p.int(), "by.name": p.string() }), { matchBy: "id" });
      expect(await edit({ notes: [{ id: 1, by: { name: "Bo" } }] }, { notes })).toBe(true);
      expect((await saved()).notes).toEqual([{ id: 1, text: "a", by: { name: "Bo" } }]);
    });
  });
});

it("gives another order its line back in MikroORM, and deletes no orphan, when a call fails after moving it", async () => {
  const orm = await ORMS.MikroORM();
  const order = await orm.load();
  const lines = p.list(p.int({ transform: (id) => orm.findLine(id) }));
  const result = await validateAsync(
    { lines: [1, 3] },
    bean({ lines }, { factory: factory({}, () => order), transform: refuse }),
  );
  await orm.save(order);
  expect([result.ok, await orm.stored()]).toEqual([false, first()]);
  await orm.close();
});

describe("Mongoose's nested paths, subdocuments and maps", () => {
  const secret = { type: String, set: (text) => `H(${text})` };
  const User = new mongoose.Mongoose().model(
    "User",
    new mongoose.Schema({
      login: { pin: secret, last: { place: { city: String } } },
      card: new mongoose.Schema({ pin: secret }, { _id: false }),
      pins: { type: Map, of: secret },
      extras: { type: Map, of: {} },
      posts: [{ title: String }],
    }),
  );
  const _id = new mongoose.Types.ObjectId();
  const stored = () => ({
    login: { pin: "H(1)", last: { place: { city: "Oslo" } } },
    card: { pin: "H(2)" },
    pins: { door: "H(3)" },
    extras: { look: { theme: "dark" } },
    posts: [{ _id, title: "a" }],
  });
  const input = {
    login: { pin: "4" },
    card: { pin: "5" },
    pins: { door: "6", safe: "7" },
    extras: { look: { size: 1 } },
    posts: [{ _id: String(_id), title: "b" }],
  };
  const pin = bean({ pin: p.string() });
  const params = () => ({
    login: pin,
    card: pin,
    pins: bean({ door: p.string(), safe: p.string() }),
    "extras.look.size": p.int(),
    posts: p.list(bean({ _id: p.string(), title: p.string() }), { matchBy: "_id" }),
  });

  it("are all marked as changed", async () => {
    const user = User.hydrate(stored());
    await validateAsync(input, bean(params(), { factory: factory({}, () => user) }));
    expect(user.$getChanges()).toEqual({
      $set: {
        "login.pin": "H(4)",
        "card.pin": "H(5)",
        "pins.door": "H(6)",
        "pins.safe": "H(7)",
        "extras.look": { theme: "dark", size: 1 },
        "posts.0.title": "b",
      },
    });
  });

  it("are all put back", async () => {
    const user = User.hydrate(stored());
    const result = await validateAsync(input, bean(params(), { factory: factory({}, () => user), transform: refuse }));
    expect([result.ok, user.$getChanges(), user.toObject({ flattenMaps: true })]).toEqual([false, {}, stored()]);
  });
});

describe("a relation that is not the object itself", () => {
  const on = (entity, params) => bean(params, { factory: factory({}, () => entity) });

  it("is written through MikroORM's Ref", async () => {
    const id = () => ({ type: "number", primary: true });
    const Profile = new EntitySchema({ name: "Profile", properties: { id: id(), bio: { type: "string" } } });
    const profile = { kind: "m:1", entity: "Profile", ref: true };
    const User = new EntitySchema({ name: "User", properties: { id: id(), profile } });
    const orm = await MikroORM.init({ dbName: ":memory:", entities: [User, Profile] });
    await orm.schema.createSchema();
    await orm.em.fork().insert(Profile, { id: 1, bio: "old" });
    await orm.em.fork().insert(User, { id: 1, profile: 1 });
    const em = orm.em.fork();
    const user = await em.findOne(User, 1, { populate: ["profile"] });
    await validateAsync({ "profile.bio": "new" }, on(user, { "profile.bio": p.string() }));
    await em.flush();
    expect([user.profile.$.bio, await em.execute("select bio from profile")]).toEqual(["new", [{ bio: "new" }]]);
    await orm.close();
  });

  it("takes a key, and nothing that would be lost, while Mongoose has not populated it", async () => {
    const ref = { type: mongoose.Types.ObjectId, ref: "User" };
    const Post = new mongoose.Mongoose().model("Post", new mongoose.Schema({ author: ref, readers: [ref] }));
    const [ann, bo] = [new mongoose.Types.ObjectId(), new mongoose.Types.ObjectId()];
    const post = Post.hydrate({ author: ann, readers: [ann] });
    const person = bean({ _id: p.string(), name: p.string() });
    const schema = on(post, { author: person, readers: p.list(person, { matchBy: "_id" }) });
    await expect(validateAsync({ author: { name: "Cy" } }, schema)).rejects.toThrow(/relation that was not loaded/);
    await expect(validateAsync({ readers: [{ _id: String(ann) }] }, schema)).rejects.toThrow(/was not loaded/);
    await validateAsync({ author: { _id: String(ann) } }, schema);
    expect(post.$getChanges()).toEqual({});
    await validateAsync({ author: { _id: String(bo) } }, schema);
    expect(post.$getChanges()).toEqual({ $set: { author: bo } });
  });
});

it("stores the day of a p.date in Sequelize's DATEONLY, west of Greenwich too", async () => {
  vi.stubEnv("TZ", "America/Los_Angeles");
  const database = new Sequelize({ dialect: "sqlite", dialectModule: sqlite3, logging: false });
  try {
    expect(new Date("2024-02-29").getDate()).toBe(28);
    const User = database.define("user", { born: DataTypes.DATEONLY, seen: DataTypes.DATE });
    await database.sync();
    const user = await User.create({});
    const schema = bean({ born: p.date(), seen: p.date() }, { factory: factory({}, () => user) });
    await validateAsync({ born: "2024-02-29", seen: "2024-03-01" }, schema);
    await user.save();
    expect(await User.findByPk(1)).toMatchObject({ born: "2024-02-29", seen: new Date("2024-03-01") });
  } finally {
    vi.unstubAllEnvs();
    await database.close();
  }
});
