// A search on Koa, whose link to the next page is written from the schema that reads it.
//   node examples/koa
//   curl 'localhost:3000/books?genres=novel,poetry&published.before=1900&size=2'
//   curl 'localhost:3000/books?genres=opera&page=0'
import Koa from "koa";
import { bean, p } from "parambind";
import { toParams } from "parambind/forms";
import { handle } from "parambind/koa";

const books = [
  { title: "Emma", genre: "novel", year: 1815 },
  { title: "Leaves of Grass", genre: "poetry", year: 1855 },
  { title: "Middlemarch", genre: "novel", year: 1871 },
  { title: "A Doll's House", genre: "drama", year: 1879 },
  { title: "Orlando", genre: "novel", year: 1928 },
];

const search = bean({
  genres: p.list(p.enum(["novel", "poetry", "drama"]), { separator: ",", default: [] }),
  "published.before": p.int({ attributeName: "before" }),
  page: p.int({ default: 1, minValue: 1 }),
  size: p.int({ default: 10, minValue: 1, maxValue: 50 }),
});

const findBooks = handle(search, (query, ctx) => {
  const { genres, before = Infinity, page, size } = query;
  const found = books.filter(({ genre, year }) => year < before && (genres.length === 0 || genres.includes(genre)));
  const next = page * size < found.length ? `/books?${toParams({ ...query, page: page + 1 }, search)}` : null;
  ctx.body = { books: found.slice((page - 1) * size, page * size), next };
});

const app = new Koa();
app.use((ctx, next) => (ctx.method === "GET" && ctx.path === "/books" ? findBooks(ctx, next) : next()));

const server = app.listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${server.address().port}/books`);
});
