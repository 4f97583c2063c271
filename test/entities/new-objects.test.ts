import { bean, factory, p, validate, validateAsync, ValidationException } from "parambind";
import { describe, expect, it } from "vitest";
import { brief, errors, WALKERS } from "../../packages/core/src/testing/outcome.ts";

const on = (entity, params, options?) => bean(params, { factory: factory({}, () => entity), ...options });
const refuse = () => {
  throw new ValidationException("", "refused");
};

class Post {
  tags = [];
  counts = { views: 0 };
  slug = "draft";
  #isPublished = false;
  #title;
  get title() {
    return this.#title;
  }
  set title(text) {
    this.#title = text;
    this.slug = text.toLowerCase();
  }
  get isPublished() {
    return this.#isPublished;
  }
  publish() {
    this.#isPublished = true;
  }
}

class Account {
  #hash;
  get password() {
    return this.#hash;
  }
  set password(text) {
    this.#hash = `H(${text})`;
  }
}

/** Keeps `data` as an ORM keeps a JSON column, which is written as a copy. */
class WithColumn {
  values = { data: {} };
  get data() {
    return this.values.data;
  }
  set data(to) {
    this.values.data = to;
  }
}

const post = bean({ id: p.int(), title: p.string() }, { type: Post });
const sent = { post: { id: 2, title: "New" } };

function edit(holder) {
  holder.post.tags.push("news");
  holder.post.counts.views++;
  holder.post.publish();
  holder.post.slug = "mine";
  return holder;
}
const stateOf = ({ id, title, slug, tags, counts, isPublished }) => ({ id, title, slug, tags, counts, isPublished });
const EDITED = { id: 2, title: "New", slug: "mine", tags: ["news"], counts: { views: 1 }, isPublished: true };

describe.each(WALKERS)("a nested object that an update makes, $walker", ({ compile }) => {
  const bind = (input, schema) => brief(validate(input, schema, { compile }));
  const passes = (input, schema) => expect(validate(input, schema, { compile })).toMatchObject({ ok: true });

  it("keeps what its row's transform changes in it", () => {
    const blog = {};
    passes({ row: sent }, bean({ row: on(blog, { post }, { transform: edit }) }));
    expect(stateOf(blog.post)).toEqual(EDITED);
  });

  it("keeps what the list's transform changes in it, for each row alone", () => {
    const blogs = [{}, {}];
    const row = bean({ post }, { factory: factory({ at: p.int() }, ({ at }) => blogs[at]) });
    const rows = p.list(row, { transform: (all) => all.map(edit) });
    passes({ rows: [0, 1].map((at) => ({ at, ...sent })) }, bean({ rows }));
    expect(blogs.map((blog) => stateOf(blog.post))).toEqual([EDITED, EDITED]);
  });

  it("keeps them where it replaces one with another key, and leaves that one alone", () => {
    const old = Object.assign(new Post(), { id: 1, title: "Old" });
    const [blog, before] = [{ post: old }, structuredClone(stateOf(old))];
    passes({ row: sent }, bean({ row: on(blog, { post }, { transform: edit }) }));
    expect([stateOf(blog.post), stateOf(old)]).toEqual([EDITED, before]);
  });

  it.each([
    ["another new object", () => ({})],
    ["a JSON column", () => new WithColumn()],
  ])("keeps them inside %s", (_, make) => {
    const blog = make();
    const row = on(blog, { data: bean({ post }) }, { transform: (one) => (edit(one.data), one) });
    passes({ row: { data: sent } }, bean({ row }));
    expect(stateOf(blog.data.post)).toEqual(EDITED);
  });

  it.each([
    ["a list", (row) => row],
    ["a list of choices", (row) => p.firstOf([p.int(), row])],
  ])("keeps what each of two rows for one entity did, in %s", (_, wrap) => {
    const blog = {};
    const row = on(blog, { post }, { transform: (one) => (one.post.tags.push(one.post.tags.length), one) });
    passes([sent, sent], p.list(wrap(row)));
    expect(blog.post.tags).toEqual([0, 1]);
  });

  it("is one for each entity where they start from the same default", () => {
    const data = {};
    const blogs = [0, 1].map(() => Object.assign(new WithColumn(), { data }));
    const load = factory({ at: p.int() }, ({ at }) => blogs[at]);
    const row = bean({ "data.gift.to": p.string(), "data.gift.note": p.string() }, { factory: load });
    const rows = p.list(row, { validator: (all) => all.every((one) => one.data.gift !== undefined) });
    const gifts = [{ to: "Ann" }, { note: "hi" }];
    passes(
      gifts.map((gift, at) => ({ at, data: { gift } })),
      rows,
    );
    expect([blogs.map((blog) => blog.data.gift), data]).toEqual([gifts, {}]);
  });

  it("loses a refused value where another call has written into it meanwhile", async () => {
    const user = { address: null };
    const params = { "address.city": p.string(), "address.street": p.string() };
    async function transform() {
      await Promise.resolve();
      passes({ "address.street": "High" }, on(user, params));
      refuse();
    }
    const result = await validateAsync({ "address.city": "Oslo" }, on(user, params, { transform }), { compile });
    expect([brief(result), user]).toEqual([errors(": refused"), { address: { street: "High" } }]);
  });

  it("does not keep what the transform of a choice that failed did", () => {
    const blog = {};
    const tagging = (tag, end) =>
      on(
        blog,
        { post },
        { transform: (one) => (one.post.tags.push(tag), tag === "first" && one.post.publish(), end(one)) },
      );
    passes({ row: sent }, bean({ row: p.firstOf([tagging("first", refuse), tagging("second", (one) => one)]) }));
    expect([blog.post.tags, blog.post.isPublished]).toEqual([["second"], false]);
  });

  it("is thrown away by a call that fails, whatever a transform did to it", () => {
    const blog = {};
    const schema = bean({ row: on(blog, { post }, { transform: edit }) }, { transform: refuse });
    expect(bind({ row: sent }, schema)).toEqual(errors(": refused"));
    expect(blog).toEqual({});
  });

  it("is thrown away when its parent's setter has frozen it", () => {
    const blog = new (class {
      _post = null;
      get post() {
        return this._post;
      }
      set post(to) {
        this._post = to && Object.freeze(to);
      }
    })();
    expect(bind(sent, on(blog, { post }, { transform: refuse }))).toEqual(errors(": refused"));
    expect(blog.post).toBe(null);
  });

  describe("with a setter that cannot be undone", () => {
    const account = bean({ password: p.string() }, { type: Account });
    const input = { account: { password: "secret" } };

    it("is thrown away too", () => {
      const user = {};
      expect(bind(input, on(user, { account }, { transform: refuse }))).toEqual(errors(": refused"));
      expect(user).toEqual({});
    });

    it("does not hide a stored object that its constructor points at", () => {
      const stored = Object.assign(new Account(), { password: "old" });
      class Owner {
        account = stored;
      }
      const schema = on({}, { owner: bean({ account }, { type: Owner }) }, { transform: refuse });
      expect(() => bind({ owner: input }, schema)).toThrow('These attributes stay written: "owner.account.password".');
    });

    it("does not hide a stored object that its setter has looked up", () => {
      const stored = Object.assign(new Account(), { password: "old" });
      class Owner {
        set login(_) {
          this.account = stored;
        }
      }
      const schema = on({}, { owner: bean({ login: p.string(), account }, { type: Owner }) }, { transform: refuse });
      expect(() => bind({ owner: { login: "ann", ...input } }, schema)).toThrow(
        'These attributes stay written: "owner.account.password".',
      );
    });
  });
});
