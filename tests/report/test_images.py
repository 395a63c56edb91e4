"""Images as scanners and drawing programs write them, judged by how the page looks."""

import base64
import io

import pytest
from PIL import Image

from calcdoc.project.compute import compute
from calcdoc.report.images import for_print, for_screen
from calcdoc.report.paper import Paper, image_place
from tests.printed import archival

BOX = '<rect x="10" y="10" width="100" height="40" {}/>'


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 170 60">{content}</svg>'.encode()


def saved(picture, kind, **options):
    data = io.BytesIO()
    picture.save(data, kind, **options)
    return data.getvalue()


@pytest.fixture
def showing(make_project):
    def make(name, data, keys=""):
        folder = make_project(f'type = "text"\nnote = "Dazu:"\nimages = [{{ image = "{name}"{keys} }}]')
        (folder / name).write_bytes(data)
        return folder

    return make


@pytest.mark.parametrize(
    ("mode", "value", "kind", "expected"),
    [
        ("I;16", 0x8080, "PNG", (128, 128, 128)), ("I;16B", 0x4040, "TIFF", (64, 64, 64)),
        ("1", 1, "TIFF", (255, 255, 255)), ("CMYK", (0, 255, 255, 0), "TIFF", (255, 0, 0)),
    ],
)  # fmt: skip
def test_every_depth_keeps_its_colour(mode, value, kind, expected):
    data = saved(Image.new(mode, (4, 4), value), kind)
    converted = Image.open(io.BytesIO(for_print(data, {"file": "a", "size": [1, 1]})))
    assert converted.mode in ("L", "RGB") and converted.convert("RGB").getpixel((1, 1)) == expected


def test_each_page_of_a_scan_gets_its_paper(make_project, printed, sum_of):
    folder = make_project(sum_of(), settings='plans = ["scan.tif"]')
    wide, upright = Image.new("RGB", (1600, 800), "red"), Image.new("RGB", (400, 800), "blue")
    data = saved(wide, "TIFF", dpi=(101.6, 101.6), save_all=True, append_images=[upright])
    (folder / "scan.tif").write_bytes(data)
    report = printed(folder)
    assert [report.paper(label) for label in ("P-1", "P-2")] == [(297, 210), (210, 297)]
    left, _, right, _ = report.area_of("P-1", "red")
    assert right - left == pytest.approx(257, abs=2) and "Positionspläne" in report.pages["P-1"]
    left, top, right, bottom = report.area_of("P-2", "blue")
    assert (right - left, bottom - top) == pytest.approx((100, 200), abs=2), "4 pixels a mm"
    assert for_screen(data, compute(folder)["project"]["plans"][1]).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("keys", "width", "paper"),
    [
        ({"width": 60}, 60, None), ({"width": 250}, 250, Paper(297, 210)),
        ({"width": 380}, 380, Paper(420, 297)),
        ({"turn": False}, 170, None), ({}, 257, Paper(297, 210)),
    ],
)  # fmt: skip
def test_a_stated_width_holds_and_chooses_the_paper(keys, width, paper):
    place = image_place({"file": "a", "size": [400, 200], **keys}, alone=True)
    assert (place.width, place.height, place.paper) == (width, width / 2, paper)


def test_the_width_of_an_image_in_a_position(showing, printed):
    folder = showing("a.png", saved(Image.new("RGB", (30, 10), "red"), "PNG"), ', width = "9 cm"')
    left, top, right, bottom = printed(folder, only=["1"]).area_of("1-1", "red")
    assert (right - left, bottom - top) == pytest.approx((90, 30), abs=2)


CMYK = base64.b64encode(saved(Image.new("CMYK", (8, 8), (0, 255, 255, 0)), "JPEG")).decode()


@pytest.mark.parametrize(
    "content",
    [
        BOX.format('style="fill: light-dark(rgb(255, 0, 0), var(--dark, #121212))"'),
        "<style>:root{--a: red} rect{fill: var(--a, blue)}</style>" + BOX.format(""),
        f'<image width="50" height="50" href="data:image/jpeg;base64,{CMYK}"/>',
    ],
    ids=["light-dark", "variable", "CMYK inside"],
)
def test_an_svg_has_its_light_colours(showing, printed, content):
    report = printed(showing("a.svg", svg(content)), only=["1"])
    assert report.area_of("1-1", "red") and archival(report.data) is True


def test_the_text_of_an_svg_prints_once_in_our_fonts(showing, printed):
    content = (
        '<style>.k{font: italic bold 9px/1.2 "Segoe UI", serif}</style><text y="9" class="k">Q</text>'
        '<text y="20" style="font: 9px sans-serif">X</text><text y="30" font-family="Arial">Y</text>'
        '<switch><foreignObject><p>Z</p></foreignObject><text y="40">Z</text></switch>'
        '<switch><g requiredFeatures="#Extensibility"/><text y="50">J</text></switch>'
    )
    report = printed(showing("a.svg", svg(content)), only=["1"])
    assert [report.text.count(letter) for letter in "QXYZJ"] == [1, 1, 1, 1, 0]
    assert all("+calcdoc-" in str(font.BaseFont) for font in report.page("1-1").Resources.Font.values())


@pytest.mark.parametrize(
    ("content", "named"),
    [('<image href="foto.png"/>', "foto.png"), ("<foreignObject><p>Achse B</p></foreignObject>", "Achse B")],
)
def test_what_cannot_be_drawn_is_named(showing, printed, run, content, named):
    folder = showing("a.svg", svg(content))
    outcome = run("check", folder)
    assert outcome.status == 0 and f'warning: a.svg: the sheet lacks "{named}"' in outcome.out
    assert f"Nicht wiedergegeben: {named}" in printed(folder, only=["1"]).text
