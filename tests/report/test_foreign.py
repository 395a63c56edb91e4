"""Other people's PDFs as positions and plans: true to size, archival, and with nothing that acts."""

import io
import zlib

import pikepdf
import pytest
from pikepdf import Array, Dictionary, Name

from calcdoc.chain.errors import InputError
from calcdoc.project import image_files
from calcdoc.project.compute import compute
from calcdoc.report.paper import A4, Paper, page_place
from tests.printed import archival

POINTS = 72 / 25.4
DOCUMENT = 'type = "document"\nfile = "x.pdf"\n'


def drawn(*papers, colour="1 0 0 rg"):
    """Each page has a red bar of 100 × 20 mm, 30 mm from its left and lower edge."""
    pdf = pikepdf.new()
    for width, height in papers or [A4]:
        page = pdf.add_blank_page(page_size=(width * POINTS, height * POINTS))
        page.Contents = pdf.make_stream(f"{POINTS} 0 0 {POINTS} 0 0 cm {colour} 30 30 100 20 re f".encode())
    return pdf


@pytest.fixture
def with_pdf(make_project):
    def make(pdf, position=DOCUMENT, settings="", **saving):
        folder = make_project(position, settings=settings)
        pdf.save(folder / "x.pdf", **saving)
        return folder

    return make


def test_chosen_pages_stand_at_full_size_under_our_head_and_in_the_contents(with_pdf, printed):
    folder = with_pdf(drawn((100, 100), A4, (420, 297)), DOCUMENT + 'pages = "2-"', 'plans = ["plan.pdf"]')
    drawn((1189, 841)).save(folder / "plan.pdf")
    notices = []
    report = printed(folder, notice=notices.append)

    assert archival(report.data) is True and not notices
    assert [report.paper(label) for label in ("1-1", "1-2", "P-1")] == [A4, (420, 297), (1189, 841)]
    assert report.area_of("1-1", "red") == pytest.approx((30, 247, 130, 267), abs=1)
    assert report.area_of("P-1", "red") == pytest.approx((30, 791, 130, 811), abs=1)
    assert "1-1 bis 1-2" in report.pages["I-1"]
    assert all(word in report.pages["1-2"] for word in ("Probe", "x.pdf, S. 3", "von 2", "Prüfsumme"))
    assert printed(folder).data == report.data


@pytest.mark.parametrize("colour", ["1 0 0 rg", "0 1 1 0 k"], ids=["vectors", "rasterised"])
def test_a_turned_and_cropped_page_looks_as_in_a_viewer(with_pdf, printed, colour):
    pdf = drawn((230, 317), colour=colour)
    pdf.pages[0].CropBox = [side * POINTS for side in (5, 5, 215, 302)]
    pdf.pages[0].Rotate = 90
    report = printed(with_pdf(pdf), only=["1"])
    # Turned clockwise, the lower left corner goes to the upper left.
    assert report.paper("1-1") == (297, 210)
    assert report.area_of("1-1", (245, 15, 20)) == pytest.approx((25, 25, 45, 125), abs=1)


def test_only_a_page_that_needs_it_is_rasterised_and_that_is_said(with_pdf, printed, run):
    pdf = drawn(A4, A4)
    font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
    for page in pdf.pages:
        page.Resources = Dictionary(Font=Dictionary(F=font))
    pdf.pages[1].Contents = pdf.make_stream(b"BT /F 20 Tf 99 500 Td (not embedded) Tj ET")
    folder = with_pdf(pdf)
    out = run("build", folder).out
    report = printed((folder / "build/statik.pdf").read_bytes())
    assert "x.pdf, page 2: taken in as an image" in out and "page 1" not in out
    assert ["als Bild eingefügt" in report.pages[label] for label in ("1-1", "1-2")] == [False, True]
    assert archival(report.data) is True


