"""Random lattice and Vierendeel girders, loaded 3 % past what a calculation of this file allows.

That calculation shares no code with calcdoc: beam elements in a dense matrix, four to a bar.
"""

import math
import os
import random
from itertools import pairwise, product

import numpy as np
import pytest

KG = 9.80665
SEEDS = range(int(os.environ.get("CALCDOC_GIRDER_SEEDS", "4")))
# A, I_y, W_y, W_pl, I_z in cm, and the factor α of the weak axis
ROLLED = {"IPE 200": (28.5, 1943, 194, 221, 142, 0.34), "HEB 160": (54.3, 2492, 311, 354, 889, 0.49)}
# A, I_y, W_y, I_v of one angle
ANGLES = {"L 60x60x6": (6.91, 22.8, 5.29, 9.43), "L 100x100x10": (19.2, 177, 24.7, 73.3)}
RULES = {
    "historic": {"E": 2.15e6, "limit": 1200, "G": 1.0, "Q": 1.0, "material": "Flußeisen"},
    "eurocode": {"E": 2.1e7 / KG, "limit": 23500 / KG, "G": 1.35, "Q": 1.5, "material": "S235"},
}


class Model:
    """In kg and cm. A bar without I only pulls and pushes."""

    def __init__(self, nodes, bars, held, E):
        self.nodes, self.elements = list(nodes), []
        for name, (start, end, A, I) in bars.items():
            inner = np.linspace(nodes[start], nodes[end], 5)[1:-1] if I else []
            chain = [start, *range(len(self.nodes), len(self.nodes) + len(inner)), end]
            self.nodes += list(inner)
            self.elements += [self.element(name, a, b, E * A, E * I) for a, b in pairwise(chain)]
        self.K = self.assembled(e["k"] for e in self.elements)
        self.free = [k for k in range(len(self.K)) if k not in held and self.K[k, k] > 0]

    def element(self, name, a, b, EA, EI):
        dx, dy = np.subtract(self.nodes[b], self.nodes[a])
        L, k, g = math.hypot(dx, dy), np.zeros((6, 6)), np.zeros((6, 6))
        scale, across = np.outer([1, L, 1, L], [1, L, 1, L]), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
        k[np.ix_([0, 3], [0, 3])] = EA / L * np.array([[1, -1], [-1, 1]])
        k[across] = EI / L**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        g[across] = scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * L)
        turn = np.kron(np.eye(2), [[dx / L, dy / L, 0], [-dy / L, dx / L, 0], [0, 0, 1]])
        return {
            "bar": name,
            "k": k,
            "g": g,
            "turn": turn,
            "at": [3 * n + i for n in (a, b) for i in range(3)],
        }

    def assembled(self, matrices):
        total = np.zeros((3 * len(self.nodes),) * 2)
        for e, matrix in zip(self.elements, matrices, strict=True):
            total[np.ix_(e["at"], e["at"])] += e["turn"].T @ matrix @ e["turn"]
        return total

    def forces(self, loads):
        """For each element its normal force and its largest moment; `loads` are (place, force downward)."""
        F, u = np.zeros(len(self.K)), np.zeros(len(self.K))
        for place, force in loads:
            F[3 * int(np.argmin([math.dist(place, node) for node in self.nodes])) + 1] -= force
        u[self.free] = np.linalg.solve(self.K[np.ix_(self.free, self.free)], F[self.free])
        ends = [e["k"] @ e["turn"] @ u[e["at"]] for e in self.elements]
        return [(end[3], max(abs(end[2]), abs(end[5]))) for end in ends]

    def inverse_alpha(self, forces):
        G = self.assembled(-N * e["g"] for e, (N, _) in zip(self.elements, forces, strict=True))
        root = np.linalg.inv(np.linalg.cholesky(self.K[np.ix_(self.free, self.free)]))
        return np.linalg.eigvalsh(root @ G[np.ix_(self.free, self.free)] @ root.T)[-1]


def buckling(rules, force, A, I, length, alpha):
    r = RULES[rules]
    critical = math.pi**2 * r["E"] * I / length**2
    if rules == "historic":
        return 5 * force / critical
    slender = math.sqrt(A * r["limit"] / critical)
    phi = 0.5 * (1 + alpha * (slender - 0.2) + slender**2)
    return 1.1 * force * max(phi + math.sqrt(phi**2 - slender**2), 1) / (A * r["limit"])


def random_loads(rng, rules, n, pitch):
    """One permanent point load and two of wind, in either sense; then each way in which they can act."""
    places = rng.sample(range(1, 2 * n), 3)
    loads = [
        (k * pitch / 2, rng.choice([1, 0.4, -0.8]), action) for k, action in zip(places, "GQQ", strict=True)
    ]
    states = [
        [(x, P * RULES[rules][action] * (action == "G" or (down if P > 0 else up))) for x, P, action in loads]
        for down, up in product((0, 1), repeat=2)
    ]
    return loads, states


def written(loads, scale, more=""):
    actions = {"G": "permanent", "Q": "wind"}
    entry = '{{ kind = "point", value = "{:.1f} kg", at = "{} cm", action = "{}"{} }}'
    return f"loads = [{', '.join(entry.format(P * scale, x, actions[a], more) for x, P, a in loads)}]"


def gap(x, holds):
    return min(h for h in holds if h > x) - max(h for h in holds if h < x)


