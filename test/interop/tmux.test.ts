import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { DEMOS, etchkey, haveJudges, judge, ROOT, scratch } from "../support/outside.ts";
import { until } from "../support/pty.ts";

/** A tmux server of its own, running the editor on a copy of a demo board. */
function inTmux(columns, rows) {
  const folder = scratch();
  cpSync(join(DEMOS, "interf_u"), folder, { recursive: true });
  const env = { ...process.env, LC_ALL: "C.UTF-8", XDG_CONFIG_HOME: folder };
  const tmux = (...args) =>
    spawnSync("tmux", ["-S", join(folder, "socket"), "-f", "/dev/null", ...args], {
      encoding: "utf8",
      env,
    }).stdout;
  const command = `"${process.execPath}" "${ROOT}/dist/etchkey.cjs" interf_u.kicad_pcb; echo "exit $?"; cat`;
  tmux("new-session", "-d", "-x", String(columns), "-y", String(rows), "-c", folder, command);
  onTestFinished(() => void tmux("kill-server"));
  const press = (keys, expected) => {
    if (keys !== "") tmux("send-keys", ...keys.split(" "));
    return until(() => tmux("capture-pane", "-p"), expected);
  };
  return { folder, press };
}

describe.skipIf(!haveJudges())("interf_u in tmux, by keys alone", () => {
  it.each([
    [80, 24],
    [180, 50],
  ])("at %ix%i", async (columns, rows) => {
    const { folder, press } = inTmux(columns, rows);
    expect(await press("", /open 0[\s\S]*F10 ?Menu/)).toMatch(/[⠁-⣿]/);

    await press("f U2 Enter", "U2  74LS688");
    await press("m Up Up Right", /Move U2/);
    expect(await press("Enter", "Moved U2")).not.toContain("open 0");
    await press("C-z", /open 0[\s\S]*Undid move U2/);

    await press("j U2.3 Enter k", /open 1[\s\S]*REF5: 1 open/);
    await press("r b", /Route \/REF5/);
    await press("j @-1.27,-5.715 Enter b Tab b", /open 0[\s\S]*REF5: complete/);

    await press("e % F11 Enter", "REC F11");
    await press("j @2.54,0 Enter h %", "onto F11");
    await press("j U2.6 Enter F11", /REF9: complete/);

    await press("C-s", "Save as: interf_u.etch");
    await press("Enter", "Saved interf_u.etch");
    await press("C-q", "exit 0");

    const written = join(folder, "edited.kicad_pcb");
    expect(etchkey("convert", join(folder, "interf_u.etch"), written).status).toBe(0);
    expect(judge("kicad-judge", "drc", written)).toMatchObject({
      unconnected: 0,
      copperViolations: 0,
    });
  });
});
