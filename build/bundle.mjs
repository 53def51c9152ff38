// Bundles the program into dist/. Each verb's code is its own chunk, so start-up loads little.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

// The CommonJS packages in the bundle require Node's own modules.
const provideRequire =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';

/** Leaves out a module that a package requires, but that the program never reaches. */
function without(filter, packageName) {
  return {
    name: `without-part-of-${packageName}`,
    setup(bundler) {
      bundler.onResolve({ filter }, ({ importer, path }) =>
        importer.includes(packageName) ? { path, namespace: "unused" } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    },
  };
}

// The whole of blessed brings native add-ons, and sixel's quantiser cannot run in strict mode.
const plugins = [without(/^\.\.\/$/, "blessed"), without(/^\.\/Quantizer$/, "sixel")];

const { metafile } = await build({
  metafile: true,
  entryPoints: { etchkey: "src/cli/main.ts", worker: "src/commands/work/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: ["clipper2-wasm"],
  plugins,
  banner: { js: provideRequire },
  logLevel: "warning",
});

// Chunks are named by their content, so those of earlier builds would pile up.
for (const name of readdirSync("dist")) {
  if (!metafile.outputs[`dist/${name}`]) rmSync(`dist/${name}`, { force: true });
}
