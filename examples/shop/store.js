// The shop's data, in memory.
export const products = [
  { id: 1, sku: "TEA-1", title: "Sencha", price: "7.50", stock: 40, tags: ["tea", "green"], cost: "3.10" },
  { id: 2, sku: "TEA-2", title: "Assam", price: "5.90", stock: 12, tags: ["tea", "black"], cost: "2.20" },
  { id: 3, sku: "POT-1", title: "Iron pot", price: "48.00", stock: 3, tags: ["pot", "black"], cost: "21.00" },
];

export const orders = [
  {
    id: 1,
    email: "ann@example.org",
    lines: [
      { id: 1, sku: "TEA-1", quantity: 2 },
      { id: 2, sku: "POT-1", quantity: 1 },
    ],
  },
];

export const catalogue = { root: { title: "Shop", children: [{ title: "Tea" }, { title: "Pots" }] } };

/** The row that has an id, for a factory. */
export const findIn = (rows) => (key) => rows.find(({ id }) => id === key.id);

/** Gives an id to each row that has none, as a database would. */
export function save(rows) {
  for (const row of rows) row.id ??= Math.max(0, ...rows.map(({ id = 0 }) => id)) + 1;
}
