"""Makes altered copies of a board, and writes beside each what KiCad's check finds in it.

  copies.py BOARD FOLDER NAME...

A NAME is `plain`, `turned-DEGREES` or `damaged-SEED`. Each gives NAME.kicad_pcb with its project and
NAME.json. A damaged copy keeps its fills, and also gives NAME-refilled.
"""
import json
import pathlib
import random
import re
import shutil
import sys

import pcbnew

MM = 1_000_000


def turn(board, degrees):
    middle = board.GetBoardEdgesBoundingBox().GetCenter()
    for item in [*board.GetFootprints(), *board.GetDrawings(), *board.GetTracks(), *board.Zones()]:
        item.Rotate(middle, degrees * 10)
        item.Move(pcbnew.wxPoint(13_717, -71_031))


def damage(board, seed):
    chance = random.Random(seed)

    def shift(most):
        return pcbnew.wxPoint(chance.randint(-most, most), chance.randint(-most, most))

    def some(items, most):
        ordered = sorted(items, key=lambda item: (item.GetPosition().x, item.GetPosition().y))
        return chance.sample(ordered, min(len(ordered), chance.randint(1, most)))

    for track in some(board.GetTracks(), 18):
        harm = chance.choice(["widen", "move", "delete"])
        if harm == "widen":
            track.SetWidth(int(track.GetWidth() * chance.uniform(1.2, 4)))
        elif harm == "move":
            track.Move(shift(chance.choice([MM // 4, MM, 2 * MM])))
        else:
            board.Delete(track)
    for part in some(board.GetFootprints(), 3):
        part.Move(shift(chance.choice([MM // 4, MM, 3 * MM])))


def refill(board):
    board.BuildConnectivity()
    pcbnew.ZONE_FILLER(board).Fill(board.Zones())


def save(board, source, stem):
    """SaveBoard would first give stray tracks the nets that they touch, and so mend some damage."""
    pcbnew.IO_MGR.Save(pcbnew.IO_MGR.KICAD_SEXP, f"{stem}.kicad_pcb", board)
    shutil.copyfile(source.with_suffix(".kicad_pro"), f"{stem}.kicad_pro")


def judge(stem):
    board = pcbnew.LoadBoard(f"{stem}.kicad_pcb")
    board.BuildConnectivity()
    pcbnew.WriteDRCReport(board, f"{stem}.rpt", pcbnew.EDA_UNITS_MILLIMETRES, True)
    entries = re.split(r"^(?=\[\w+\])", pathlib.Path(f"{stem}.rpt").read_text(), flags=re.M)[1:]
    pathlib.Path(f"{stem}.json").write_text(json.dumps([violation(entry) for entry in entries]))
    return board


def violation(entry):
    kind, message = re.match(r"\[(\w+)\]: (.*)", entry).groups()
    items = re.findall(r"@\((\S+) mm, (\S+) mm\): (.*)", entry)
    return {
        "kind": kind,
        "message": message,
        "isError": "Severity: error" in entry,
        "items": [{"x": float(x), "y": float(y), "text": text} for x, y, text in items],
    }


def main(path, folder, *names):
    source = pathlib.Path(path)
    for name in names:
        kind, _, figure = name.partition("-")
        stem = f"{folder}/{name}"
        board = pcbnew.LoadBoard(path)
        if kind == "turned":
            turn(board, float(figure))
            refill(board)
        if kind == "damaged":
            damage(board, f"{source.stem} {figure}")
        save(board, source, stem)
        board = judge(stem)
        if kind == "damaged" and len(board.Zones()) > 0:
            refill(board)
            save(board, source, f"{stem}-refilled")
            judge(f"{stem}-refilled")


main(*sys.argv[1:])
