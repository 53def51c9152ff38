import { defineConfig } from "vitest/config";

const interop = "test/interop/**/*.test.ts";
const setupFiles = ["test/support/setup.ts"];

export default defineConfig({
  test: {
    // The usual is one fewer than the cores, which on two cores leaves one idle.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: [interop],
          setupFiles,
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: "interop",
          include: [interop],
          setupFiles,
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
