import { autorun, configure, makeAutoObservable, observable, runInAction } from "mobx";
import { bean, factory, p, validate, validateAsync, ValidationException } from "parambind";
import { describe, expect, it } from "vitest";
import { brief, errors, WALKERS } from "../../packages/core/src/testing/outcome.ts";

configure({ enforceActions: "never" });

const on = (entity, params, options?) => bean(params, { factory: factory({}, () => entity), ...options });
const refuse = () => {
  throw new ValidationException("", "refused");
};

class Taken {
  set email(_) {
    throw new ValidationException("email", "taken");
  }
}

const SLUGS = {
  "a field": class {
    slug = "stored";
  },
  "a field that is not there yet": class {},
  "a backing field": class {
    _slug = "stored";
    get slug() {
      return this._slug;
    }
    set slug(to) {
      this._slug = to;
    }
  },
  "a private field": class {
    #slug = "stored";
    get slug() {
      return this.#slug;
    }
    set slug(to) {
      this.#slug = to;
    }
  },
};

const balances = new WeakMap();
const WALLETS = {
  "a backing field": (balance) =>
    new (class {
      _balance = balance;
      get balance() {
        return this._balance;
      }
      set balance(to) {
        this._balance = to;
      }
      get overdrawn() {
        return this._balance < 0;
      }
    })(),
  "a private field": (balance) =>
    new (class {
      #balance = balance;
      get balance() {
        return this.#balance;
      }
      set balance(to) {
        this.#balance = to;
      }
      get overdrawn() {
        return this.#balance < 0;
      }
    })(),
  "a WeakMap": (balance) =>
    new (class {
      constructor() {
        balances.set(this, balance);
      }
      get balance() {
        return balances.get(this);
      }
      set balance(to) {
        balances.set(this, to);
      }
      get overdrawn() {
        return balances.get(this) < 0;
      }
    })(),
  "a closure": (balance) => {
    const wallet = { balance };
    return Object.defineProperty(wallet, "overdrawn", { get: () => wallet.balance < 0 });
  },
  MobX: (balance) =>
    observable({
      balance,
      get overdrawn() {
        return this.balance < 0;
      },
    }),
};

