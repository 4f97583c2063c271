// Stands in for a database.
import { randomBytes, scryptSync } from "node:crypto";

class User {
  constructor(attributes) {
    Object.assign(this, attributes);
  }

  // Binding calls a setter once, and only when the whole form has passed.
  set password(text) {
    this.salt = randomBytes(16);
    this.passwordHash = scryptSync(text, this.salt, 64);
  }
}

const ann = new User({
  name: "Ann Lindqvist",
  emailAddress: "ann@example.org",
  born: new Date("1990-04-12"),
  address: { street: "Storgata 12", postcode: "0155", city: "Oslo" },
  links: [{ title: "Blog", url: "https://example.org/ann" }],
  interests: ["books", "hiking"],
  notify: { replies: true, newsletter: false },
});

export const users = new Map([[1, ann]]);
