"""BOARD OUT: writes KiCad's own Specctra design for a board."""
import sys

import pcbnew

if not pcbnew.ExportSpecctraDSN(pcbnew.LoadBoard(sys.argv[1]), sys.argv[2]):
    sys.exit("KiCad could not write the design")
