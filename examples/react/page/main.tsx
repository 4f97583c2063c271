/** The page around the recipes: a tab for each, and the order that was saved. */
import { StrictMode, type ComponentType } from "react";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, NavLink, Outlet, replace, useLoaderData, useNavigate } from "react-router";
import { RouterProvider } from "react-router/dom";
import { ActionForm } from "../recipes/action.tsx";
import { HookForm } from "../recipes/hook-form.tsx";
import { action, RouterForm } from "../recipes/router.tsx";
import { TanStackForm } from "../recipes/tanstack-form.tsx";

function Recipe({ of: Form }: { of: ComponentType<{ onSaved: (id: number) => void }> }) {
  const navigate = useNavigate();
  return <Form onSaved={(id) => void navigate(`/orders/${id}`)} />;
}

const recipes = [
  { name: "react-hook-form", path: "hook-form", element: <Recipe of={HookForm} /> },
  { name: "TanStack Form", path: "tanstack-form", element: <Recipe of={TanStackForm} /> },
  { name: "React action", path: "action", element: <Recipe of={ActionForm} /> },
  { name: "React Router", path: "router", element: <RouterForm />, action },
];

function Page() {
  return (
    <main>
      <header>
        <h1>Order coffee</h1>
        <p>One schema, four ways to draw it. For an error that only the server knows, order 6 kilos of Sidamo.</p>
      </header>
      <nav aria-label="Recipes">
        {recipes.map(({ name, path }) => (
          <NavLink key={path} to={path}>
            {name}
          </NavLink>
        ))}
      </nav>
      <Outlet />
    </main>
  );
}

function Saved() {
  return (
    <section className="saved">
      <h2 tabIndex={-1} ref={(heading) => heading?.focus()}>
        The order is saved
      </h2>
      <p>This is the value that the server bound.</p>
      <pre>{JSON.stringify(useLoaderData<unknown>(), null, 2)}</pre>
    </section>
  );
}

async function loadOrder(id = ""): Promise<Response> {
  const response = await fetch(`/api/orders/${encodeURIComponent(id)}`);
  return response.ok ? response : replace("/");
}

const router = createBrowserRouter([
  {
    Component: Page,
    HydrateFallback: Page,
    children: [
      ...recipes,
      { path: "orders/:id", Component: Saved, loader: ({ params }) => loadOrder(params.id) },
      ...["/", "*"].map((path) => ({ path, element: null, loader: () => replace("/hook-form") })),
    ],
  },
]);

createRoot(document.body.appendChild(document.createElement("div"))).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
