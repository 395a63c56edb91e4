"""Inputs of Vierendeel girders, and ways to read their records."""

KG = 9.80665
T, KG_CM2 = 1000 * KG, KG * 1e4
OWN = '{ I = "20000 cm4", A = "100 cm2", depth = "30 cm" }'
UNIFORM = '{ kind = "line", value = "1 t/m" }'
IMPOSED = '{ kind = "line", value = "2 t/m", action = "imposed" }'
HELD = {"lateral_restraint": '"continuous"'}


def girder(loads=UNIFORM, n=4, every=OWN, **keys):
    members = {part: keys.pop(part, every) for part in ("top", "bottom", "posts")}
    members |= {"end_posts": keys.pop("end_posts")} if "end_posts" in keys else {}
    keys = {
        "panels": ["2 m"] * n,
        "heights": '"2 m"',
        "material": '"Flußeisen"',
        "self_weight": "false",
    } | keys
    lines = [f"{key} = {value}" for key, value in keys.items()] + [f"loads = [{loads}]", "[members]"]
    return "\n".join(['type = "vierendeel"', *lines, *(f"{key} = {value}" for key, value in members.items())])


def values(record):
    steps = {step["symbol"]: step["si"] for step in record["steps"]}
    return steps | {name: result["si"] for name, result in record["results"].items()}


def notes(record, kind):
    return {note["name"] for note in record["notes"] if note["kind"] == kind}


def assert_readable(record):
    """Each value that a printed formula or check uses has been printed before it."""
    steps = {entry["id"]: entry for entry in (*record["steps"], *record["checks"], *record["controls"])}
    seen = set()
    for block in record["body"]:
        if block["type"] == "table":
            seen |= {cell.get("step") for row in block["table"]["rows"] for cell in row}
        elif "id" in block:
            entry = steps[block["id"]]
            assert entry.get("kind") == "solver" or set(entry["inputs"]) <= seen, block["id"]
            seen.add(block["id"])


def used(record):
    return {check["name"]: check["utilisation"] for check in record["checks"]}


def failed(record):
    return {check["name"] for check in record["checks"] if not check["ok"]}
