import { allNets } from "../../../board/blocks/extract.ts";
import type { NetName } from "../../../design/artwork.ts";
import { compareNames, type Design } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { isSupply } from "../../../schematic/checks/supply-names.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import { count } from "../../describe.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { matchesName, withoutPrefix } from "./attributes.ts";
import { type Block, commonNets, usuallyShared } from "./block.ts";
import { Copier } from "./copier.ts";
import { wordsOf } from "./filter.ts";
import { listed, sentences } from "./selection.ts";

const RULES = [
  { text: "usual", detail: "those that leave the block" },
  { text: "supplies", detail: "GND, VCC, +5V and the like" },
  { text: "none", detail: "every net of a copy is its own" },
];

export const sharingArgument: Argument<string> = {
  ...arg.text("Nets to share", () => "usual"),
  suggest: (_, typed) => matching(RULES, typed),
};

/** Reads a list of the rules above and of names with wildcards. */
export function sharedNets(session: Session, block: Block, typed: string): Set<NetName> {
  const common = commonNets(session.design, block);
  const meant = (word: string): readonly NetName[] => {
    const rule = word.toLowerCase();
    if (rule === "none") return [];
    if (rule === "usual") return [...usuallyShared(session, block)];
    if (rule === "supplies") return common.filter(isSupply);
    const named = common.filter((net) => matchesName(word, withoutPrefix(net, "/")));
    if (named.length > 0) return named;
    throw new Problem(`The block and the board have no net "${word}" in common.`);
  };
  return new Set(common.includes(typed) ? [typed] : wordsOf(typed).flatMap(meant));
}

export function copierFor(
  { design }: Session,
  block: Design,
  shared: ReadonlySet<NetName>,
): Copier {
  return new Copier(design, block, (net) => (shared.has(net) ? net : undefined));
}

/** Signals come first, since it is they that may be joined by mistake. */
export function sharingText(block: Design, shared: ReadonlySet<NetName>): string {
  const nets = [...allNets(block)];
  const joined = nets
    .filter((net) => shared.has(net))
    .sort((a, b) => Number(isSupply(a)) - Number(isSupply(b)) || compareNames(a, b));
  const own = nets.length - joined.length;
  return sentences(
    joined.length > 0 ? `Joins ${listed(joined)}.` : own > 0 ? "Joins no net." : "",
    own > 0 ? `${count(own, "new net")}.` : "",
  );
}
