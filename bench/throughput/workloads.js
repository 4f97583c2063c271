// The benchmark's workloads. Each has 256 different inputs, so that the engine cannot fold a
// constant, and the value that a correct contender returns for each.
//
// signup rules: every key is mandatory except height and newsletter.
//   userName 5..30 characters and USER_NAME; email EMAIL; password 8..64; confirmPassword equal
//   to password; firstName, lastName 1..25; age integer 15..120; height number 0.5..3;
//   country integer >= 1, bound to country.id; address.street, address.city 1..80; newsletter boolean.
// order rules: customer.id integer >= 1; note at most 200 characters; items 1..100 rows of
//   sku SKU, qty integer 1..999, price number >= 0.
// json rules: the order's, on typed JSON with 10 rows; unknown keys are dropped. json-wire is its bytes, and
//   json-rows those of 1,000 rows. json-prose is an article of 10 kB, with a quote or a line break every 25 bytes.
// signup-request is the form as a request's body, as every adapter passes it. In signup-routed, country is in the
//   path and userName in a header. signup-if has one more field, never sent, with a mandatoryIf that never holds.
// signup-options passes a new object of options with each call.
// account: a form of the real types, each library's own, with options; see `account` below.
// fifty: FORMS, fifty flat schemas of 6 to 15 mandatory fields, which take turns in one process.
export const USER_NAME = /^[a-z0-9_]+$/;
export const EMAIL = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;
export const SKU = /^[A-Z]{3}-\d{4}$/;
export const EXPRESSION = "bean.password == bean.confirmPassword && (bean.age >= 18 || bean.country.id in [1, 2, 3])";

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const toWire = (map) => new URLSearchParams(map).toString();
const asReceived = (map) => Object.fromEntries(new URLSearchParams(toWire(map)));

function user(i) {
  const password = `correct horse ${i}`;
  return {
    userName: `user_${1000 + i}`,
    email: `person${i}@example.org`,
    password,
    confirmPassword: password,
    firstName: ["Ada", "Grace", "José", "Linus"][i % 4],
    lastName: `Family${i}`,
    age: 15 + (i % 60),
    height: (150 + (i % 50)) / 100,
    country: { id: 1 + (i % 200) },
    address: { street: `${i} Main Street`, city: ["Oslo", "São Paulo", "Lyon"][i % 3] },
    newsletter: i % 2 === 0,
  };
}

function userForm({ country, address, ...rest }) {
  return asReceived({ ...rest, country: country.id, "address.street": address.street, "address.city": address.city });
}

export function order(i, rows) {
  return {
    customer: { id: 1 + i },
    note: `Leave at door ${i}`,
    items: times(rows, (r) => ({
      sku: `ABC-${1000 + i + r}`,
      qty: 1 + ((i + r) % 20),
      price: (199 + 25 * r + i) / 100,
    })),
  };
}

export function orderForm({ customer, note, items }) {
  const cells = items.flatMap((item, r) => Object.entries(item).map(([key, value]) => [`items[${r}][${key}]`, value]));
  return asReceived([["customer[id]", customer.id], ["note", note], ...cells]);
}

/** The same entries in an order that depends on `seed`. */
function shuffled(map, seed) {
  const rank = (position) => Math.sin(seed * 97 + position * 13) % 0.01;
  const ranked = Object.entries(map).map((entry, position) => [rank(position), entry]);
  return Object.fromEntries(ranked.sort(([a], [b]) => a - b).map(([, entry]) => entry));
}

const KINDS = ["text", "int", "text", "number", "boolean"];
const VALUES = {
  text: (i) => `word${i}`,
  int: (i) => 1 + (i % 90),
  number: (i) => (50 + i) / 100,
  boolean: (i) => i % 2 === 0,
};

/** Each form is a list of fields. Text has 1 to `max` characters, and a number is from 0 to `max`. */
export const FORMS = times(50, (form) =>
  times(6 + (form % 10), (field) => ({
    name: `form${form}field${field}`,
    kind: KINDS[(form + field * (1 + (form % 3))) % 5],
    max: 100 + form + field,
  })),
);

function filledForm(i, encode) {
  const value = Object.fromEntries(FORMS[i % 50].map(({ name, kind }, field) => [name, VALUES[kind](i + field)]));
  return [{ form: i % 50, sent: encode(value) }, value];
}

function article(i) {
  const line = (n) => `She said "chapter ${i + n} is done", and closed the café's door.\n`;
  return { title: `Article ${i}`, text: times(170, line).join("") };
}

export const PLANS = ["free", "team", "business"];
export const MONEY = /^\d+(?:\.\d{1,2})?$/;

/** An address, a URL, a UUID, a date, a time with an offset, one of `PLANS`, an amount as text, and 1 to 500 seats. */
function account(i) {
  const day = `2024-0${1 + (i % 9)}-${10 + (i % 18)}`;
  return {
    name: `Customer ${i}`,
    email: `first.last${i}@example.org`,
    website: `https://www.example.org/people/${i}`,
    invitation: `3f2b8c1a-9d4a-4e6f-8a7b-1c2d3e4f${1000 + i}`,
    born: `${day}T00:00:00.000Z`,
    startsAt: `${day}T09:30:00.000Z`,
    plan: PLANS[i % 3],
    budget: `${100 + i}.50`,
    seats: 1 + i,
    newsletter: i % 2 === 0,
  };
}

const toBytes = (value) => Buffer.from(JSON.stringify(value));
const cases = (make) => () => times(256, make);

/** Workload name -> () => [input, expected][]. `signup-invalid` expects the number of messages. */
export const workloads = {
  signup: cases((i) => [userForm(user(i)), user(i)]),
  "signup-options": cases((i) => [userForm(user(i)), user(i)]),
  "signup-wire": cases((i) => [toWire(userForm(user(i))), user(i)]),
  "signup-request": cases((i) => [toWire(userForm(user(i))), user(i)]),
  "signup-routed": cases((i) => {
    const { country, userName, ...fields } = userForm(user(i));
    return [{ path: { country }, header: { username: userName }, form: toWire(fields) }, user(i)];
  }),
  "signup-if": cases((i) => [userForm(user(i)), user(i)]),
  "signup-invalid": cases((i) => [
    userForm({ ...user(i), userName: "ab", email: `nobody${i}`, age: 7, height: "tall" }),
    4,
  ]),
  "signup-shuffled": cases((i) => [toWire(shuffled(userForm(user(i)), i)), user(i)]),
  order: cases((i) => [orderForm(order(i, 50)), order(i, 50)]),
  "order-wire": cases((i) => [toWire(orderForm(order(i, 50))), order(i, 50)]),
  json: cases((i) => [JSON.parse(JSON.stringify({ ...order(i, 10), tracking: i })), order(i, 10)]),
  "json-wire": cases((i) => [toBytes({ ...order(i, 10), tracking: i }), order(i, 10)]),
  "json-rows": () => times(8, (i) => [toBytes({ ...order(i, 1000), tracking: i }), order(i, 1000)]),
  "json-prose": () => times(32, (i) => [toBytes(article(i)), article(i)]),
  account: cases((i) => [toWire({ ...account(i), born: account(i).born.slice(0, 10) }), account(i)]),
  fifty: cases((i) => filledForm(i, asReceived)),
  "fifty-wire": cases((i) => filledForm(i, toWire)),
  "fifty-json": cases((i) => filledForm(i, toBytes)),
  expression: cases((i) => [{ bean: user(i) }, user(i).age >= 18 || user(i).country.id <= 3]),
};
