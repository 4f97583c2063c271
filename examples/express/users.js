// Stands in for a database.
import { randomBytes, randomUUID, scryptSync } from "node:crypto";

const ann = {
  version: 1,
  name: "Ann Lindqvist",
  email: "ann@example.org",
  born: new Date("1990-04-12"),
  address: { street: "Storgata 12", postcode: "0155", city: "Oslo" },
  links: [{ id: randomUUID(), title: "Blog", url: "https://example.org/ann" }],
  interests: ["Books", "Hiking"],
  notify: { replies: true, news: false },
  // Binding calls a setter only when the whole form has passed.
  set password(text) {
    this.salt = randomBytes(16);
    this.passwordHash = scryptSync(text, this.salt, 64);
  },
};
export const users = [ann, { email: "bob@example.org" }];
export const isTaken = (email, self) => users.some((user) => user !== self && user.email === email);

/** With a database: UPDATE users SET …, version = version + 1 WHERE id = ? AND version = ? */
export function save(user) {
  for (const link of user.links) link.id ??= randomUUID();
  user.version++;
}
