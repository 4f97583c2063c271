using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "suite",
    worker = (
      modules = [(name = "suite.js", esModule = embed "worker.mjs")],
      compatibilityDate = "2026-01-01",
      # For the tests' own use of Buffer and zlib. The package needs none of it.
      compatibilityFlags = ["nodejs_compat"],
    ),
  )],
);
