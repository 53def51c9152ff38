"""Prints, as JSON, what KiCad makes of a board's dimensions, and how many targets it has."""

import json
import sys

import pcbnew

drawings = list(pcbnew.LoadBoard(sys.argv[1]).GetDrawings())
dimensions = []
for item in drawings:
    if isinstance(item, pcbnew.PCB_DIMENSION_BASE):
        item.Update()
        ends = [item.GetCrossbarStart(), item.GetCrossbarEnd()]
        bar = [round(value / 1e6, 3) for end in ends for value in (end.x, end.y)]
        dimensions.append({"text": item.GetText(), "bar": bar})
targets = sum(item.GetClass() == "PCB_TARGET" for item in drawings)
print(json.dumps({"dimensions": sorted(dimensions, key=lambda each: each["text"]), "targets": targets}))
