"""draw_dxf.py LIBRECAD FILE...: has LibreCAD print each DXF, and writes its strokes to FILE.drawn.

The strokes are lists of points, scaled so that they just fill the unit square.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

Stroke = list[complex]


def cubic(points: Stroke, t: float) -> complex:
    while len(points) > 1:
        points = [a + t * (b - a) for a, b in zip(points, points[1:])]
    return points[0]


def strokes_in(pdf: Path) -> list[Stroke]:
    """The paths that the page strokes. Qt writes one operator a line, with y downwards."""
    page = zlib.decompress(re.findall(rb"stream\n(.*?)endstream", pdf.read_bytes(), re.S)[0])
    strokes: list[Stroke] = []
    path: list[Stroke] = []
    for *words, operator in filter(None, map(str.split, page.decode("ascii").splitlines())):
        if operator in ("m", "l", "c"):
            points = [complex(float(x), -float(y)) for x, y in zip(words[::2], words[1::2])]
            if operator == "m":
                path.append([])
            elif operator == "c":
                points = [cubic([path[-1][-1], *points], step / 64) for step in range(1, 65)]
            path[-1] += points
        elif operator in ("S", "n"):
            strokes += path if operator == "S" else []
            path = []
    return strokes


def in_unit_square(strokes: list[Stroke]) -> list[list[tuple[float, float]]]:
    points = [point for stroke in strokes for point in stroke]
    corner = complex(min(p.real for p in points), min(p.imag for p in points))
    side = max(p.real for p in points) - corner.real
    scaled = [[(p - corner) / side for p in stroke] for stroke in strokes]
    return [[(p.real, p.imag) for p in stroke] for stroke in scaled]


def main(librecad: str, files: list[str]) -> None:
    with tempfile.TemporaryDirectory() as home:
        folders = dict.fromkeys(("HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR"), home)
        subprocess.run(
            [librecad, "dxf2pdf", "--fit", "--margins", "9,9,9,9", "--directory", home, *files],
            env={**os.environ, **folders, "QT_QPA_PLATFORM": "offscreen"},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            check=True,
            timeout=300,
        )
        for file in files:
            strokes = strokes_in(Path(home, Path(file).stem + ".pdf"))
            Path(f"{file}.drawn").write_text(json.dumps(in_unit_square(strokes)), encoding="ascii")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
