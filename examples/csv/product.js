import { bean, p } from "parambind";

export const COLUMNS = ["SKU", "Name", "Price", "Stock", "Released", "Active"];

/** One row. A spreadsheet writes numbers and dates as its user's region does, so the importer has to be told how. */
export const productRow = ({ numberLocale, dateFormat } = {}) =>
  bean({
    SKU: p.string({ attributeName: "sku", mandatory: true, trim: true, match: "[A-Z]{3}-\\d+" }),
    Name: p.string({ attributeName: "name", mandatory: true, trim: true, maxLength: 100 }),
    Price: p.decimal({ attributeName: "price", mandatory: true, minValue: 0, scale: 2, numberLocale }),
    Stock: p.int({ attributeName: "stock", minValue: 0, default: 0, numberLocale }),
    Released: p.date({ attributeName: "released", format: dateFormat }),
    Active: p.boolean({ attributeName: "active", mandatory: true }),
  });
