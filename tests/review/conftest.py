import pytest

from calcdoc.project.compute import compute
from calcdoc.project.report_files import report_files
from calcdoc.review.marks import read_marks
from calcdoc.review.page import PageMaker, whole_page


@pytest.fixture
def show(tab, tmp_path):
    """show(project) writes the review page, opens it in `tab`, and returns the record."""

    def show_page(project, name="statik.html"):
        record = compute(project)
        parts = PageMaker().parts(record, report_files(project, record), read_marks(project))
        (tmp_path / name).write_bytes(whole_page(record["project"]["title"], parts))
        tab.goto((tmp_path / name).as_uri())
        return record

    return show_page
