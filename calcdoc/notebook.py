"""The Calculation that users import: it shows itself in Jupyter and becomes a PDF in one call."""

from pathlib import Path

from calcdoc.chain import calculation
from calcdoc.chain.expression import Expr
from calcdoc.chain.record import Record
from calcdoc.chain.recording import lone_record, position_record


class Calculation(calculation.Calculation):
    __doc__ = calculation.Calculation.__doc__

    def record(self) -> Record:
        """The record of a project that has just this position."""
        return lone_record(self)

    def to_pdf(self, path: str | Path) -> Path:
        """Write the calculation's sheets as PDF/A."""
        from calcdoc.report.pdf import render_pdf
        from calcdoc.storage.safe_write import replacing

        data = render_pdf(self.record(), only=[self.id])
        with replacing(Path(path)) as stream:
            stream.write(data)
        return Path(path)

    def _is_free(self, *expressions: Expr) -> bool:
        return True

    def _repr_html_(self) -> str:
        from calcdoc.report.html import position_html, screen_css

        return f"<style>{screen_css()}</style>{position_html(position_record(self))}"
