import { PassThrough, Writable } from "node:stream";
import Tput from "blessed/lib/tput.js";
import Screen from "blessed/lib/widgets/screen.js";

/**
 * All that blessed needs to know of any ANSI terminal. The system's terminfo is no use to it: it
 * misreads tmux's, and compiling a whole entry would delay the first frame.
 */
Tput.prototype.readTerminfo = () => ({
  name: "xterm-256color",
  names: ["xterm-256color"],
  desc: "",
  file: "",
  bools: {},
  numbers: { max_colors: 256, U8: -1 },
  strings: {
    clear_screen: "\x1b[H\x1b[2J",
    cursor_address: "\x1b[%i%p1%d;%p2%dH",
    parm_right_cursor: "\x1b[%p1%dC",
    acs_chars: "",
  },
});

// Signals and the way out belong to the Terminal, so blessed must not install its own handlers.
Screen.bind = () => undefined;

/** A blessed screen that reads no input, and hands what it would send to `send`. */
export function blessedScreen(columns: number, rows: number, send: (text: string) => void): Screen {
  const write = (text: string, _encoding: string, done: () => void): void => {
    send(text);
    done();
  };
  const output = Object.assign(new Writable({ write, decodeStrings: false }), {
    columns,
    rows,
    isTTY: true,
  });
  // With TMUX set, blessed would start a tmux to ask for its version.
  const { TMUX } = process.env;
  delete process.env.TMUX;
  const options = { terminal: "xterm-256color", forceUnicode: true, fullUnicode: true };
  const screen = new Screen({ ...options, input: new PassThrough(), output });
  if (TMUX !== undefined) process.env.TMUX = TMUX;
  // Boxes note their borders here, and are drawn without the screen's own render that sets it up.
  Object.assign(screen, { _borderStops: {} });
  screen.program.flush();
  return screen;
}
