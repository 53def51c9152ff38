import { add } from "../../geometry/point.ts";
import * as arg from "../arguments.ts";
import { busy, command, type Group } from "../command.ts";
import { extentOf } from "../extent.ts";
import { matching } from "../matching.ts";
import { chooseTheme, chosenTheme, THEME_NAMES, THEMES } from "../theme.ts";
import { WindowTool } from "../tools/window.ts";
import { direction, headingOf } from "./pointing.ts";

const ZOOM_STEP = 2;

const zoomIn = command({
  name: "zoom-in",
  help: "Come twice as close, centred on the pointer",
  popUp: { label: "Zoom in", on: ["nothing"] },
  run: ({ view }) => view.zoom(ZOOM_STEP, view.pointer),
});

const zoomOut = command({
  name: "zoom-out",
  help: "Go twice as far away, centred on the pointer",
  run: ({ view }) => view.zoom(1 / ZOOM_STEP, view.pointer),
});

const fit = command({
  name: "zoom-fit",
  help: "Show the whole board",
  popUp: { label: "Show all", on: ["nothing"] },
  run: ({ view, design }) => view.fit(extentOf(design)),
});

const center = command({
  name: "zoom-center",
  help: "Bring the pointer's place to the middle of the window",
  run: ({ view }) => view.panTo(view.pointer),
});

const previous = command({
  name: "zoom-previous",
  help: "Go back to the view before the last zoom",
  run: ({ view }) => view.zoomBack(),
});

const width = command({
  name: "zoom-width",
  help: "Zoom so that the window is this wide, centred on the pointer",
  args: { width: arg.coordinate("Width of the view") },
  run({ view }, values) {
    view.zoom((view.box.maxX - view.box.minX) / Math.max(1, values.width), view.pointer);
  },
});

const window = command({
  name: "zoom-window",
  help: "Zoom to a rectangle that starts at the pointer",
  unless: busy,
  run(session) {
    session.tool = new WindowTool(session);
  },
});

const pan = command({
  name: "pan",
  help: "Move the view and the pointer by half a window",
  args: { direction },
  run(session, values) {
    const { view } = session;
    const { axis, sign } = headingOf(session, values.direction);
    const half = (view.scale * (axis === "x" ? view.size.width : view.size.height)) / 2;
    const by = { x: 0, y: 0, [axis]: sign * (Math.round(half / view.grid) * view.grid || half) };
    view.panTo(add(view.center, by));
    view.point(add(view.pointer, by));
  },
});

const airlines = command({
  name: "toggle-airlines",
  help: "Show or hide the airlines",
  run(session) {
    session.view.setSwitch("airlines", !session.view.shows("airlines"));
    session.say(`Airlines are ${session.view.shows("airlines") ? "shown" : "hidden"}.`);
  },
});

const pours = command({
  name: "toggle-pours",
  help: "Show or hide the copper of the pours",
  run(session) {
    session.view.setSwitch("pours", !session.view.shows("pours"));
    session.say(`Pours are ${session.view.shows("pours") ? "shown" : "hidden"}.`);
  },
});

const gridDots = command({
  name: "grid-dots",
  help: "Show or hide the dots of the grid",
  args: { shown: arg.oneOf("Visible grid dots", ["yes", "no"]) },
  run({ view }, { shown }) {
    view.setSwitch("grid", shown === "yes");
  },
});

const autoPan = command({
  name: "auto-pan",
  help: "Let the view follow the arrows past the edge of the window, or stop them there",
  args: { wanted: arg.oneOf("Auto pan", ["yes", "no"]) },
  run({ view }, { wanted }) {
    view.autoPan = wanted === "yes";
  },
});

const theme = command({
  name: "theme",
  help: "Choose the colours of the screen, for this and every later run",
  args: {
    theme: {
      ...arg.oneOf("Colour theme", THEME_NAMES, chosenTheme),
      suggest: (_, typed) =>
        matching(
          THEME_NAMES.map((text) => ({ text, detail: THEMES[text] })),
          typed,
        ),
    },
  },
  run({ host }, values) {
    chooseTheme(values.theme);
    host.redraw();
  },
});

const redraw = command({
  name: "redraw",
  help: "Send the whole screen again",
  run: ({ host }) => host.redraw(),
});

export const viewing: Group = {
  title: "Viewing",
  commands: [
    zoomIn,
    zoomOut,
    center,
    previous,
    width,
    window,
    pan,
    gridDots,
    autoPan,
    theme,
    redraw,
  ],
};

export const boardViewing: Group = {
  title: "Viewing the board",
  side: "board",
  commands: [fit, airlines, pours],
};
