import initSqlJs from "sql.js";

const SQL = await initSqlJs();

/** As much of the `sqlite3` package as Sequelize uses, on sql.js, which needs no native build. */
class Database {
  filename = ":memory:";
  #database = new SQL.Database();

  constructor(_file, _mode, opened) {
    queueMicrotask(() => opened(null));
  }

  serialize(work) {
    work();
  }

  all(sql, ...rest) {
    const done = typeof rest.at(-1) === "function" ? rest.pop() : () => {};
    let rows;
    try {
      const [{ columns = [], values = [] } = {}] = this.#database.exec(sql, rest[0]);
      rows = values.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]])));
    } catch (error) {
      return done.call({}, error);
    }
    const changes = this.#database.getRowsModified();
    done.call({ changes, lastID: this.#database.exec("select last_insert_rowid()")[0].values[0][0] }, null, rows);
  }

  run = this.all;

  close(closed) {
    this.#database.close();
    closed?.(null);
  }
}

export const sqlite3 = { Database };
