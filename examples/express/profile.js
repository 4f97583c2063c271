// The one description of the form: its inputs, its checks in the browser and on the server, and what it writes.
import { bean, factory, p, ValidationException } from "parambind";
import { isTaken } from "./users.js";

// In an edit, `nullable` is what lets an emptied box clear the stored value.
const optional = (label, maxLength) => p.string({ label, maxLength, trim: true, nullable: true });
const needed = (label, maxLength) => p.string({ label, maxLength, trim: true, mandatory: true });
const address = { street: optional("Street", 80), postcode: optional("Postcode", 10), city: needed("City", 60) };
const link = { id: p.uuid(), title: needed("Title", 30), url: p.url({ label: "Web address", mandatory: true }) };
const notify = { replies: p.checkbox({ label: "Replies to my posts" }), news: p.checkbox({ label: "The newsletter" }) };
const picture = p.file({ accepts: "image/png,image/jpeg,image/webp", maxFileSize: "1MB", verifyContent: true });
const dataUrl = async (file) => `data:${file.type};base64,${Buffer.from(await file.arrayBuffer()).toString("base64")}`;
const isFree = (email, { original }) => !isTaken(email, original) || "Another account has this address";
const confirmation = p.string({ sensitive: true, transient: true, mandatoryIf: "bean.password != null" });

const params = {
  name: needed("Name", 60),
  email: p.email({ label: "Email", mandatory: true, validator: isFree }),
  born: p.date({ label: "Date of birth", nullable: true, minValue: "1900-01-01", past: true }),
  avatar: picture.with({ label: "Picture", description: "PNG, JPEG or WebP, up to 1 MB.", transform: dataUrl }),
  address: bean(address, { label: "Address" }),
  links: p.list(bean(link, { label: "Link" }), { label: "Links", matchBy: "id", maxItems: 5 }),
  interests: p.list(p.enum(["Books", "Cooking", "Hiking", "Music"]), { label: "Interests", multiSelect: true }),
  notify: bean(notify, { label: "Send me" }),
  password: p.string({ label: "New password", description: "Leave empty to keep it.", sensitive: true, minLength: 12 }),
  repeat: confirmation.with({ label: "Repeat the password" }),
};

// The form carries the version that it was drawn from, so that a stale tab cannot undo another's save.
const signedIn = factory({ version: p.int({ mandatory: true }) }, ({ version }, { locals: { user } }) => {
  if (user.version === version) return user;
  throw new ValidationException("", "Your profile has been changed in another window. Open it anew", { status: 409 });
});
const same = { value: "bean.password == bean.repeat", field: "repeat", messageKey: "The two passwords differ" };

export const profile = bean(params, { factory: signedIn, expressions: [same] });
