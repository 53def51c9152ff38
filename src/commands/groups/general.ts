import { Problem } from "../../files/problem.ts";
import { busy, command, type Group } from "../command.ts";

const accept = command({
  name: "accept",
  help: "Put down what is in hand or mark a corner; when idle, open the main menu",
  run: ({ tool, host }) => (tool ? tool.accept() : host.openMenu()),
});

const cancel = command({
  name: "cancel",
  help: "Back out one level; when idle, drop the selection, and then put out the lit nets",
  run(session) {
    const { tool, view } = session;
    if (tool) {
      if (!tool.back()) session.tool = undefined;
    } else if (view.selected.length > 0) {
      view.selected = [];
    } else {
      view.highlighted = new Set();
    }
  },
});

const retract = command({
  name: "retract",
  help: "Take back the last corner of the track, wire or area in hand",
  unless: ({ tool }) => (tool?.retract ? undefined : "There is no corner to take back."),
  run({ tool }) {
    if (!tool?.retract?.()) throw new Problem("There is no corner to take back.");
  },
});

const menu = command({
  name: "menu",
  help: "Choose from the menu with the arrows",
  run: ({ host }) => host.openMenu(),
});

const popUp = command({
  name: "pop-up",
  help: "List what can be done to the thing under the pointer",
  unless: busy,
  run: ({ host }) => host.openPopUp(),
});

const again = command({
  name: "again",
  help: "Run again the last command that was chosen from the menu",
  unless: busy,
  run: ({ host }) => host.again(),
});

const help = command({
  name: "help",
  help: "Explain the keys that work now, and list every command",
  run: ({ host }) => host.openHelp(),
});

export const general: Group = {
  title: "General",
  commands: [accept, cancel, retract, menu, popUp, again, help],
};