def test_scripts_actions_and_attachments_stay_behind_and_a_stamp_comes_along(with_pdf, printed):
    pdf = drawn()
    page, script = pdf.pages[0], Dictionary(S=Name.JavaScript, JS="MARKER")
    pdf.attachments["a.txt"] = b"MARKER"
    attached = pdf.attachments["a.txt"].obj
    form = {"Type": Name.XObject, "Subtype": Name.Form, "BBox": [0, 0, 9, 9]}
    stamp = pdf.make_stream(b"0 0 1 rg 0 0 9 9 re f", AF=Array([attached]), **form)
    pdf.Root.OpenAction, page.AA = script, Dictionary(O=script)
    page.Resources = Dictionary(Properties=Dictionary(P=Dictionary(AF=Array([attached]))))
    page.contents_add(b"/Span /P BDC EMC")
    area = [200, 400, 300, 500]
    page.Annots = [
        pdf.make_indirect(Dictionary(Subtype=Name.Link, Rect=area, A=script)),
        pdf.make_indirect(Dictionary(Subtype=Name.FileAttachment, Rect=area, FS=attached)),
        pdf.make_indirect(Dictionary(Subtype=Name.Stamp, Rect=area, AP=Dictionary(N=stamp), A=script)),
    ]
    report = printed(with_pdf(pdf), only=["1"])

    plain = io.BytesIO()
    report.pdf.save(plain, qdf=True, object_stream_mode=pikepdf.ObjectStreamMode.disable)
    assert not any(word in plain.getvalue() for word in (b"MARKER", b"JavaScript", b"EmbeddedFile"))
    assert report.area_of("1-1", "blue") and archival(report.data) is True
    assert "1 Anmerkung nicht wiedergegeben" in report.text and "als Bild" not in report.text


@pytest.mark.parametrize("state", ["ON", "OFF"])
def test_a_layer_stays_as_it_was_switched(with_pdf, printed, state):
    pdf = drawn()
    layer = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Abbruch"))
    pdf.Root.OCProperties = Dictionary(OCGs=[layer], D=Dictionary({f"/{state}": [layer]}))
    pdf.pages[0].Resources = Dictionary(Properties=Dictionary(L=layer))
    pdf.pages[0].contents_add(b" /OC /L BDC 0 0 1 rg 50 99 50 50 re f EMC")
    report = printed(with_pdf(pdf), only=["1"])
    assert bool(report.area_of("1-1", "blue")) == (state == "ON")
    assert ("als Bild" in report.text) == (state == "OFF") and archival(report.data) is True


@pytest.mark.parametrize(
    ("above", "below", "height", "bottom", "slim"),
    [(25, 20, 297, 0, False), (12, 20, 297, -10, False), (10, 10, 297, 0, True), (0, 0, 319, 0, False)],
    ids=["room", "moved down", "framed plan", "scan without margins"],
)
def test_our_head_covers_nothing(above, below, height, bottom, slim):
    place = page_place(A4, above, below)
    assert (place.paper, place.bottom, place.slim) == (Paper(210, height), bottom, slim)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("password", "file: .*is encrypted"), ("restricted", "file: .*is encrypted"), ("cut", "is damaged"),
        ("stream", "is damaged"), ("half a stream", "is damaged"), ("empty", "is damaged"),
        ("large", "up to A0"), ("inflating", "unpacks to"),
        ("3", 'pages: "x.pdf" has 2 pages'), ("2-1", "has 2 pages"), ("0", "has 2 pages"),
        ("a", "not name pages"),
    ],
)  # fmt: skip
def test_a_file_that_cannot_be_taken_in_gets_a_clear_error(with_pdf, monkeypatch, fault, message):
    pdf, saving = drawn(A4, (1300, 900) if fault == "large" else A4), {}
    if fault in ("password", "restricted"):
        saving["encryption"] = pikepdf.Encryption(owner="a", user="b" * (fault == "password"))
    if "stream" in fault:
        packed = zlib.compress(b"".join(b"%d 0 m\n" % n for n in range(999)))
        pdf.pages[0].Contents.write(b"xx" if fault == "stream" else packed[:400], filter=Name.FlateDecode)
    if fault == "inflating":
        monkeypatch.setattr(image_files, "MAX_INFLATED_BYTES", 50)
    folder = with_pdf(pdf, DOCUMENT + f'pages = "{fault}"' * (len(fault) == 1 or "-" in fault), **saving)
    if fault in ("cut", "empty"):
        (folder / "x.pdf").write_bytes((folder / "x.pdf").read_bytes()[: 500 * (fault == "cut")])
    with pytest.raises(InputError, match=message):
        compute(folder)