def overloaded_vierendeel(seed, rules):
    rng, r = random.Random(seed), RULES[rules]
    n, c, h = rng.randint(2, 4), rng.choice([100, 300]), rng.choice([100, 400, 900])
    names, side, held = [rng.choice(list(ROLLED)) for _ in range(3)], rng.randint(0, 1), rng.random() < 0.5
    nodes = [(c * j, y) for y in (0, h) for j in range(n + 1)]
    ends = {(k, j): (k * (n + 1) + j, k * (n + 1) + j + 1) for k in (0, 1) for j in range(n)}
    ends |= {(2, j): (j, n + 1 + j) for j in range(n + 1)}
    model = Model(
        nodes,
        {key: (*pair, *ROLLED[names[key[0]]][:2]) for key, pair in ends.items()},
        [0, 1, 3 * n + 1],
        r["E"],
    )
    (loads, states), used = random_loads(rng, rules, n, c), [0.0]
    for state in states:
        forces = model.forces([((x, side * h), P) for x, P in state])
        used.append(model.inverse_alpha(forces) * (5 if rules == "historic" else 3))
        for element, (N, M) in zip(model.elements, forces, strict=True):
            part, j = element["bar"]
            A, _, W, W_pl, I_z, alpha = ROLLED[names[part]]
            holds = [0, n * c, *(x for x, _, _ in loads if part == side)]
            free = h if part == 2 else c if held else gap(c * j + 1, holds)
            used += [(abs(N) / A + M / (W if rules == "historic" else W_pl)) / r["limit"]]
            used += [buckling(rules, -N, A, I_z, free, alpha)]
    keys = [f'type = "vierendeel"\npanels = {[f"{c} cm"] * n}\nheights = "{h} cm"']
    keys += [written(loads, 1.03 / max(used), f', chord = "{"top" if side else "bottom"}"')]
    members = [
        f'{part} = {{ profile = "{name}" }}'
        for part, name in zip(("bottom", "top", "posts"), names, strict=True)
    ]
    return [*keys, *common(rules, held), "[members]", *members]


def overloaded_lattice(seed, rules):
    """A single web, whose top chord is continuous under the loads."""
    rng, r = random.Random(seed), RULES[rules]
    n, c, h = rng.randint(3, 6), rng.choice([100, 200]), rng.choice([80, 150])
    names, held = [rng.choice(list(ANGLES)) for _ in range(3)], rng.random() < 0.5
    nodes = [(c * j, h) for j in range(n + 1)] + [(c * (j + 0.5), 0) for j in range(n)]
    ends = {(0, j): (j, j + 1) for j in range(n)} | {(1, j): (n + 1 + j, n + 2 + j) for j in range(n - 1)}
    ends |= {(2, 2 * j + k): (j + k, n + 1 + j) for j in range(n) for k in (0, 1)}
    truss = Model(nodes, {key: (*pair, 1, 0) for key, pair in ends.items()}, [0, 1, 3 * n + 1], r["E"])
    chord = Model(nodes[: n + 1], {j: (j, j + 1, 1, 1) for j in range(n)}, [0, *range(1, 3 * n + 2, 3)], 1)
    (loads, states), used = random_loads(rng, rules, n, c), [0.0]
    for state in states:
        moments = [M for _, M in chord.forces([((x, h), P) for x, P in state])]
        at_nodes = [((c * k(x / c), h), P / 2) for x, P in state for k in (math.floor, math.ceil)]
        for element, (N, _) in zip(truss.elements, truss.forces(at_nodes), strict=True):
            part, j = element["bar"]
            A, I, W, I_v = (value * (1 if part == 2 else 2) for value in ANGLES[names[part]])
            net = A - (N > 0 and rules == "historic") * 1.6 * int(names[part].split("x")[-1]) / 10 * (
                2 - part // 2
            )
            M = max(moments[4 * j : 4 * j + 4]) if part == 0 else 0
            used += [(abs(N) / net + M / W) / r["limit"]]
            used += [buckling(rules, -N, A, I_v, math.hypot(c / 2, h) if part == 2 else c, 0.34)]
            if part < 2 and not held:
                free = (
                    gap(c * j + 1, [0, n * c, *(x for x, _, _ in loads if part == 0)]) if part == 0 else n * c
                )
                used += [buckling(rules, -N, A, I, free, 0.34)]
    keys = [f'type = "lattice"\nspan = "{n * c} cm"\nheight = "{h} cm"\npanels = {n}\nrivet = "16 mm"']
    bars = [f'{key} = "{names[k]}"' for key, k in (("top", 0), ("bottom", 1), ("ties", 2), ("struts", 2))]
    return [*keys, written(loads, 1.03 / max(used)), *common(rules, held), "[bars]", *bars]


def common(rules, held):
    keys = [f'material = "{RULES[rules]["material"]}"', "self_weight = false", 'deflection_limit = "none"']
    return keys + [f'{key}_restraint = "continuous"' for key in ("lateral", "bottom") if held]


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("overloaded", [overloaded_vierendeel, overloaded_lattice])
@pytest.mark.parametrize("seed", SEEDS)
def test_an_overloaded_girder_fails(computed, seed, overloaded, rules):
    position = computed("\n".join(overloaded(seed, rules)), rules=rules)
    assert not position["ok"]
    assert position["utilisation"] > 1.02
