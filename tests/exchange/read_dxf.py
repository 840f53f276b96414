"""Audits each DXF file with ezdxf, and writes the points that it evaluates to FILE.json."""

import json
import sys
from pathlib import Path

import ezdxf
from ezdxf.entities import DXFGraphic
from ezdxf.math import Vec3


def points_along(entity: DXFGraphic) -> list[Vec3]:
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start.lerp(entity.dxf.end, step / 301) for step in range(302)]
    if kind == "CIRCLE":
        return list(entity.vertices(360 * step / 301 for step in range(302)))
    if kind == "ARC":
        return list(entity.vertices(entity.angles(302)))
    if kind == "ELLIPSE":
        return list(entity.vertices(entity.params(302)))
    return list(entity.construction_tool().approximate(301))


def read(path: str) -> None:
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    if audit.has_errors or audit.has_fixes:
        sys.exit(f"{path}: {[entry.message for entry in audit.errors + audit.fixes]}")
    space = drawing.modelspace()
    edges = [entity for entity in space if entity.dxftype() != "POINT"]
    found = {
        "edges": [[point.xyz for point in points_along(edge)] for edge in edges],
        "kinds": "".join(edge.dxftype()[0] for edge in edges),
        "isolated": [point.dxf.location.xyz for point in space.query("POINT")],
    }
    Path(f"{path}.json").write_text(json.dumps(found), encoding="ascii")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        read(argument)
