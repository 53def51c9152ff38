#!/usr/bin/env node
// Becomes dist/etchkey.cjs and dist/worker.cjs. Runs a bundle with V8's compiled code, which
// shortens start-up. V8 rejects code from another version of Node, and then compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const bundle = __filename.endsWith("worker.cjs") ? "jobs" : "main";
const filename = join(__dirname, `${bundle}.cjs`);
// Loading compiled code takes time too, so the library's verbs have only their own.
const isLibrary = bundle === "main" && process.argv[2] === "library";
const compiled = join(__dirname, `${isLibrary ? "library" : bundle}.cache`);
const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
const source = `(function (require, __filename, __dirname) {${readFileSync(filename, "latin1")}\n})`;
const script = new Script(source, { filename, cachedData });

if (process.env.ETCHKEY_WRITE_CACHE && bundle === "main") {
  process.on("exit", () => writeFileSync(compiled, script.createCachedData()));
}
script.runInThisContext()(require, filename, __dirname);
