// The workloads' rules as parambind schemas.
import { bean, p } from "parambind";
import { EMAIL, PLANS, SKU, USER_NAME } from "./workloads.js";

const mandatory = true;
export const text = (minLength, maxLength, more) => p.string({ mandatory, minLength, maxLength, ...more });

export const signupSchema = () =>
  bean(
    {
      userName: text(5, 30, { match: USER_NAME }),
      email: p.string({ mandatory, match: EMAIL }),
      password: text(8, 64),
      confirmPassword: p.string({ mandatory }),
      firstName: text(1, 25),
      lastName: text(1, 25),
      age: p.int({ mandatory, minValue: 15, maxValue: 120 }),
      height: p.number({ minValue: 0.5, maxValue: 3 }),
      country: p.int({ mandatory, minValue: 1, attributeName: "country.id" }),
      "address.street": text(1, 80),
      "address.city": text(1, 80),
      newsletter: p.boolean(),
    },
    { expressions: [{ value: "bean.password == bean.confirmPassword", field: "confirmPassword" }] },
  );

export const accountSchema = () =>
  bean({
    name: text(1, 80),
    email: p.email({ mandatory }),
    website: p.url({ mandatory }),
    invitation: p.uuid({ mandatory }),
    born: p.date({ mandatory }),
    startsAt: p.dateTime({ mandatory }),
    plan: p.enum(PLANS, { mandatory }),
    budget: p.decimal({ mandatory, minValue: 0, scale: 2 }),
    seats: p.int({ mandatory, minValue: 1, maxValue: 500 }),
    newsletter: p.boolean({ mandatory }),
  });

export const orderSchema = (maxItems = 100) =>
  bean({
    customer: bean({ id: p.int({ mandatory, minValue: 1 }) }, { mandatory }),
    note: p.string({ mandatory, maxLength: 200 }),
    items: p.list(
      bean({
        sku: p.string({ mandatory, match: SKU }),
        qty: p.int({ mandatory, minValue: 1, maxValue: 999 }),
        price: p.number({ mandatory, minValue: 0 }),
      }),
      { mandatory, minItems: 1, maxItems },
    ),
  });
