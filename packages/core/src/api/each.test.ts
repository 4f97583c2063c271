import { describe, expect, it, vi } from "vitest";
import { bean, configure, p, SchemaError, validateEach } from "../index.ts";

const turn = () => new Promise((resolve) => setImmediate(resolve));

async function all(results) {
  const rows: unknown[] = [];
  for await (const row of results) rows.push([row.index, row.ok ? row.value : row.errors.map(({ code }) => code)]);
  return rows;
}

/** Endless sources of 0, 1, 2 and so on, which tell how far they were read and whether they were closed. */
function numbers(kind: string) {
  const state = { read: 0, isClosed: false };
  function* sync() {
    try {
      for (;;) yield state.read++;
    } finally {
      state.isClosed = true;
    }
  }
  async function* later() {
    yield* sync();
  }
  return { state, rows: kind === "sync" ? sync() : later() };
}

describe("validateEach", () => {
  it("gives each row's result with its index", async () => {
    const results = validateEach([{ n: "1" }, { n: "" }], bean({ n: p.int({ mandatory: true }) }));
    expect(await results.next()).toEqual({ done: false, value: { index: 0, ok: true, value: { n: 1 }, warnings: [] } });
    expect((await results.next()).value).toMatchObject({ index: 1, ok: false, status: 400, errors: [{ field: "n" }] });
    expect(await results.next()).toEqual({ done: true, value: undefined });
  });

  it("keeps the order of the rows, whichever is done first", async () => {
    const validator = async (turns) => {
      for (let waited = 0; waited < turns; waited++) await turn();
      return turns !== 1;
    };
    expect(await all(validateEach(new Set([3, "x", 1, 0]), p.int({ validator })))).toEqual([
      [0, 3],
      [1, ["invalid.format"]],
      [2, ["invalid.value"]],
      [3, 0],
    ]);
  });

  it.each(["sync", "async"])(
    "reads ahead by `concurrency` rows at most, and closes a source that is %s",
    async (kind) => {
      const { state, rows } = numbers(kind);
      const leads = new Set<number>();
      for await (const { index } of validateEach(rows, p.int({ validator: turn }), { concurrency: 5 })) {
        leads.add(state.read - index);
        if (index === 20) break;
      }
      await turn();
      expect([Math.max(...leads), state.isClosed]).toEqual([5, true]);
    },
  );

  it("reads no row ahead while nothing is async", async () => {
    const { state, rows } = numbers("sync");
    await validateEach(rows, p.int()).next();
    expect(state.read).toBe(1);
  });

  it("has 100 validators in flight over all rows together", async () => {
    let [live, peak] = [0, 0];
    const validator = async () => {
      peak = Math.max(peak, ++live);
      await turn();
      live--;
    };
    const rows = await all(validateEach(Array(150).fill([1, 2, 3]), p.list(p.int({ validator }))));
    expect([rows.length, peak]).toEqual([150, 100]);
  });

  it("gives a result though the source has no next row yet", async () => {
    async function* slow() {
      yield 1;
      await new Promise(() => {});
    }
    const results = validateEach(slow(), p.int({ validator: turn }));
    expect((await results.next()).value).toMatchObject({ value: 1 });
    expect(await results.return?.()).toMatchObject({ done: true });
  });

  it("goes on after a row that is past a limit", async () => {
    const results = validateEach([[1, 2], [3]], p.list(p.int({ validator: turn })), { limits: { items: 1 } });
    expect(await all(results)).toEqual([
      [0, ["limit.exceeded"]],
      [1, [3]],
    ]);
  });

  const broken = new Error("broken");
  async function* breaking() {
    yield* [0, 1];
    throw broken;
  }
  const throwing = (n) => {
    if (n === 2) throw broken;
    return turn();
  };

  it.each([
    ["the source", breaking, turn],
    ["a validator", () => [0, 1, 2, 3], throwing],
    ["an async validator", () => [0, 1, 2, 3], async (n) => throwing(n)],
  ])("throws what %s throws, after the rows before it", async (_, rows, validator) => {
    const seen = vi.fn();
    const reading = async () => {
      for await (const { index } of validateEach(rows(), p.int({ validator }))) seen(index);
    };
    await expect(reading()).rejects.toBe(broken);
    expect(seen.mock.calls).toEqual([[0], [1]]);
  });

  it("takes the defaults of configure, and gives no value where it only checks", async () => {
    const { validateEach } = configure({ catalogues: { en: { "invalid.format": "No" } } });
    const results = validateEach(["1", "x"], p.int(), { write: false });
    expect((await results.next()).value).toStrictEqual({ index: 0, ok: true, warnings: [] });
    expect((await results.next()).value).toMatchObject({ errors: [{ message: "No" }] });
  });

  it.each([["a,b\n1,2"], [Promise.resolve([])], [{ n: 1 }], [undefined]])("refuses %j as its rows", (rows) => {
    expect(() => validateEach(rows as never, p.int())).toThrow(
      new SchemaError(
        "validateEach: the rows must be an array, a stream or another iterable. Parse text into rows first.",
      ),
    );
  });
});
