import { type Finding, findingText } from "../../../design/finding.ts";
import { memo } from "../../../geometry/memo.ts";
import { distance, type Point, samePoint } from "../../../geometry/point.ts";
import { isInView } from "../../findings.ts";
import type { Message, Session } from "../../session.ts";

/** Where the pointer was when new errors were first told. They are told until it moves. */
const showingOf = memo((_errors: readonly Finding[]): { at?: Point; isOver?: boolean } => ({}));

/** What a command has said, and after it the errors that the last edit on the board has added. */
export function withNewErrors(session: Session, said: Message | undefined): Message | undefined {
  const errors = session.live.result?.newErrors ?? [];
  const told = errors.filter(({ rule }) => rule !== "unplaced");
  const [first] = told;
  if (!first || session.madeElsewhere.has(session.design)) return said;
  const showing = showingOf(errors);
  showing.at ??= session.view.pointer;
  showing.isOver ||= !samePoint(showing.at, session.view.pointer);
  if (showing.isOver || said?.isError) return said;
  const heading = told.length > 1 ? `${told.length} new errors` : "New error";
  const isNamed = told.some(({ objects }) => objects.every((name) => said?.text.includes(name)));
  const news = isNamed && said ? `${heading}.` : `${heading}: ${findingText(first)}`;
  return { text: said ? `${said.text} ${news}` : news, isError: true, isBrief: !said };
}

/** The description of what is under the pointer, and before it what is wrong there. */
export function withFindingHere(session: Session, description: Message): Message {
  const finding = session.side === "board" ? findingAtPointer(session) : undefined;
  if (!finding) return description;
  const { message, severity } = finding;
  const text = description.text ? `${message}; ${description.text}` : findingText(finding);
  return { text, isError: severity === "error", isBrief: true };
}

/** The nearest within reach. An open connection has its airline, and needs no words. */
function findingAtPointer(session: Session): Finding | undefined {
  const { pointer, reach } = session.view;
  const away = ({ at }: Finding): number => distance(at, pointer);
  return session.findings
    ?.filter((each) => each.rule !== "open" && away(each) <= reach && isInView(session, each))
    .sort((a, b) => away(a) - away(b))[0];
}
