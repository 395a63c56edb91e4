"""Inputs that are written as formulas, and that a type reads without a formula of its own."""

from calcdoc.project.compute import compute


def test_a_formula_that_only_steers_the_position_prints_first_and_is_traced(make_project, run):
    beam = """
        type = "beam"
        spans = ["=20*w"]
        loads = [{ kind = "line", value = "300 kg/m" }]
        section = { material = "Nadelholz", choose = "Kantholz", width = "=w - 2 cm" }
        """
    taker = 'type = "calculation"\nsteps = [{ symbol = "h", ref = "1.h" }]'
    project = make_project(beam, taker, settings='[values]\nw = "16 cm"')
    position = compute(project)["positions"][1]
    steps = {step["id"]: step for step in position["steps"]}
    printed = [block["id"] for block in position["body"] if block["type"] == "step"]
    assert printed[:3] == ["1.w", "1.x", "1.l"]
    assert [steps[key]["number"] for key in printed] == list(range(1, len(printed) + 1))
    assert "2.h" in run("trace", project, "1.x", "--affects").out
    assert "\n1.x = " in run("trace", project, "2.h").out
    assert "1.x" not in run("trace", project, "1.l").out
    assert run("verify", project).status == 0
