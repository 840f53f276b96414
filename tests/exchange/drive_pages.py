"""drive_pages.py CHROMIUM FOLDER: uses the pages that page_test.cpp wrote, as a person would.

Each test leaves a screenshot in the folder.
"""

import sys
import unittest
from pathlib import Path

from browser import Browser

FOLDER = Path(sys.argv[2])
TITLE = "</title></text></script><script>window.ran=1</script>'),\\ \u00e9"
LINE = '<img src=x onerror="window.ran=1"> &amp; ]]> <!--'
BLUE, ORANGE, RED, BLACK = [31, 111, 208], [232, 113, 10], [209, 36, 47], [31, 35, 40]

# The number of the canvas's pixels of one colour, and their mean place in the window.
FIND = """(colour => {
  const canvas = document.querySelector('canvas');
  const data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
  let [count, x, y] = [0, 0, 0];
  for (let i = 0; i < data.length / 4; ++i) {
    if (data[4 * i + 3] < 255 || colour.some((value, k) => value !== data[4 * i + k])) continue;
    [count, x, y] = [count + 1, x + i % canvas.width, y + Math.floor(i / canvas.width)];
  }
  return count ? [count, canvas.offsetLeft + x / count + 0.5, y / count + 0.5] : [0, 0, 0];
})"""

# The first and last column, from the canvas's middle, whose opacity has changed since the last
# call, and the mean change.
CHANGE = """(() => {
  const canvas = document.querySelector('canvas');
  const data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
  const before = window.before || data;
  window.before = data;
  let [left, right, count, sum] = [Infinity, -Infinity, 0, 0];
  for (let i = 0; i < data.length / 4; ++i) {
    const change = Math.abs(data[4 * i + 3] - before[4 * i + 3]);
    if (change === 0) continue;
    const x = i % canvas.width + 0.5 - canvas.width / 2;
    [left, right, count, sum] = [Math.min(left, x), Math.max(right, x), count + 1, sum + change];
  }
  return count ? [left, right, sum / count / 255] : [0, 0, 0];
})()"""
UNIT = 720 / (2 * 1.05 * 27**0.5)  # In pixels, for the box [-3, 3]^3.