describe.each(WALKERS)("$walker", ({ compile }) => {
  const bind = (input, schema, options?) => brief(validate(input, schema, { ...options, compile }));
  const bindAsync = async (input, schema) => brief(await validateAsync(input, schema, { compile }));

  describe("undoing", () => {
    const account = { password: p.string(), email: p.string() };
    const input = { password: "new", email: "a@example.org" };

    it("does not run a hashing setter on the old hash", () => {
      const hashed = [];
      const user = new (class extends Taken {
        secrets = { hash: "H(old)" };
        get password() {
          return this.secrets.hash;
        }
        set password(text) {
          hashed.push(text);
          this.secrets.hash = `H(${text})`;
        }
      })();
      expect(bind(input, on(user, account))).toEqual(errors("email: taken"));
      expect([user.password, hashed]).toEqual(["H(old)", ["new"]]);
    });

    describe.each(Object.entries(SLUGS))("a sent slug that the title's setter changes too, in %s", (_, Slug) => {
      class Post extends Slug {
        #title = "Old";
        get title() {
          return this.#title;
        }
        set title(text) {
          this.#title = text;
          this.slug = text.toLowerCase();
        }
      }
      const params = { title: p.string(), slug: p.string() };
      const sent = { title: "New", slug: "mine" };

      it("is put back", () => {
        const post = new Post();
        const { slug } = post;
        expect(bind(sent, on(post, params, { transform: refuse }))).toEqual(errors(": refused"));
        expect([post.title, post.slug, "slug" in post]).toEqual(["Old", slug, slug !== undefined]);
      });

      it.each([true, false])("is put back in a nested object (stored: %s)", (isStored) => {
        const post = isStored ? new Post() : undefined;
        const [blog, slug] = [{ post }, post?.slug];
        const schema = on(blog, { post: bean(params, { type: Post }) }, { transform: refuse });
        expect(bind({ post: sent }, schema)).toEqual(errors(": refused"));
        expect(blog.post).toBe(post);
        expect(post?.slug).toBe(slug);
      });

      it("is put back when its parent's setter has changed it", () => {
        const blog = {
          post: new Post(),
          set name(text) {
            this.post.slug = text;
          },
          get name() {
            return this.post.slug;
          },
        };
        const { slug } = blog.post;
        const schema = on(blog, { name: p.string(), "post.slug": p.string() }, { transform: refuse });
        expect(bind({ name: "news", "post.slug": "mine" }, schema)).toEqual(errors(": refused"));
        expect(blog.post.slug).toBe(slug);
      });

      it("is put back when a transform has set it", () => {
        const post = new Post();
        const { slug } = post;
        const row = on(post, { title: p.string() }, { transform: (one) => Object.assign(one, { slug: "mine" }) });
        expect(bind({ row: sent }, bean({ row }, { transform: refuse }))).toEqual(errors(": refused"));
        expect([post.title, post.slug]).toEqual(["Old", slug]);
      });
    });

    it("puts back an attribute that a one-way setter resets, and names only that setter's", () => {
      const line = new (class {
        #qty = 500;
        #discount = 10;
        get qty() {
          return this.#qty;
        }
        set qty(to) {
          this.#qty = Math.min(to, 99);
          this.#discount = 0;
        }
        get discount() {
          return this.#discount;
        }
        set discount(to) {
          this.#discount = to;
        }
      })();
      const schema = on(line, { qty: p.int(), discount: p.int() }, { transform: refuse });
      expect(() => bind({ qty: 1, discount: 5 }, schema)).toThrow('stay written: "qty".');
      expect(line.discount).toBe(10);
    });

    it("takes back the last write first, so that a setter finds what it found before", () => {
      const post = new (class {
        status = "published";
        #title = "Old";
        get title() {
          return this.#title;
        }
        set title(text) {
          if (this.status === "published") throw new Error("It is read-only.");
          this.#title = text;
        }
      })();
      const schema = on(post, { status: p.string(), title: p.string() }, { transform: refuse });
      expect(bind({ status: "draft", title: "New" }, schema)).toEqual(errors(": refused"));
      expect([post.status, post.title]).toEqual(["published", "Old"]);
    });

    it("reads no relation that is not written, and nothing inside one that is replaced", () => {
      const read = [];
      const lazy = (object, name) => Object.defineProperty(object, name, { get: () => void read.push(name) });
      const post = lazy({ author: lazy({ id: 1 }, "company") }, "address");
      const params = {
        address: bean({ city: p.string() }, { inline: true }),
        author: bean({ id: p.int(), "company.name": p.string() }),
      };
      const transform = (row) => ((row.author.company.size = 3), row);
      const input = { row: { author: { id: 2, company: { name: "Acme" } } } };
      expect(validate(input, bean({ row: on(post, params, { transform }) }), { compile }).ok).toBe(true);
      expect([post.author, read]).toEqual([{ id: 2, company: { name: "Acme", size: 3 } }, []]);
    });

    it("leaves alone what other code changes in an object that the call had replaced", async () => {
      const norway = { id: 47, name: "Norway" };
      const user = { country: norway };
      async function transform() {
        await Promise.resolve();
        norway.name = "Norge";
        refuse();
      }
      const schema = on(user, { country: bean({ id: p.int(), name: p.string() }) }, { transform });
      expect(await bindAsync({ country: { id: 46, name: "Sweden" } }, schema)).toEqual(errors(": refused"));
      expect(user).toEqual({ country: { id: 47, name: "Norge" } });
    });

    it.each(["first", "second"])("keeps another call's %j under a key that MobX has added", async (note) => {
      const entity = observable({ name: "Ann" });
      async function transform() {
        await Promise.resolve();
        bind({ note }, on(entity, { note: p.string() }));
        refuse();
      }
      const schema = on(entity, { note: p.string() }, { transform });
      expect(await bindAsync({ note: "first" }, schema)).toEqual(errors(": refused"));
      expect({ ...entity }).toEqual({ name: "Ann", note });
    });

    it("names an attribute that stays written 30 levels down", () => {
      class Link {
        #pin = "H(old)";
        get pin() {
          return this.#pin;
        }
        set pin(text) {
          this.#pin = `H(${text})`;
        }
      }
      const link = bean({ pin: p.string(), next: p.lazy(() => link) }, { type: Link });
      const field = `${"next.".repeat(30)}pin`;
      const chain = (length) => Object.assign(new Link(), length > 1 && { next: chain(length - 1) });
      expect(() => bind({ [field]: "1" }, on({ next: chain(30) }, { next: link }, { transform: refuse }))).toThrow(
        `"${field}"`,
      );
    });

    it("puts back what a setter without a getter did, and whatever else it touched", () => {
      const user = new (class extends Taken {
        hash = "H(old)";
        history = ["H(older)"];
        roles = new Set(["new", "user"]);
        changedAt = new Date(0);
        set password(text) {
          this.history.push(this.hash);
          this.roles.delete("new");
          this.changedAt.setTime(1);
          Object.assign(this, { hash: `H(${text})`, mustConfirm: true });
        }
      })();
      const before = structuredClone({ ...user });
      expect(bind(input, on(user, account))).toEqual(errors("email: taken"));
      expect([{ ...user }, [...user.roles]]).toStrictEqual([before, ["new", "user"]]);
    });

    it("gives a private setter that only tidies its old value", () => {
      const user = new (class extends Taken {
        #password = "old";
        get password() {
          return this.#password;
        }
        set password(text) {
          this.#password = text.toLowerCase();
        }
      })();
      expect(bind({ ...input, password: "NEW" }, on(user, account))).toEqual(errors("email: taken"));
      expect(user.password).toBe("old");
    });

    it("throws, naming the attribute, if a private hash cannot be put back", () => {
      const user = new (class extends Taken {
        #hash = "H(old)";
        get password() {
          return this.#hash;
        }
        set password(text) {
          this.#hash = `H(${text})`;
        }
      })();
      const schema = bean({ users: p.list(on(user, account)) });
      expect(() => bind({ users: [input] }, schema)).toThrow(
        expect.objectContaining({
          message: expect.stringContaining('stay written: "users[0].password".'),
          cause: expect.objectContaining({ errors: [expect.objectContaining({ field: "users[0].email" })] }),
        }),
      );
      expect(user.password).toBe("H(new)");
    });

    it("throws if a setter without a getter changed nothing that can be seen", () => {
      let hash;
      const user = new (class extends Taken {
        set password(text) {
          hash = `H(${text})`;
        }
      })();
      expect(() => bind(input, on(user, account))).toThrow('stay written: "password".');
      expect(hash).toBe("H(new)");
    });

    it("throws if a setter moved other private state, with the application's own error as the cause", () => {
      const page = new (class {
        #version = 1;
        _title = "old";
        get version() {
          return this.#version;
        }
        get title() {
          return this._title;
        }
        set title(title) {
          this._title = title;
          this.#version++;
        }
      })();
      const failure = new RangeError("no");
      const schema = on(page, { title: p.string() }, { transform: () => Promise.reject(failure) });
      return expect(bindAsync({ title: "new" }, schema)).rejects.toMatchObject({
        message: expect.stringContaining('stay written: "version".'),
        cause: failure,
      });
    });

    it("loads no lazy relation, and leaves the services behind an entity alone", () => {
      class Stream {
        written = 0;
      }
      class Logger {
        stream = new Stream();
      }
      let loads = 0;
      const user = new (class extends Taken {
        logger = new Logger();
        _password = "old";
        get posts() {
          return (this._posts ??= Promise.resolve(++loads));
        }
        get password() {
          return this._password;
        }
        set password(text) {
          this.logger.stream.written++;
          this._password = `H(${text})`;
        }
      })();
      expect(bind(input, on(user, account))).toEqual(errors("email: taken"));
      expect([user.password, loads, user.logger.stream.written]).toEqual(["old", 0, 1]);
    });

    it("puts back what the root's transform did before it failed", () => {
      const item = { n: 1, meta: { log: [] } };
      const transform = (written) => refuse(written.meta.log.push("saved"), (written.saved = true));
      expect(bind({ n: "2" }, on(item, { n: p.int() }, { transform }))).toEqual(errors(": refused"));
      expect(item).toStrictEqual({ n: 1, meta: { log: [] } });
    });

    it("tells MobX's observers, behind a hashing setter too", () => {
      const user = new (class {
        name = "Ann";
        hash = "H(old)";
        tags = ["a"];
        prefs = new Map([["theme", "dark"]]);
        constructor() {
          makeAutoObservable(this);
        }
        get password() {
          return this.hash;
        }
        set password(text) {
          this.hash = `H(${text})`;
        }
      })();
      let shown;
      const stop = autorun(() => (shown = JSON.stringify([user.name, user.password, user.tags, user.prefs])));
      const before = shown;
      const params = { name: p.string(), password: p.string(), tags: p.list(p.string()), "prefs.theme": p.string() };
      const sent = { name: "Bo", password: "new", tags: ["b"], "prefs.theme": "light" };
      expect(bind(sent, on(user, params, { transform: refuse }))).toEqual(errors(": refused"));
      expect(shown).toBe(before);
      expect(bind(sent, on(user, params))).toBe(user);
      runInAction(() => user.tags.push("c"));
      expect(shown).toBe('["Bo","H(new)",["b","c"],[["theme","light"]]]');
      stop();
    });

    it.each(["Cy", "Bo"])("keeps what another call wrote meanwhile: %s", async (name) => {
      const user = { name: "Ann", age: 1, city: "Oslo" };
      const params = { name: p.string(), age: p.int(), city: p.string() };
      const slow = bindAsync({ name: "Bo", age: 2 }, on(user, params, { transform: async () => refuse(await 0) }));
      bind({ name, city: "Lund" }, on(user, params));
      expect(await slow).toEqual(errors(": refused"));
      expect(user).toEqual({ name, age: 1, city: "Lund" });
    });
  });

  describe.each(Object.entries(WALLETS))("a getter over %s", (_, walletOf) => {
    const after = (from, to, options = { expressions: ["!bean.overdrawn"] }) => {
      const wallet = walletOf(from);
      const result = bind({ balance: to }, on(wallet, { balance: p.int() }, options));
      return [result === wallet || result, wallet.balance];
    };

    it("refuses what breaks a rule", () => expect(after(10, -5)).toEqual([errors(": expression.failed"), 10]));
    it("takes what mends one", () => expect(after(-5, 10)).toEqual([true, 10]));
    it("refuses what leaves one broken", () => expect(after(-5, -1)).toEqual([errors(": expression.failed"), -5]));

    it("decides a mandatoryIf", () => {
      const wallet = walletOf(10);
      const schema = on(wallet, { balance: p.int(), reason: p.string({ mandatoryIf: "bean.overdrawn" }) });
      expect([bind({ balance: -5 }, schema), wallet.balance]).toEqual([errors("reason: mandatory"), 10]);
    });

    it("is fresh for the rules of the beans around it", () => {
      const wallet = walletOf(10);
      const schema = bean(
        { rows: p.list(on(wallet, { balance: p.int() })) },
        { expressions: ["!bean.rows[0].overdrawn"] },
      );
      expect([bind({ rows: [{ balance: -5 }] }, schema), wallet.balance]).toEqual([errors(": expression.failed"), 10]);
      const nested = on({ wallet }, { "wallet.balance": p.int() }, { expressions: ["!bean.wallet.overdrawn"] });
      expect([bind({ "wallet.balance": -5 }, nested), wallet.balance]).toEqual([errors(": expression.failed"), 10]);
    });
  });

  describe("checks", () => {
    it("see a getter that looks its object up in a WeakMap", () => {
      const owners = new WeakMap();
      const page = new (class {
        n = 1;
        get owner() {
          return owners.get(this);
        }
      })();
      owners.set(page, "ann");
      const options = { expressions: ["bean.owner == 'ann'"], validator: ({ owner }) => owner === "ann" };
      expect(bind({ n: "2" }, on(page, { n: p.int() }, options))).toBe(page);
    });

    it("read a bound attribute as it was bound, behind a hashing setter and a transform", () => {
      const user = new (class {
        _hash = "H(old)";
        active = true;
        get password() {
          return this._hash;
        }
        set password(text) {
          this._hash = `H(${text})`;
        }
      })();
      const row = on(
        user,
        { password: p.string(), again: p.string({ transient: true }) },
        {
          expressions: ["bean.active && bean.password == bean.again"],
          transform: (one) => Object.assign(one, { password: `${one.password}!`, active: false }),
        },
      );
      expect(bind([{ password: "new", again: "new" }], p.list(row))).toEqual([user]);
      expect([user.password, user.active]).toEqual(["H(new!)", false]);
    });

    it("see a transient param through a getter, after the write too", () => {
      const user = new (class {
        password = "old";
        get isConfirmed() {
          return this.password === this.again;
        }
      })();
      const params = { password: p.string(), again: p.string({ transient: true }) };
      const schema = on(user, params, { expressions: ["bean.isConfirmed"] });
      expect(bind({ password: "a", again: "b" }, schema)).toEqual(errors(": expression.failed"));
      expect({ ...bind({ password: "a", again: "a" }, schema) }).toEqual({ password: "a" });
    });

    it("run no setter that may be one-way to learn whether a refusal stands", () => {
      const user = new (class {
        #hash = "H(old)";
        #locked = true;
        get locked() {
          return this.#locked;
        }
        get password() {
          return this.#hash;
        }
        set password(text) {
          this.#hash = `H(${text})`;
        }
      })();
      const schema = on(user, { password: p.string() }, { expressions: ["!bean.locked"] });
      expect([bind({ password: "new" }, schema), user.password]).toEqual([errors(": expression.failed"), "H(old)"]);
    });
  });

  describe("a nested value", () => {
    it("is written into a Map, where checks see it beside the stored entries", () => {
      const prefs = new Map(Object.entries({ theme: "dark", size: 2 }));
      const schema = on(
        { prefs },
        { "prefs.theme": p.string() },
        {
          expressions: ["bean.prefs.theme != 'red' && bean.prefs.size == 2"],
          validator: (user) => user.prefs.get("theme") !== "blue",
        },
      );
      expect(bind({ "prefs.theme": "red" }, schema)).toEqual(errors(": expression.failed"));
      expect(bind({ "prefs.theme": "blue" }, schema)).toEqual(errors(": invalid.value"));
      expect(bind({ "prefs.theme": "light" }, schema).prefs).toBe(prefs);
      expect([[...prefs.values()], Object.keys(prefs)]).toEqual([["light", 2], []]);
    });

    it("reaches a setter as a changed copy, so that it can tell the change", () => {
      const changes = [];
      const user = new (class {
        #prefs = { look: { theme: "dark", size: 2 } };
        get prefs() {
          return this.#prefs;
        }
        set prefs(to) {
          changes.push([this.#prefs, to]);
          this.#prefs = to;
        }
      })();
      bind({ "prefs.look.theme": "light" }, on(user, { "prefs.look.theme": p.string() }));
      expect(changes).toEqual([[{ look: { theme: "dark", size: 2 } }, { look: { theme: "light", size: 2 } }]]);
    });

    it("is noticed by a proxy that notes what is set", () => {
      const set = [];
      const user = new Proxy(
        { prefs: { theme: "dark" } },
        { set: (...write) => set.push(write[1]) && Reflect.set(...write) },
      );
      bind({ "prefs.theme": "light" }, on(user, { "prefs.theme": p.string() }));
      expect([user.prefs, set]).toEqual([{ theme: "light" }, ["prefs"]]);
    });
  });

  describe("a row's transform", () => {
    const stored = () => ({ n: 1, log: ["made"], meta: { seen: new Map() } });
    const mutate = (row) => {
      row.log.push("edited");
      row.meta.seen.set("ann", 1);
      return row;
    };

    it.each([mutate, async (row) => mutate(await Promise.resolve(row))])(
      "is undone if the call fails",
      async (transform) => {
        const item = stored();
        const schema = bean({ rows: p.list(on(item, { n: p.int() }, { transform })), code: p.int() });
        expect(await bindAsync({ rows: [{ n: 2 }], code: "x" }, schema)).toEqual(errors("code: invalid.format"));
        expect(item).toStrictEqual(stored());
        await bindAsync({ rows: [{ n: 2 }] }, schema);
        expect(item).toStrictEqual(mutate({ ...stored(), n: 2 }));
      },
    );

    it("clears what it deletes, once the call has passed", () => {
      const item = { n: 1, token: "old" };
      const transform = (row) => (delete row.token, row);
      const schema = bean({ row: on(item, { n: p.int() }, { transform }), code: p.int() });
      bind({ row: { n: 2 }, code: "x" }, schema);
      expect(item).toStrictEqual({ n: 1, token: "old" });
      bind({ row: { n: 2 } }, schema);
      expect(item).toStrictEqual({ n: 2, token: undefined });
    });

    it("gives the entities themselves in a list that it returns twice", () => {
      const item = stored();
      const rows = p.list(on(item, { n: p.int() }), { transform: (all) => ({ a: all, b: all }) });
      const { a, b } = bind({ rows: [{ n: 2 }] }, bean({ rows })).rows;
      expect([a[0] === item, b[0] === item]).toEqual([true, true]);
    });

    it("leaves no trace of a choice that failed in one that passes", () => {
      const item = stored();
      const row = on(item, {}, { transform: mutate, mandatory: true });
      bind({ code: "x" }, p.firstOf([bean({ row, code: p.int() }), bean({ row, code: p.string() })]));
      expect(item).toStrictEqual(mutate(stored()));
    });

    it("is undone with the choice of a firstOf that fails", () => {
      const item = stored();
      const first = bean({ row: on(item, {}, { transform: mutate, mandatory: true }), code: p.int() });
      expect(bind({ code: "x" }, p.firstOf([first, bean({ code: p.string() })]))).toEqual({ code: "x" });
      expect(item).toStrictEqual(stored());
    });

    it("makes the call throw if a method of the entity changed its private state", () => {
      const item = new (class {
        #edits = 0;
        get edits() {
          return this.#edits;
        }
        touch() {
          this.#edits++;
          return this;
        }
      })();
      const schema = bean({ row: on(item, {}, { transform: (row) => row.touch(), mandatory: true }), code: p.int() });
      expect(() => bind({ code: "x" }, schema)).toThrow('stay written: "row.edits".');
    });
  });

  describe("one entity in two rows", () => {
    const after = (rows, options?) => {
      const range = { lo: 1, hi: 10 };
      const row = on(range, { lo: p.int(), hi: p.int() }, { expressions: ["bean.lo <= bean.hi"] });
      const result = validate({ rows }, bean({ rows: p.list(row) }), { ...options, compile });
      return [result.ok || brief(result), range];
    };

    it("gets the values of both", () => {
      expect(after([{ lo: 2 }, { lo: 2, hi: 3 }])).toEqual([true, { lo: 2, hi: 3 }]);
    });

    it.each([true, false])("must hold its rules with both (write: %s)", (write) => {
      const failed = errors("rows[0]: expression.failed", "rows[1]: expression.failed");
      expect(after([{ lo: 9 }, { hi: 2 }], { write })).toEqual([failed, { lo: 1, hi: 10 }]);
    });

    it.each([true, false])("cannot get two values for one attribute (write: %s)", (write) => {
      expect(after([{ lo: 2 }, { lo: 3 }], { write })).toEqual([
        errors("rows[1].lo: value.repeated"),
        { lo: 1, hi: 10 },
      ]);
    });
  });

  it("names the row, and the param as the client knows it, when a setter refuses", () => {
    const row = on(new Taken(), { email: p.string({ label: "Address" }) });
    const { errors } = validate({ "rows[4].email": "x" }, bean({ rows: p.list(row) }), { compile });
    expect(errors).toMatchObject([{ field: "rows[4].email", code: "taken" }]);
    const nested = on({ owner: new Taken() }, { owner: bean({ email: p.string() }) });
    expect(bind({ owner: { email: "x" } }, nested).errors).toEqual(["owner.email: taken"]);
  });

  describe("write: false", () => {
    const dry = (input, schema) => validate(input, schema, { write: false, compile });

    it("checks, and neither writes nor gives a value", () => {
      const item = { n: 1, max: 5 };
      const options = { expressions: ["bean.n <= bean.max"], validator: ({ n }) => n !== 3, transform: refuse };
      const schema = on(item, { n: p.int() }, options);
      expect(dry({ n: "2" }, schema)).toStrictEqual({ ok: true, warnings: [] });
      expect(brief(dry({ n: "9" }, schema))).toEqual(errors(": expression.failed"));
      expect(brief(dry({ n: "3" }, schema))).toEqual(errors(": invalid.value"));
      expect(item).toEqual({ n: 1, max: 5 });
    });

    it("runs a param's transform but no bean's, and skips the checks that need its result", () => {
      const schema = bean(
        {
          price: bean({ cents: p.int() }, { transform: refuse }),
          code: p.string({ transform: (text) => text.length }),
        },
        { expressions: ["bean.price == 1", { value: "bean.code == 2", field: "code" }], validator: refuse },
      );
      expect(dry({ price: { cents: 1 }, code: "ab" }, schema)).toStrictEqual({ ok: true, warnings: [] });
      expect(brief(dry({ price: { cents: "x" }, code: "a" }, schema))).toEqual(
        errors("price.cents: invalid.format", "code: expression.failed"),
      );
    });

    it("takes the choice of a firstOf whose transform it skips", () => {
      const choice = p.firstOf([bean({ n: p.int() }, { transform: refuse }), p.int()]);
      expect(dry({ x: { n: 1 } }, bean({ x: choice })).ok).toBe(true);
      expect(dry({ x: { n: "x" } }, bean({ x: choice })).ok).toBe(false);
    });

    it("undoes what a list's transform did to its rows", () => {
      const item = { log: [] };
      const transform = (rows) => rows.map((row) => row.log.push((row.n = 5)));
      expect(dry({ rows: [{ n: 1 }] }, bean({ rows: p.list(on(item, { n: p.int() }), { transform }) })).ok).toBe(true);
      expect(item).toStrictEqual({ log: [] });
    });
  });
});

describe.each(WALKERS)("a nested value, $walker", ({ compile }) => {
  const options = { compile };
  const params = { name: p.string(), "prefs.look.theme": p.string() };
  const input = { name: "Bo", "prefs.look.theme": "light" };

  it("goes into a copy of what a prototype shares", () => {
    const defaults = { prefs: { look: { theme: "dark", size: 2 } } };
    const [user, refused] = [Object.create(defaults), Object.create(defaults)];
    validate(input, on(user, params), options);
    expect(validate(input, on(refused, params, { transform: refuse }), options).ok).toBe(false);
    expect({ ...user }).toEqual({ name: "Bo", prefs: { look: { theme: "light", size: 2 } } });
    expect({ ...refused }).toEqual({});
    expect(defaults).toEqual({ prefs: { look: { theme: "dark", size: 2 } } });
  });

  it.each([[["dark"]], [new Set()], [new Date(0)]])("is not hung on %o, where it would not be saved", (look) => {
    const user = { name: "Ann", prefs: { look } };
    expect(() => validate(input, on(user, params), options)).toThrow('"theme" would go into a stored list or date');
    expect([user.name, "theme" in look]).toEqual(["Ann", false]);
  });

  it("goes into an array by its index", () => {
    const place = { point: [] };
    validate({ x: "1" }, on(place, { x: p.int({ attributeName: "point.0" }) }), options);
    expect(place).toEqual({ point: [1] });
  });
});
