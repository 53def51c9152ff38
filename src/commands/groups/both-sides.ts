import { wrongCopper } from "../../board/wrong-copper.ts";
import type { NetName } from "../../design/artwork.ts";
import { remove } from "../../design/change.ts";
import type { Ref } from "../../design/design.ts";
import { Problem, printable } from "../../files/problem.ts";
import { acceptBoard, acceptSheets, keysOf } from "../../live/accept.ts";
import { agreementOf } from "../../live/agreement.ts";
import { type Difference, differencesOf } from "../../live/differences.ts";
import { labelTextOf } from "../../live/labels.ts";
import { renameOnBoard, renameOnSheets } from "../../live/rename-net.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import type { SheetNet } from "../../schematic/nets/netlist-types.ts";
import * as arg from "../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command, type Group } from "../command.ts";
import { confirms } from "../confirm.ts";
import { count } from "../describe.ts";
import { gateUnderPointer } from "../pointed-gates.ts";
import type { Session } from "../session.ts";
import { gateOf, netsOn } from "../sheet/things.ts";
import { netOf, padOf } from "../things.ts";

const LONGEST_NAME = 200;

/** A net of the sheets, or the name of one that only the board has. */
function netUnderPointer({ design, things }: Session): SheetNet | NetName | undefined {
  for (const thing of things) {
    const [drawn, ...members] = netsOn(design, thing);
    if (drawn && members.length === 0) return drawn;
    const [name, pad] = [netOf(design, thing), padOf(design, thing)];
    const ofPin = pad && netlistOf(design).netOfPad(pad.partId, pad.pad.number);
    if (name !== "") return agreementOf(design).sheetNet(name) ?? name;
    if (ofPin) return ofPin;
  }
  return undefined;
}

const netName: Argument<NetName> = {
  label: "Net name",
  initial(session) {
    const net = netUnderPointer(session);
    if (typeof net !== "object") return net ?? "";
    return net.named ? labelTextOf(net) : "";
  },
  parse(typed) {
    const name = typed.trim();
    if (name !== "" && name === printable(name) && name.length <= LONGEST_NAME) return name;
    throw new Problem(`A net's name has from 1 to ${LONGEST_NAME} printable characters.`);
  },
};

const renameNet = command({
  name: "rename-net",
  help: "Rename the net under the pointer, on the sheets and on the board",
  args: { name: netName },
  unless: anyOf(busy, (session) =>
    netUnderPointer(session) ? undefined : "There is no net under the pointer.",
  ),
  popUp: { label: "Rename net", on: ["pad"] },
  async run(session, { name }) {
    const { design } = session;
    const net = netUnderPointer(session) ?? "";
    const isDrawn = typeof net === "object";
    const was = (isDrawn ? net.name : net) || "the net";
    const isSame = isDrawn
      ? net.named && labelTextOf(net, name) === labelTextOf(net)
      : name === net;
    if (isSame) return session.say(`It is called ${was} already.`);
    const { changes, joins } = isDrawn
      ? renameOnSheets(design, net, name)
      : renameOnBoard(design, net, name);
    if (joins && !(await confirms(session, `There is a net ${joins}. Join ${was} to it?`))) return;
    const message = joins ? `Joined ${was} to ${joins}.` : `Renamed ${was} to ${name}.`;
    session.commit(`rename ${was}`, changes);
    session.say(message);
  },
});

const noDifferences: Condition = ({ design }) =>
  differencesOf(design).length > 0 ? undefined : "The board does not differ from the sheets.";

/** Those of the pad or pin, or if it has none, those of its part. */
function differencesUnderPointer(session: Session): Difference[] {
  const { design, things } = session;
  const onBoard = things.find((thing) => thing.table === "parts");
  const onSheet = things.find((thing) => gateOf(design, thing));
  const part = onBoard?.id ?? gateUnderPointer(session)?.use?.part;
  const numbers = onBoard
    ? [padOf(design, onBoard)?.pad.number]
    : gateOf(design, onSheet)?.pins[onSheet?.pin ?? -1]?.pads;
  const ofPart = differencesOf(design).filter((difference) => difference.part === part);
  const ofPad = ofPart.filter((each) => each.kind === "net" && numbers?.includes(each.pad.number));
  return ofPad.length > 0 ? ofPad : ofPart;
}

/** What has been waived is settled, unless the user points at it. */
async function chooseDifferences(
  session: Session,
  which: "all" | undefined,
  side: string,
): Promise<Difference[]> {
  const { design } = session;
  const here = which ? [] : differencesUnderPointer(session);
  if (here.length > 0) return here;
  const all = differencesOf(design).filter(({ finding }) => !design.waivers.has(finding.key ?? ""));
  if (all.length === 0) throw new Problem("Every difference is waived. Point at one to settle it.");
  const question = `Accept ${side} for all differences (${all.length})?`;
  return which || (await confirms(session, question)) ? all : [];
}

function stillStanding({ design }: Session, chosen: readonly Difference[]): number {
  const standing = keysOf(differencesOf(design));
  return [...keysOf(chosen)].filter((key) => standing.has(key)).length;
}

const which = arg.optional(arg.oneOf("Which", ["all"]));

const takeSheets = command({
  name: "accept-sheets",
  help: "Change the board where it differs from the sheets: under the pointer, or all",
  args: { all: which },
  unless: anyOf(busy, noDifferences),
  async run(session, { all }) {
    const chosen = await chooseDifferences(session, all, "the sheets");
    if (chosen.length === 0) return;
    session.commit("accept the sheets", acceptSheets(session.design, chosen, session.footprints));
    const left = stillStanding(session, chosen);
    const rest = left > 0 ? ` ${left} left, for want of a known footprint.` : "";
    session.say(`Settled ${count(chosen.length - left, "difference")} on the board.${rest}`);
  },
});

const takeBoard = command({
  name: "accept-board",
  help: "Change the sheets where they differ from the board, or waive that: under the pointer, or all",
  args: { all: which },
  unless: anyOf(busy, noDifferences),
  async run(session, { all }) {
    const chosen = await chooseDifferences(session, all, "the board");
    if (chosen.length === 0) return;
    session.commit("accept the board", acceptBoard(session.design, chosen));
    const left = stillStanding(session, chosen);
    const rest = left > 0 ? `, and waived ${left}` : "";
    session.say(`Settled ${count(chosen.length - left, "difference")} on the sheets${rest}.`);
  },
});

const deleteWrong = command({
  name: "delete-wrong",
  help: "Lift the tracks and vias that are marked as wrong, unless they are locked",
  unless: anyOf(busy, ({ design }) =>
    wrongCopper(design).length > 0 ? undefined : "No copper is wrong.",
  ),
  run(session) {
    const { design } = session;
    const isLocked = ({ table, id }: Ref): boolean =>
      (table === "vias" ? design.vias : design.tracks).get(id)?.locked === true;
    const lifted = wrongCopper(design).filter((ref) => !isLocked(ref));
    const locked = wrongCopper(design).length - lifted.length;
    session.commit(
      "delete wrong copper",
      lifted.map((ref) => remove(design, ref)),
    );
    const rest = locked > 0 ? `, and left ${count(locked, "locked one")}` : "";
    session.say(`Deleted ${count(lifted.length, "piece")} of wrong copper${rest}.`);
  },
});

export const bothSides: Group = {
  title: "Sheets and board together",
  commands: [renameNet, takeSheets, takeBoard, deleteWrong],
};
