import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";

import { type FormFinder, Pointed } from "../../groups/pointed.ts";

const pour = new Pointed("pours", "pour's border");

export const editPour = command({
  name: "edit-pour",
  help: "Set the net and sizes of the pour whose border is under the pointer",
  unless: pour.missing,
  args: {
    net: arg.net("Net", (session) => pour.record(session)?.net),
    priority: arg.number("Priority", (session) => pour.record(session)?.priority),
    clearance: arg.coordinate("Clearance", (session) => pour.record(session)?.clearance),
    width: arg.size("Minimum width", (session) => pour.record(session)?.minWidth),
  },
  run(session, { net, priority, clearance, width }) {
    if (clearance < 0 || priority < 0)
      throw new Problem("Clearance and priority cannot be negative.");
    pour.update(session, {
      net,
      priority: Math.round(priority),
      clearance,
      minWidth: width,
      stale: true,
    });
  },
});

export const copperForm: FormFinder = ({ table }) => (table === "pours" ? editPour : undefined);
