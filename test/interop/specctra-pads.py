"""JUDGE DESIGN: the open connections and the pads of a design as the session judge has them.

A pad is its net, a layer and the box round its copper there, in mm with Y upwards.
"""
import json
import runpy
import sys

judge = runpy.run_path(sys.argv[1], run_name="judge")


def survey(path):
    board = judge["Board"](path)
    pads = []
    for copper in board.copper:
        left, bottom, right, top = copper.core.bounds
        box = [left - copper.radius, bottom - copper.radius, right + copper.radius, top + copper.radius]
        pads.append([copper.net or "", copper.layer, *box])
    board.add_wiring(None)
    return {"pads": pads, "open": judge["score"](board)[0]["open"]}


print(json.dumps(survey(sys.argv[2])))
