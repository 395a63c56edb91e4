"""What `verify` found, and what it could not check."""

from dataclasses import dataclass, field
from typing import Literal

Test = Literal["checksums", "pages", "re-evaluated", "units", "recomputed"]

_NEVER_CHECKED = "who wrote the files (checksums show damage, not authorship)"


@dataclass(frozen=True)
class Finding:
    """The outcome of one test of one subject. A test that was not `done` has no mismatches.

    `unchecked` names what this test had to leave out.
    """

    subject: str
    test: Test
    statement: str
    mismatches: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    done: bool = True
    unchecked: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Verification:
    findings: list[Finding]

    @property
    def mismatches(self) -> list[str]:
        return [mismatch for finding in self.findings for mismatch in finding.mismatches]

    @property
    def unchecked(self) -> list[str]:
        named = (each for finding in self.findings for each in finding.unchecked)
        return [*dict.fromkeys(named), _NEVER_CHECKED]

    @property
    def ok(self) -> bool:
        return not self.mismatches
