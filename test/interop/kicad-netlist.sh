#!/bin/bash
# Has KiCad 6's schematic editor export ROOT.net beside a root sheet. It has no command line for
# that, so this presses its keys. Run it under xvfb-run. SHOT names a picture to take at the end.
set -u
root=$(realpath "$1")
netlist=${root%.kicad_sch}.net
HOME=$(mktemp -d)
export HOME KICAD_CONFIG_HOME=$HOME NO_AT_BRIDGE=1
mkdir "$HOME/6.0"
echo '(sym_lib_table)' > "$HOME/6.0/sym-lib-table"
echo '(fp_lib_table)' > "$HOME/6.0/fp-lib-table"
echo '{"meta": {"version": 2}}' > "$HOME/6.0/kicad_common.json"
printf 'eeschema.EditorControl.exportNetlist\tF9\n' > "$HOME/6.0/user.hotkeys"
rm -f "$netlist"
# A key that reaches the file dialog too early saves a nameless file in the working folder.
cd "$HOME" || exit 1

eeschema "$root" > /dev/null 2>&1 &
editor=$!
trap '[ -z "${SHOT:-}" ] || import -window root "$SHOT"; kill -9 $editor; rm -rf "$HOME"' EXIT

window() { xdotool search --onlyvisible --name "$1" | tail -1; }

# Presses a key if the window is there. Without a window manager, keys go where the pointer is.
press() {
  local id
  id=$(window "$1")
  [ -n "$id" ] && xdotool mousemove --window "$id" 200 "$3" windowfocus "$id" key "$2" 2> /dev/null
}

for _ in $(seq "${TRIES:-200}"); do
  [ -s "$netlist" ] && [ -z "$(window 'Netlist')" ] && exit 0
  press '^Save Netlist' Return 20 || press '^Export Netlist' Return 20 ||
    { xdotool mousemove 100 600 click 1 && press ']' F9 600; }
  sleep 0.3
done
echo "KiCad wrote no netlist. Its windows:" >&2
xdotool search --onlyvisible --name . getwindowname %@ >&2
exit 1
