/**
 * One order with two lines, in each ORM. `load` gives it afresh, `isChanged` asks the ORM whether it has anything to
 * save, and `stored` reads the database.
 */
import * as mikro from "@mikro-orm/libsql";
import mongoose from "mongoose";
import { DataTypes, Sequelize } from "sequelize";
import * as typeorm from "typeorm";
import { sqlite3 } from "./sqlite3.ts";

const hash = (text) => `H(${text})`;

/** What every database holds at first. Line 3 is another order's. */
export const first = () => ({
  name: "Ann",
  pin: "H(old)",
  credit: 10,
  prefs: { look: { theme: "dark", size: 2 } },
  notes: [{ id: 1, text: "a", by: { name: "Ann" } }],
  lines: [
    { id: 1, sku: "A", qty: 1 },
    { id: 2, sku: "B", qty: 1 },
  ],
});
const otherLine = { id: 3, sku: "Z", qty: 1 };

function orderClass() {
  return class Order {
    get pin() {
      return this.pinHash;
    }
    set pin(text) {
      this.pinHash = hash(text);
    }
    get overdrawn() {
      return this.credit < 0;
    }
  };
}

/** The first order as SQL gives it. The other order must still have its line. */
async function storedIn(query, pin, foreignKey) {
  const [row] = await query(`select name, ${pin} as pin, credit, prefs, notes from orders where id = 1`);
  const lines = await query(`select id, sku, qty, ${foreignKey} as owner from lines order by id`);
  const of = (order) => lines.filter(({ owner }) => owner === order).map(({ id, sku, qty }) => ({ id, sku, qty }));
  if (JSON.stringify(of(2)) !== JSON.stringify([otherLine])) throw new Error("The other order has changed.");
  const parsed = (json) => (typeof json === "string" ? JSON.parse(json) : json);
  return { ...row, prefs: parsed(row.prefs), notes: parsed(row.notes), lines: of(1) };
}

async function withTypeOrm() {
  const Order = orderClass();
  class Line {}
  const id = { type: Number, primary: true, generated: true };
  const [text, number, json] = [{ type: String }, { type: Number }, { type: "simple-json" }];
  let writes = 0;
  const database = await new typeorm.DataSource({
    type: "sqljs",
    synchronize: true,
    logger: {
      logQuery: (sql) => (writes += /^(insert|update|delete)/i.test(sql)),
      logSchemaBuild() {},
      logQueryError() {},
    },
    entities: [
      new typeorm.EntitySchema({
        name: "Order",
        target: Order,
        tableName: "orders",
        columns: { id, name: text, pinHash: text, credit: number, prefs: json, notes: json },
        relations: { lines: { type: "one-to-many", target: "Line", inverseSide: "order", cascade: true } },
      }),
      new typeorm.EntitySchema({
        name: "Line",
        target: Line,
        tableName: "lines",
        columns: { id, sku: text, qty: number },
        relations: {
          order: { type: "many-to-one", target: "Order", inverseSide: "lines", orphanedRowAction: "delete" },
        },
      }),
    ],
  }).initialize();
  const orders = database.getRepository(Order);
  await orders.save({ ...first(), pinHash: "H(old)" });
  await orders.save({ ...first(), pinHash: "", lines: [{ ...otherLine }] });
  return {
    Line,
    load: (lines = true) => orders.findOne({ where: { id: 1 }, relations: { lines } }),
    save: (order) => orders.save(order),
    async isChanged(order) {
      writes = 0;
      await orders.save(order);
      return writes > 0;
    },
    stored: () => storedIn((sql) => database.query(sql), "pinHash", "orderId"),
    close: () => database.destroy(),
  };
}

