// Bundles the program and its worker into dist/. A verb's modules are set up only when it runs.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";

// One line of blessed, never reached here, would bring all its widgets and their native add-ons.
const withoutAllOfBlessed = {
  name: "without-all-of-blessed",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/$/ }, ({ importer }) =>
      importer.includes("blessed") ? { path: "blessed", external: true } : undefined,
    );
  },
};

// Each of these is a file of its own, which is read only when it is first needed.
const APART = { chevrotain: "chevrotain", chart: "blessed-contrib/lib/widget/charts/line.js" };
const filesApart = {
  name: "files-apart",
  setup(bundler) {
    for (const [name, module] of Object.entries(APART)) {
      bundler.onResolve({ filter: new RegExp(`^${module}$`) }, ({ kind }) =>
        kind === "entry-point" ? undefined : { path: `./${name}.cjs`, external: true },
      );
    }
  },
};

// The chart asks for the whole of blessed and lodash, and uses no more of them than this.
const CHART_NEEDS = {
  blessed: `exports.Node = require("blessed/lib/widgets/node.js");
    exports.Box = require("blessed/lib/widgets/box.js");`,
  lodash: `exports.max = require("lodash/max.js");`,
};
const leanChart = {
  name: "lean-chart",
  setup(bundler) {
    bundler.onResolve({ filter: /^(blessed|lodash)$/ }, ({ path, importer }) =>
      importer.includes("blessed-contrib") ? { path, namespace: "chart" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "chart" }, ({ path }) => ({
      contents: CHART_NEEDS[path],
      resolveDir: process.cwd(),
    }));
    // Outside node_modules, Node would print a warning about this call across the screen.
    bundler.onLoad({ filter: /drawille-blessed-contrib.index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("new Buffer(", "Buffer.alloc("),
    }));
  },
};

// Node takes several milliseconds to set each of these up, and few runs call anything in them.
const LATE_CALLS = {
  crypto: ["createHash"],
  child_process: ["spawn", "spawnSync", "execSync", "execFileSync"],
};
const lateModules = {
  name: "late-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?(crypto|child_process)$/ }, ({ path, namespace }) =>
      namespace === "late"
        ? { path, external: true }
        : { path: path.replace("node:", ""), namespace: "late" },
    );
    bundler.onLoad({ filter: /./, namespace: "late" }, ({ path }) => {
      const call = (name) =>
        `export const ${name} = (...all) => require("node:${path}").${name}(...all);`;
      return { contents: LATE_CALLS[path].map(call).join("\n") };
    });
  },
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    main: "src/cli/main.ts",
    jobs: "src/commands/work/worker.ts",
    ...APART,
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["clipper2-wasm"],
  // The launcher runs the bundle as a plain script, which has `require` but no `import`.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  minify: true,
  legalComments: "external",
  plugins: [withoutAllOfBlessed, filesApart, leanChart, lateModules],
  logLevel: "warning",
});

// ASCII loads several times faster. Only regular expressions hold anything else, and take escapes.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
for (const bundle of ["dist/main.cjs", "dist/jobs.cjs"]) {
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[^\0-\x7f]/g, escaped));
}
copyFileSync("build/launcher.cjs", "dist/worker.cjs");
copyFileSync("build/launcher.cjs", "dist/etchkey.cjs");
chmodSync("dist/etchkey.cjs", 0o755);

// A worker is ended from outside, and cannot save the code that it used. So all of it is compiled.
setFlagsFromString("--no-lazy");
const jobs = new Script(
  `(function (require, __filename, __dirname) {${readFileSync("dist/jobs.cjs", "latin1")}\n})`,
);
setFlagsFromString("--lazy");
writeFileSync("dist/jobs.cache", jobs.createCachedData());

// Draws a wire and both sides, so that the code for start-up and a first edit is in the cache.
const keys = ["--keys", "{R}jU1.3{ENTER}w{TAB}e|", "--size", "130x30"];
const firstFrame = ["play", "fixtures/examples/counter.etch", ...keys, "--screen"];
const home = mkdtempSync(join(tmpdir(), "etchkey-build-"));
const env = {
  ...process.env,
  XDG_CACHE_HOME: home,
  XDG_DATA_HOME: home,
  ETCHKEY_LIBRARY_PATH: "",
  ETCHKEY_KICAD_LIBRARIES: "off",
};
const run = (args, more) =>
  execFileSync(process.execPath, ["dist/etchkey.cjs", ...args], {
    env: { ...env, ...more },
    stdio: ["ignore", "ignore", 2],
  });
run(firstFrame, { ETCHKEY_WRITE_CACHE: "1" });

// The first search makes the index, so that the second leaves only the code that reads it.
const search = ["library", "search", "op amp"];
run(search);
run(search, { ETCHKEY_WRITE_CACHE: "1" });
rmSync(home, { recursive: true });
