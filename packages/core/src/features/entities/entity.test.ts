import fc from "fast-check";
import {
  bean,
  factory,
  inject,
  p,
  SchemaError,
  urlencoded,
  validate,
  validateAsync,
  ValidationException,
} from "parambind";
import { describe, expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { brief, errors, WALKERS } from "../../testing/outcome.ts";

class Account {
  #email = "old@example.org";
  #limit = 10;
  writes = [];
  name = "Ann";

  get email() {
    return this.#email;
  }
  set email(email) {
    this.writes.push(email);
    this.#email = email;
  }
  get limit() {
    return this.#limit;
  }
  set limit(limit) {
    if (limit > 100) throw new ValidationException("limit", "limit.too.high");
    if (limit < 0) throw new RangeError("negative");
    this.#limit = limit;
  }
  get greeting() {
    return `Hello ${this.name}`;
  }
  allows(amount) {
    return amount <= this.#limit;
  }
}

const stored = () => ({
  name: "Ann",
  tags: ["a", "b"],
  notes: { a: "1" },
  country: { id: 47, name: "Norway" },
  address: { street: "High St", city: "Oslo", flags: { gift: true, days: ["mon"] } },
});

describe.each(WALKERS)("$walker", ({ compile }) => {
  const editing = (entity, params, options?) => bean(params, { factory: factory({}, () => entity), ...options });
  const bind = (input, schema, options?) => brief(validate(input, schema, { ...options, compile }));

  describe("a bean with a type", () => {
    it("gives a new instance, with its initial values, populated through its setters", () => {
      const schema = bean({ email: p.email(), limit: p.int() }, { type: Account, expressions: ["bean.limit > 5"] });
      const account = bind({ email: "new@example.org" }, schema);
      expect(account).toBeInstanceOf(Account);
      expect([account.name, account.email, account.writes]).toEqual(["Ann", "new@example.org", ["new@example.org"]]);
      expect(bind({ limit: "101" }, schema)).toEqual(errors("limit: limit.too.high"));
      expect(bind({ email: "x", limit: "1" }, schema)).toEqual(errors("email: invalid.format", ": expression.failed"));
    });

    it("writes into the objects that its constructor made, and makes nested types", () => {
      class Order {
        address = { city: "Oslo", zip: 1 };
      }
      const order = bind(
        { zip: "2", owner: {} },
        bean({ zip: p.int({ attributeName: "address.zip" }), owner: bean({}, { type: Account }) }, { type: Order }),
      );
      expect(order.address).toEqual({ city: "Oslo", zip: 2 });
      expect(order.owner).toBeInstanceOf(Account);
    });

    it("replaces a nested object whose new key is an instance with no text", () => {
      class Order {
        owner = { id: 1, name: "Ann" };
      }
      const key = bean({ code: p.string({ attributeName: "toString" }) }, { type: Order });
      const schema = bean({ key: key.with({ attributeName: "owner.id" }) }, { type: Order });
      expect(Object.keys(bind({ key: { code: "a" } }, schema).owner)).toEqual(["id"]);
    });
  });

  describe("a factory", () => {
    const load = ({ id }, { locals }) => {
      if (id === 3 && !locals.admin) throw new ValidationException("id", "forbidden", { status: 403 });
      return id === 2 ? null : { id, name: "Ann" };
    };
    const schema = bean(
      { name: p.string({ minLength: 2 }) },
      { factory: factory({ id: p.int({ mandatory: true }) }, load), unknown: "reject" },
    );
    const answer = (input, options?) => {
      const result = validate(input, schema, { ...options, compile });
      return [result.status, brief(result)];
    };

    it("gives its own object, without its params", () => {
      const entity = { name: "Ann" };
      const byKey = bean({ name: p.string() }, { factory: factory({ key: p.int() }, () => entity) });
      expect(bind({ key: "1", name: "Bo" }, byKey)).toBe(entity);
      expect(entity).toEqual({ name: "Bo" });
    });

    it("ends its bean when it finds nothing or refuses", () => {
      expect(answer({ id: "2", name: "x", z: 1 })).toEqual([404, errors(": bean.not.found")]);
      expect(answer({ id: "3", name: "x" })).toEqual([403, errors("id: forbidden")]);
      expect(answer({ id: "3" }, { locals: { admin: true } })).toEqual([undefined, { id: 3, name: "Ann" }]);
    });

    it("does not run on bad params, which are mandatory in a partial call too", () => {
      expect(answer({ name: "x" }, { partial: true })).toEqual([
        400,
        errors("id: mandatory", "name: string.too.short"),
      ]);
    });

    it("of a row is no 404, and each row has its own original", () => {
      const rows = p.list(
        schema.extend({ name: p.string({ validator: (name, { original }) => name !== original.name || "same" }) }),
      );
      const result = validate([{ id: 1, name: "Ann" }, { id: 2 }], rows, { compile });
      expect([result.status, brief(result)]).toEqual([400, errors("[0].name: same", "[1]: bean.not.found")]);
    });

    it("must give an object", () => {
      expect(() => bind({}, editing(7, {}))).toThrow(SchemaError);
    });

    it("can come from a container", () => {
      const injected = bean({ name: p.string() }, { factory: inject("user") });
      expect(bind({ name: "Bo" }, injected, { container: (name) => ({ from: name }) })).toEqual({
        from: "user",
        name: "Bo",
      });
      expect(() => bind({}, injected)).toThrow(/needs the "container" option/);
    });
  });

  describe("an update", () => {
    it("replaces lists and maps whole, and writes into nested objects", () => {
      const entity = stored();
      const { address, tags } = entity;
      const schema = editing(entity, {
        tags: p.list(p.string()),
        notes: p.map(p.string()),
        address: bean({ city: p.string() }),
      });
      expect(bind(urlencoded("tags=c&notes.b=2&address.city=Bergen"), schema)).toEqual({
        ...stored(),
        tags: ["c"],
        notes: { b: "2" },
        address: { ...stored().address, city: "Bergen" },
      });
      expect(entity.address).toBe(address);
      expect(tags).toEqual(["a", "b"]);
    });

    it.each([
      ["dotted", { country: p.int({ attributeName: "country.id", nullable: true }) }, (id) => ({ country: id })],
      ["in a bean", { country: bean({ id: p.int({ nullable: true }) }) }, (id) => ({ country: { id } })],
    ])("replaces a nested object whose key changes: %s", (_, params, input) => {
      const countryAfter = (id) => {
        const entity = stored();
        const { country } = entity;
        bind(input(id), editing(entity, params));
        expect(country).toEqual(stored().country);
        return entity.country === country ? "kept" : entity.country;
      };
      expect(["47", "46", null].map(countryAfter)).toEqual(["kept", { id: 46 }, null]);
    });

    it("takes an empty key beside other values for that of a new record, unless it clears a stored key", () => {
      const params = { "author.id": p.int({ nullable: true }), "author.name": p.string(), "author.vip": p.checkbox() };
      const authorAfter = (name, author) =>
        bind(urlencoded(`author.id=&author.name=${name}`), editing({ author }, params)).author;
      expect(authorAfter("Ann", null)).toEqual({ id: null, name: "Ann", vip: false });
      expect(authorAfter("", null)).toBe(null);
      expect(authorAfter("Ann", { id: 1, name: "Ann" })).toBe(null);
      const created = bind(urlencoded("author.id=&author.name=Ann"), bean(params, { type: Account }));
      expect(created.author).toEqual({ id: null, name: "Ann", vip: false });
    });

    it("leaves the attribute of an inline bean alone when nothing of it was bound", () => {
      const geo = bean({ lat: p.number() }, { inline: true });
      const params = { name: p.string(), address: bean({ city: p.string(), geo }, { inline: true }) };
      const after = (input) => bind(input, editing({ address: null }, params), { partial: true });
      expect(after({ name: "Bo" })).toEqual({ name: "Bo", address: null });
      expect(after({ city: "Oslo" })).toEqual({ address: { city: "Oslo" } });
      expect(after({ lat: "1" })).toEqual({ address: { geo: { lat: 1 } } });
    });

    it("uses the default of a transient param, which overwrites nothing", () => {
      const seen = [];
      const params = { dryRun: p.boolean({ default: true, transient: true }), n: p.int({ default: 2 }) };
      const schema = editing({ n: 1 }, params, { validator: ({ dryRun }) => void seen.push(dryRun) });
      expect([bind({}, schema), seen]).toEqual([{ n: 1 }, [true]]);
    });

    it("shows a mandatoryIf the blank that was sent for another conditional param", () => {
      const params = {
        email: p.string({ mandatoryIf: "!bean.phone" }),
        phone: p.string({ mandatoryIf: "!bean.email" }),
      };
      const after = (input) => bind(input, editing({ email: "a", phone: "1" }, params));
      expect(after({ email: "", phone: "" })).toEqual(errors("email: mandatory", "phone: mandatory"));
      expect(after({ email: "" })).toEqual(errors("phone: mandatory"));
      expect(after({ email: "", phone: "2" })).toEqual({ email: "", phone: "2" });
    });

    it("does not let a partial update clear what a stored attribute makes mandatory", () => {
      const params = { delivery: p.boolean(), street: p.string({ mandatoryIf: "bean.delivery" }) };
      const after = (input, delivery) => bind(input, editing({ delivery, street: "x" }, params), { partial: true });
      expect(after({ street: "" }, true)).toEqual(errors("street: mandatory"));
      expect(after({ street: "" }, false)).toEqual({ delivery: false, street: "" });
      expect(after({}, true)).toEqual({ delivery: true, street: "x" });
    });

    it("runs an expression that reads only the stored object in a partial update too", () => {
      const after = (expression) =>
        bind({ name: "Bo" }, editing(new Account(), { name: p.string() }, { expressions: [expression] }), {
          partial: true,
        });
      expect(after("bean.greeting == 'Hello Ann'")).toEqual(errors(": expression.failed"));
      expect(after("bean.limit > 10")).toEqual(errors(": expression.failed"));
      expect(after("bean.limit == 10").name).toBe("Bo");
    });

    it("keeps an expression on an omitted param, which the stored object answers for", () => {
      const params = { reserved: p.int(), stock: p.int(), again: p.int({ transient: true }) };
      const expressions = ["bean.reserved <= bean.stock", "bean.reserved == bean.again", "bean.stock > 5"];
      const after = (reserved) => bind({ reserved }, editing({ stock: 3 }, params, { expressions }).pick("reserved"));
      expect(after(9)).toEqual(errors(": expression.failed"));
      expect(after(2)).toEqual({ stock: 3, reserved: 2 });
    });

    it("writes what a nested transform sets on an entity, once the whole call has passed", () => {
      const transform = (person) => {
        person.slug = person.name.toLowerCase();
        person.address.label = `${person.name}, ${person.address.city}`;
        return person;
      };
      const entity = stored();
      const params = { name: p.string(), "address.city": p.string() };
      const schema = bean({ person: editing(entity, params, { transform }), n: p.int() });
      const person = { name: "Bo", address: { city: "Lund" } };
      expect(bind({ person, n: "x" }, schema)).toEqual(errors("n: invalid.format"));
      expect(entity).toEqual(stored());
      expect(bind({ person }, schema).person).toBe(entity);
      expect(entity).toMatchObject({ name: "Bo", slug: "bo", address: { street: "High St", label: "Bo, Lund" } });
    });

    it("writes what a list's transform sets on its rows", () => {
      const rows = [{ name: "a" }, { name: "b" }];
      const row = bean({}, { factory: factory({ id: p.int() }, ({ id }) => rows[id]) });
      const transform = (all) => all.map((one, at) => Object.assign(one, { previous: all[at - 1] }));
      bind({ rows: [{ id: 1 }, { id: 0 }] }, bean({ rows: p.list(row, { transform }) }));
      expect(rows[0].previous).toBe(rows[1]);
    });

    it("compares a key that is a list part by part", () => {
      const after = (id) =>
        bind({ part: { id } }, editing({ part: { id: [1, 2], name: "old" } }, { part: bean({ id: p.any() }) })).part;
      expect(after(["1", "2"])).toEqual({ id: ["1", "2"], name: "old" });
      for (const id of ["1,2", [1], [{ toString: 1 }, 2]]) expect(Object.entries(after(id))).toEqual([["id", id]]);
    });

    it("takes `reference` for what is a key and what is not", () => {
      const params = { "country.id": p.int({ reference: false }), "address.street": p.string({ reference: true }) };
      expect(bind({ "country.id": "1", "address.street": "Low St" }, editing(stored(), params))).toMatchObject({
        country: { id: 1, name: "Norway" },
        address: expect.not.objectContaining({ city: "Oslo" }),
      });
    });

    it("clears the checkboxes and multi-selects of an absent nested bean, unless it is partial", () => {
      const flags = bean({
        gift: p.checkbox(),
        days: p.list(p.string(), { multiSelect: true }),
        note: p.string({ mandatory: true }),
      });
      const params = { address: bean({ flags }), other: flags };
      const cleared = bind({}, editing(stored(), params));
      expect(cleared).toEqual({ ...stored(), address: { ...stored().address, flags: { gift: false, days: [] } } });
      expect(bind({}, editing(stored(), params), { partial: true })).toEqual(stored());
    });

    it("clears each stored object once, however they lead back to each other", () => {
      const links = { next: p.lazy(() => person), previous: p.lazy(() => person) };
      const person = bean({ active: p.checkbox(), ...links });
      const ring = [false, true, true].map((active) => ({ active }));
      ring.forEach((one, at) => Object.assign(one, { next: ring[(at + 1) % 3], previous: ring.at(at - 1) }));
      bind({ active: "on" }, person.with({ factory: factory({}, () => ring[0]) }));
      expect(ring.map(({ active }) => active)).toEqual([true, false, false]);
    });

    it("shows checks the new values over the stored ones, and runs each setter once, at the end", () => {
      const account = new Account();
      const seen = [];
      const validator = (view, { original }) =>
        void seen.push(
          view instanceof Account,
          view.greeting,
          view.email,
          view.limit,
          view.allows(10),
          { ...view }.name,
          original.name,
          "limit" in view,
          [...account.writes],
        );
      bind(
        { name: "Bo", email: "new@example.org" },
        editing(account, { name: p.string(), email: p.email() }, { validator }),
      );
      expect(seen).toEqual([true, "Hello Bo", "new@example.org", 10, true, "Bo", "Ann", true, []]);
      expect(account.writes).toEqual(["new@example.org"]);
    });

    it("checks a partial update against what is stored", () => {
      const edit = () =>
        editing({ from: 1, to: 5 }, { from: p.int(), to: p.int() }, { expressions: ["bean.from < bean.to"] });
      expect(bind({ from: "9" }, edit(), { partial: true })).toEqual(errors(": expression.failed"));
      expect(bind({ from: "2" }, edit(), { partial: true })).toEqual({ from: 2, to: 5 });
    });

    it("writes no transient param, and gives the root's transform the written object", () => {
      const account = new Account();
      const schema = editing(
        account,
        { name: p.string(), again: p.string({ transient: true }) },
        { transform: (written) => [written, written.name] },
      );
      const [written, name] = bind({ name: "Bo", again: "Bo" }, schema);
      expect([written === account, name, "again" in account]).toEqual([true, "Bo", false]);
    });

    it("writes only the entity of the choice that passed", () => {
      const [first, second] = [stored(), stored()];
      const choice = p.firstOf([
        editing(first, { name: p.string() }, { validator: () => false }),
        editing(second, { name: p.string() }),
      ]);
      expect(bind({ x: { name: "Bo" } }, bean({ x: choice })).x).toBe(second);
      expect([first.name, second.name]).toEqual(["Ann", "Bo"]);
    });
  });

  describe("a call that fails", () => {
    const params = { name: p.string(), nickname: p.string(), email: p.email(), limit: p.int() };
    const input = { name: "Bo", nickname: "B", email: "new@example.org" };

    it("runs no setter of a class with private fields", async () => {
      const account = new Account();
      const schema = bean({ account: editing(account, params), code: p.int({ validator: async () => false }) });
      expect((await validateAsync({ account: input, code: 1 }, schema, { compile })).ok).toBe(false);
      expect([account.email, { ...account }]).toEqual(["old@example.org", { name: "Ann", writes: [] }]);
    });

    it("puts back what it wrote when a setter refuses", () => {
      const account = new Account();
      expect(bind({ ...input, limit: "101" }, editing(account, params))).toEqual(errors("limit: limit.too.high"));
      expect(() => bind({ ...input, limit: "-1" }, editing(account, params))).toThrow(RangeError);
      expect([account.name, account.email, account.limit, "nickname" in account]).toEqual([
        "Ann",
        "old@example.org",
        10,
        false,
      ]);
    });

    it("leaves every entity exactly as it was", async () => {
      const text = fc.oneof(
        { weight: 8, arbitrary: fc.constantFrom("Bo", "Cy", "Di") },
        fc.constantFrom("", "refused", null, 1),
      );
      const id = fc.constantFrom("47", "46", "x", null);
      const inputs = fc.record(
        {
          name: text,
          tags: fc.array(text, { maxLength: 2 }),
          "notes.b": text,
          country: id,
          "address.city": text,
          "address.flags.gift": fc.constantFrom("on", "0"),
          "friends[0].name": text,
          last: text,
        },
        { requiredKeys: [] },
      );
      const word = p.string({ validator: async (value) => value !== "refused" });
      const seen = { valid: 0, invalid: 0 };
      const property = fc.asyncProperty(inputs, fc.boolean(), async (input, partial) => {
        const [entity, friend] = [stored(), new Account()];
        const objectsOf = () => [entity.tags, entity.notes, entity.country, entity.address, entity.address.flags];
        const objects = objectsOf();
        const schema = editing(
          entity,
          {
            name: word,
            tags: p.list(word),
            notes: p.map(word),
            country: p.int({ attributeName: "country.id", nullable: true }),
            address: bean({ city: word, flags: bean({ gift: p.checkbox() }) }),
            friends: p.list(editing(friend, { name: word.with({ attributeName: "email" }) })),
            last: word,
          },
          { expressions: ["bean.name != bean.address.city"] },
        );
        const { ok } = await validateAsync(input, schema, { partial, compile });
        seen[ok ? "valid" : "invalid"]++;
        if (ok) return;
        expect([entity, friend.writes]).toStrictEqual([stored(), []]);
        objectsOf().forEach((object, at) => expect(object).toBe(objects[at]));
      });
      await holds("failed updates", property);
      expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(10);
    });
  });
});