async function withMikroOrm() {
  const Order = orderClass();
  class Line {}
  const id = { type: "number", primary: true };
  const [text, number, json] = ["string", "number", "json"].map((type) => () => ({ type }));
  const lines = { kind: "1:m", entity: () => Line, mappedBy: "order", orphanRemoval: true };
  const orm = await mikro.MikroORM.init({
    dbName: ":memory:",
    entities: [
      new mikro.EntitySchema({
        class: Order,
        tableName: "orders",
        properties: { id, name: text(), pinHash: text(), credit: number(), prefs: json(), notes: json(), lines },
      }),
      new mikro.EntitySchema({
        class: Line,
        tableName: "lines",
        properties: { id: { ...id }, sku: text(), qty: number(), order: { kind: "m:1", entity: () => Order } },
      }),
    ],
  });
  await orm.schema.createSchema();
  let em = orm.em.fork();
  em.create(Order, { ...first(), id: 1, pinHash: "H(old)" });
  em.create(Order, { ...first(), id: 2, pinHash: "", lines: [otherLine] });
  await em.flush();
  return {
    Line,
    load: (lines = true) => (em = orm.em.fork()).findOne(Order, 1, { populate: lines ? ["lines"] : [] }),
    findLine: (id) => em.findOne(Line, id),
    save: () => em.flush(),
    isChanged(order) {
      const work = em.getUnitOfWork();
      work.computeChangeSets();
      return work.getChangeSets().length > 0 || order.lines.isDirty() || mikro.wrap(order).isTouched();
    },
    stored: () => storedIn((sql) => em.execute(sql), "pin_hash", "order_id"),
    close: () => orm.close(),
  };
}

async function withSequelize() {
  const database = new Sequelize({
    dialect: "sqlite",
    dialectModule: sqlite3,
    logging: false,
    define: { timestamps: false },
  });
  const Order = database.define("order", {
    name: DataTypes.STRING,
    pin: {
      type: DataTypes.STRING,
      set(text) {
        this.setDataValue("pin", hash(text));
      },
    },
    credit: DataTypes.INTEGER,
    prefs: DataTypes.JSON,
    notes: DataTypes.JSON,
    overdrawn: {
      type: DataTypes.VIRTUAL,
      get() {
        return this.getDataValue("credit") < 0;
      },
    },
  });
  const Line = database.define("line", { sku: DataTypes.STRING, qty: DataTypes.INTEGER });
  Order.hasMany(Line);
  await database.sync();
  await Order.create({ ...first(), pin: "old" }, { include: Line });
  await Order.create({ ...first(), lines: [otherLine] }, { include: Line });
  return {
    Line,
    load: (lines = true) => Order.findByPk(1, { include: lines ? Line : [] }),
    // Sequelize saves no relation by itself.
    async save(order) {
      await order.save();
      for (const line of order.lines) await line.save();
      await order.setLines(order.lines);
    },
    isChanged: (order) => [order, ...order.lines].some((row) => row.changed() !== false),
    stored: () => storedIn((sql) => database.query(sql, { type: "SELECT" }), "pin", "orderId"),
    close: () => database.close(),
  };
}

async function withMongoose(mongodb) {
  const line = new mongoose.Schema({ id: { type: Number, default: 4 }, sku: String, qty: Number }, { _id: false });
  const schema = new mongoose.Schema({
    name: String,
    pin: { type: String, set: hash },
    credit: Number,
    prefs: {},
    notes: {},
    lines: [line],
  });
  schema.virtual("overdrawn").get(function () {
    return this.get("credit") < 0;
  });
  const connection = await mongoose.createConnection(mongodb.url, { dbName: "shop" }).asPromise();
  const Order = connection.model("Order", schema);
  await Order.deleteMany();
  await Order.collection.insertOne(first());
  return {
    load: (lines = true) => Order.findOne({}, lines ? {} : { lines: 0 }),
    save: (order) => order.save(),
    isChanged: (order) => [order, ...order.lines].some((document) => document.isModified()),
    stored: () => Order.collection.findOne({}, { projection: { _id: 0, __v: 0 } }),
    close: () => connection.close(),
  };
}

export const ORMS = { TypeORM: withTypeOrm, MikroORM: withMikroOrm, Sequelize: withSequelize, Mongoose: withMongoose };