class Pages(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser(sys.argv[1])
        cls.addClassCleanup(cls.browser.close)

    def visit(self, name: str) -> None:
        self.browser.open(FOLDER / name)
        self.browser.screenshot(FOLDER / f"{name}.png")
        self.assertEqual(len(self.browser.reported("Network.requestWillBeSent")), 1)

    def tearDown(self) -> None:
        self.assertEqual(self.browser.reported("Runtime.exceptionThrown"), [])

    def find(self, colour: list[int]) -> list[float]:
        return self.browser.evaluate(f"{FIND}({colour})")

    def assert_at(self, colour: list[int], x: float, y: float) -> None:
        _, found_x, found_y = self.find(colour)
        self.assertLess(abs(found_x - x) + abs(found_y - y), 3)

    def click(self, selector: str) -> None:
        box = f"document.querySelector('{selector}').getBoundingClientRect().toJSON()"
        place = self.browser.evaluate(box)
        self.browser.drag(place["x"] + 5, place["y"] + 5, 0, 0)

    def test_turning_moving_and_resetting(self) -> None:
        self.visit("space.html")
        start = self.find(BLUE)
        self.assertGreater(min(start[0], self.find(ORANGE)[0]), 200)
        _, x, y = self.find(BLACK)
        self.browser.drag(700, 300, 40, 30, shift=True)
        self.assert_at(BLACK, x + 40, y + 30)
        self.click("#reset")
        self.assertEqual(self.find(BLUE), start)
        # The node is near the eye, so it follows the hand, but not pixel for pixel.
        self.browser.drag(700, 300, 120, 0)
        self.assertGreater(self.find(BLACK)[1], x + 60)
        self.assertNotEqual(self.find(BLUE)[0], start[0])

    def test_zooming_far_into_a_vertex(self) -> None:
        self.visit("space.html")
        self.click("#vertices button")
        self.assert_at(BLACK, 710, 360)
        for _ in range(10):
            self.browser.mouse("Wheel", 710, 360, deltaX=0, deltaY=-500)
        zoom = self.browser.evaluate("document.getElementById('zoom').textContent")
        self.assertGreater(float(zoom.split()[1]), 1e5)
        self.assert_at(BLACK, 710, 360)
        self.assertGreater(min(self.find(BLUE)[0], self.find(ORANGE)[0]), 500)
        self.browser.screenshot(FOLDER / "zoomed.png")

    def test_a_plane_curve_moves_and_zooms_about_the_pointer(self) -> None:
        self.visit("plane.html")
        self.browser.drag(700, 300, -100, 50)
        self.assert_at(RED, 610, 410)
        self.browser.mouse("Wheel", 560, 410, deltaX=0, deltaY=-277)
        self.assert_at(RED, 660, 410)

    def test_each_surface_is_faint_in_its_place_and_can_be_hidden(self) -> None:
        # Seen from the start, the axis of Viviani's cylinder is sin 0.576 to the left.
        for name, most_bytes, spans in (
            ("equations.html", 5000, [(-2, 2), (-1.545, 0.455)]),
            ("shapes.html", 35000, [(-2.5, 2.5), (-1.5, 1.5)]),
        ):
            self.visit(name)
            added = (FOLDER / name).stat().st_size - (FOLDER / "space.html").stat().st_size
            self.assertLess(added, most_bytes)
            self.assertGreater(self.find(BLUE)[0], 200)
            self.browser.evaluate(CHANGE)
            for index, (low, high) in enumerate(spans):
                self.click(f"#surfaces label:nth-child({index + 1}) input")
                left, right, opacity = self.browser.evaluate(CHANGE)
                self.assertAlmostEqual(left, low * UNIT, delta=2)
                self.assertAlmostEqual(right, high * UNIT, delta=2)
                self.assertLess(opacity, 0.25)
            hidden = self.browser.evaluate("canvas.toDataURL()")
            self.browser.open(FOLDER / "space.html")
            self.assertEqual(self.browser.evaluate("canvas.toDataURL()"), hidden)

    def test_a_surface_that_is_not_drawn_says_so(self) -> None:
        self.visit("unseen.html")
        words = self.browser.evaluate("document.getElementById('surfaces').innerText")
        self.assertEqual(words, "First surface\nSecond surface: too thin to draw, or out of view")

    def test_an_empty_curve_says_so(self) -> None:
        self.visit("empty.html")
        self.assertIn("The curve is empty.", self.browser.evaluate("document.body.innerText"))

    def test_text_stays_text(self) -> None:
        for name, scripts in (("hostile.html", 1), ("hostile.svg", 0)):
            self.visit(name)
            self.assertIsNone(self.browser.evaluate("window.ran"))
            self.assertEqual(self.browser.evaluate("document.title"), TITLE)
            first_line = "document.querySelector('.line').textContent"
            self.assertEqual(self.browser.evaluate(first_line), LINE)
            active = "document.querySelectorAll('script, img').length"
            self.assertEqual(self.browser.evaluate(active), scripts)

    def test_pictures_are_well_formed_and_inside_their_page(self) -> None:
        outside = """[...document.querySelectorAll('path, text')].map(part => part.getBBox())
          .filter(b => b.x < 0 || b.y < 0 || b.x + b.width > document.rootElement.width.baseVal.value
                    || b.y + b.height > document.rootElement.height.baseVal.value).length"""
        for name in ("space", "plane", "empty", "hostile", "projections"):
            self.visit(f"{name}.svg")
            self.assertIsNone(self.browser.evaluate("document.querySelector('parsererror')"))
            self.assertEqual(self.browser.evaluate(outside), 0, name)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
