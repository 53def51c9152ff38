// Bundles the program into dist/. Each verb's code is its own chunk, so start-up loads little.
import { build } from "esbuild";

await build({
  entryPoints: { etchkey: "src/cli/main.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: ["clipper2-wasm"],
  logLevel: "warning",
});
