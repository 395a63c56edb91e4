"""`calcdoc sources`: what a project's rules and table values rest on."""

from itertools import groupby

from calcdoc.commands.terminal import ProjectFolder, say


def sources(folder: ProjectFolder) -> None:
    """List the rules and table values that a project uses, the least sure first."""
    from calcdoc.catalog.certainty import STATUSES
    from calcdoc.project.compute import compute
    from calcdoc.review.citations import citations

    cited = citations(compute(folder))
    for status, group in groupby(cited, key=lambda citation: citation.rating and citation.rating.status):
        say(f"{STATUSES[status]}:" if status else "Not rated by calcdoc:")
        for citation in group:
            say(f"  {citation.source}  (Pos. {', '.join(citation.positions)})")
            if citation.rating:
                say(f"      {citation.rating.what}: {citation.rating.basis}")
        say()
    if not cited:
        say("The project cites no source.")
    elif any(citation.rating and citation.rating.status != "seen" for citation in cited):
        say(
            "Compare what was not seen in the original with the standard before you sign, clause numbers too."
        )
