"""Audits each DXF file with ezdxf, and writes the points that it evaluates to FILE.json."""

import json
import sys
from pathlib import Path

import ezdxf


def read(path: str) -> None:
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    if audit.has_errors or audit.has_fixes:
        sys.exit(f"{path}: {[entry.message for entry in audit.errors + audit.fixes]}")
    space = drawing.modelspace()
    splines = [spline.construction_tool() for spline in space.query("SPLINE")]
    found = {
        "edges": [[point.xyz for point in spline.approximate(301)] for spline in splines],
        "isolated": [point.dxf.location.xyz for point in space.query("POINT")],
    }
    Path(f"{path}.json").write_text(json.dumps(found), encoding="ascii")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        read(argument)
