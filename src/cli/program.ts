import { Command, Option } from "commander";
import { programVersion } from "../files/installation.ts";
import { addLibraryVerbs } from "./library/program.ts";
import { withPlaceFlags } from "./place/flags.ts";
import { withRouteFlags } from "./route/flags.ts";
import { screenSize } from "./values.ts";

const FORMAT_HELP =
  "etch, kicad, kicad-sch, kicad-pro, dsn or ses, where the extension does not say";

const DESIGN_HELP = "the design that a session belongs to, if it is not beside it";

function withEditorFlags(command: Command, graphics: readonly string[]): Command {
  return command
    .option("--keymap <name>", "a keymap by name, or the path of one", "etchkey")
    .option("--macros <file>", "load the macros of a .mac file")
    .addOption(new Option("--graphics <kind>", "how to draw").choices(graphics));
}

function withOutput(command: Command): Command {
  return command
    .argument("<in>")
    .requiredOption("-o, --output <out>", "the file to write")
    .option("--to <format>", FORMAT_HELP);
}

/** Each verb's code is loaded only when it runs. */
export function buildProgram(): Command {
  const program = new Command("etchkey")
    .description("Schematics and circuit boards in a terminal. Without a verb, opens the editor.")
    .version(programVersion())
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(
          `etchkey: ${text
            .replace(/^error: /, "")
            .trim()
            .replaceAll("\n", " ")}\n`,
        ),
    });
  const verb = (name: string, description: string): Command =>
    program.command(name).description(description);
  const inquiry = (name: string, description: string): Command =>
    verb(name, description).argument("<file>").option("--json", "print JSON");

  verb("new", "write a new design, empty or from a template")
    .argument("<out>")
    .option("--template <name>", "one of your templates, or the path of any design")
    .option("--to <format>", FORMAT_HELP)
    .action(async (output, flags) =>
      (await import("./library/templates.ts")).newDesign(output, flags),
    );
  verb("convert", "read a design and write it in another format")
    .argument("<in>")
    .argument("<out>")
    .option("--to <format>", FORMAT_HELP)
    .option("--design <file>", DESIGN_HELP)
    .action(async (input, output, flags) =>
      (await import("./verbs/convert.ts")).convert(input, { ...flags, output }),
    );
  inquiry("info", "count a design's sheets, parts, nets, copper and open connections").action(
    async (file, flags) => (await import("./verbs/info.ts")).info(file, flags),
  );
  inquiry("nets", "list each net with its pads")
    .addOption(
      new Option("--from <source>", "where to take the nets from").choices([
        "sheets",
        "board",
        "copper",
      ]),
    )
    .action(async (file, flags) => (await import("./verbs/nets.ts")).nets(file, flags));
  inquiry("check", "check a design against its rules")
    .addOption(
      new Option("--only <kind>", "only the electrical or the board's rules").choices([
        "erc",
        "drc",
      ]),
    )
    .action(async (file, flags) => (await import("./verbs/check.ts")).check(file, flags));
  withPlaceFlags(withOutput(verb("place", "place the parts that are not placed"))).action(
    async (input, flags) => (await import("./verbs/place.ts")).place(input, flags),
  );
  withRouteFlags(withOutput(verb("route", "route what is open, and refill the pours")))
    .option("--design <file>", DESIGN_HELP)
    .action(async (input, flags) => (await import("./verbs/route.ts")).route(input, flags));
  withOutput(verb("fill", "refill the pours")).action(async (input, flags) =>
    (await import("./verbs/fill.ts")).fill(input, flags),
  );
  verb("cam", "write the fabrication set")
    .argument("<file>")
    .requiredOption("-o, --output <dir>", "the folder to write into")
    .action(async (file, flags) => (await import("./verbs/cam.ts")).cam(file, flags));
  addLibraryVerbs(verb("library", "search, show and keep libraries of parts and footprints"));
  withEditorFlags(verb("play", "press keys in the editor, without a terminal").argument("[file]"), [
    "braille",
    "ascii",
  ])
    .requiredOption("--keys <text>", "the keys, such as fU1{ENTER}m{R}{R}{ENTER}")
    .option("-o, --output <out>", "write the design afterwards")
    .option("--to <format>", FORMAT_HELP)
    .option("--screen", "print the last screen")
    .option("--size <size>", "the screen's columns and rows (default: 80x24)", screenSize)
    .action(async (file, flags) => (await import("./verbs/play.ts")).play(file, flags));
  // Set last, or the verbs would inherit the leniency that lets a mistyped one be named here.
  withEditorFlags(program.argument("[file]", "the design to edit"), ["sixel", "braille", "ascii"])
    .allowExcessArguments()
    .action(async (file, flags) => {
      if (program.args.length > 1) program.error(`"${file}" is not a verb; --help lists them`);
      await (await import("./verbs/edit.ts")).edit(file, flags);
    });
  return program;
}
