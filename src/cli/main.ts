import { CommanderError } from "commander";
import { causeOf, Problem } from "../files/problem.ts";
import { buildProgram } from "./program.ts";
import { CANNOT_RUN, warn } from "./report.ts";

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : CANNOT_RUN;
  } else {
    warn(error instanceof Problem ? error.message : `internal error: ${causeOf(error)}`);
    if (process.env.ETCHKEY_DEBUG) console.error(error);
    process.exitCode = CANNOT_RUN;
  }
}

buildProgram().parseAsync().catch(fail);
