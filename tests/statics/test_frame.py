"""Plane frames against closed-form results and against Pynite."""

import math
import random

import pytest

from calcdoc.statics.frame import Bar, BarStrain, Frame, FrameError, NodeLoad, Support
from calcdoc.statics.frame_bars import BarLineLoad, BarPointLoad
from calcdoc.statics.frame_solver import solve_frame

E, A, J = 2e11, 1e-2, 1e-4


def test_simple_beam_with_three_cases():
    frame = Frame([(0, 0), (6, 0)], [Bar(0, 1, E, A, J)], [Support(0), Support(1, x=False)])
    uniform, triangle, couple = solve_frame(
        frame,
        [
            [BarLineLoad(0, 0, 6, qy=(-1000, -1000))],
            [BarLineLoad(0, 0, 6, qy=(0, -1000))],
            [BarPointLoad(0, 2, moment=600)],
        ],
    )
    assert uniform.reactions[0][1] == pytest.approx(3000)
    assert uniform.bars[0].moment(3) == pytest.approx(1000 * 36 / 8)
    assert uniform.bars[0].shear([0, 6]) == pytest.approx([3000, -3000])
    assert uniform.bars[0].sag(3) == pytest.approx(5 * 1000 * 6**4 / 384)
    assert triangle.bars[0].moment(6 / math.sqrt(3)) == pytest.approx(math.sqrt(3) / 27 * 1000 * 36)
    assert couple.bars[0].moment([1, 3, 6]) == pytest.approx([100, -300, 0], abs=1e-6)


@pytest.mark.parametrize("degrees", [0, 30, 90, 140, 180, 200, 270, 300])
def test_signs_of_a_cantilever_do_not_depend_on_its_direction(degrees):
    cos, sin = round(math.cos(math.radians(degrees)), 14), round(math.sin(math.radians(degrees)), 14)
    frame = Frame([(0, 0), (2 * cos, 2 * sin)], [Bar(0, 1, E, A, J)], [Support(0, rotation=True)])
    fx, fy = 500 * cos + 100 * sin, 500 * sin - 100 * cos  # 500 along the bar and 100 to its right
    tip, inner, spread, couple = solve_frame(
        frame,
        [
            [NodeLoad(1, fx, fy)],
            [BarPointLoad(0, 1.5, fx, fy)],
            [BarLineLoad(0, 0, 2, (fx, fx), (fy, fy))],
            [BarPointLoad(0, 1, moment=70)],
        ],
    )
    assert (tip.bars[0].N, tip.bars[0].shear(1), tip.bars[0].moment(0)) == pytest.approx((500, 100, -200))
    assert inner.bars[0].moment([0, 2]) == pytest.approx([-150, 0], abs=1e-6)
    assert spread.bars[0].normal([0, 1]) == pytest.approx([1000, 500])
    assert spread.bars[0].moment([0, 1]) == pytest.approx([-200, -50])
    assert couple.bars[0].moment([0, 2]) == pytest.approx([70, 0], abs=1e-6)


def test_pin_jointed_triangle():
    bars = [Bar(0, 1, E, A), Bar(0, 2, E, A), Bar(1, 2, E, A)]
    frame = Frame([(0, 0), (8, 0), (4, 3)], bars, [Support(0), Support(1, x=False)])
    (result,) = solve_frame(frame, [[NodeLoad(2, fy=-600)]])
    assert [bar.N for bar in result.bars] == pytest.approx([400, -500, -500])
    assert result.displacements[2, 1] == pytest.approx(-(400**2 * 8 + 2 * 500**2 * 5) / (600 * E * A))


def test_warming_stresses_only_a_held_bar():
    for held, force in ((True, -E * A * 1e-4), (False, 0)):
        frame = Frame([(0, 0), (3, 0)], [Bar(0, 1, E, A, J)], [Support(0), Support(1, x=held)])
        (result,) = solve_frame(frame, [[BarStrain(0, 1e-4)]])
        assert result.bars[0].N == pytest.approx(force, abs=1e-6)
        assert result.reactions[1][0] == pytest.approx(force, abs=1e-6)


def test_a_mechanism_is_refused():
    bars = [Bar(0, 1, E, A), Bar(1, 2, E, A), Bar(2, 3, E, A), Bar(3, 0, E, A)]
    frame = Frame([(0, 0), (3, 0), (3.3, 2.1), (0.2, 2)], bars, [Support(0), Support(1, x=False)])
    with pytest.raises(FrameError, match="mechanism"):
        solve_frame(frame, [[NodeLoad(2, fy=-1)]])


def test_a_bar_through_a_node_is_refused():
    bars = [Bar(0, 2, E, A, J), Bar(1, 3, E, A, J)]
    frame = Frame([(0, 0), (1, 0), (2, 0), (1, 1)], bars, [Support(0), Support(2, x=False)])
    with pytest.raises(FrameError, match="passes through a node"):
        solve_frame(frame, [[NodeLoad(3, fy=-1)]])


def test_three_hinged_frame():
    bars = [Bar(0, 1, E, A, J, hinges=(False, True)), Bar(1, 2, E, A, J, hinges=(True, False))]
    frame = Frame([(0, 0), (4, 3), (8, 0)], bars, [Support(0), Support(2)])
    (result,) = solve_frame(frame, [[BarLineLoad(bar, 0, 5, qy=(-800, -800)) for bar in (0, 1)]])
    assert result.reactions[0] == pytest.approx((1000 * 64 / 8 / 3, 4000, 0))
    assert result.bars[0].moment([2.5, 5]) == pytest.approx([1000 * 16 / 8, 0], abs=1e-6)


def test_a_spring_shares_the_load_with_a_cantilever():
    spring = Support(1, x=False, y=False, springs=(0, 3 * E * J / 2**3, 0))
    frame = Frame([(0, 0), (2, 0)], [Bar(0, 1, E, A, J)], [Support(0, rotation=True), spring])
    (result,) = solve_frame(frame, [[NodeLoad(1, fy=-100)]])
    assert [*result.reactions[0], *result.reactions[1]] == pytest.approx([0, 50, 100, 0, 50, 0])


def test_a_portal_with_four_hinges_names_a_node_that_moves():
    bars = [Bar(0, 1, E, A, J), Bar(1, 2, E, A, J, hinges=(True, True)), Bar(3, 2, E, A, J)]
    frame = Frame([(0, 0), (0, 3), (4, 3), (4, 0)], bars, [Support(0), Support(3)])
    with pytest.raises(FrameError, match="mechanism") as error:
        solve_frame(frame, [[NodeLoad(1, fy=-1)]])
    assert error.value.node in (1, 2)


def test_irregular_frames_agree_with_pynite():
    from Pynite import FEModel3D

    rng = random.Random(1)
    for _ in range(5):
        nodes = [(3 * i + rng.uniform(-1, 1), 3 * k + rng.uniform(-1, 1)) for k in (0, 1) for i in range(3)]
        pairs = [(0, 3), (4, 1), (2, 5), (3, 4), (5, 4)]
        bars = [Bar(*ends, E, A, J * rng.uniform(0.2, 5), (False, ends == (3, 4))) for ends in pairs]
        frame = Frame(nodes, bars, [Support(0, rotation=True), Support(1), Support(2, x=False)])
        model, loads = FEModel3D(), []
        model.add_material("steel", E, E / 2.6, 0.3, 0)
        for index, (x, y) in enumerate(nodes):
            model.add_node(str(index), x, y, 0)
            model.def_support(str(index), index < 2, index < 3, True, True, True, index == 0)
        for index, bar in enumerate(bars):
            name, (q, r, P) = str(index), (rng.uniform(-1e4, 1e4) for _ in range(3))
            model.add_section(name, A, bar.I, bar.I, bar.I)
            model.add_member(name, str(bar.start), str(bar.end), "steel", name)
            model.def_releases(name, Rzj=bar.hinges[1])
            model.add_member_dist_load(name, "FY", q, r, 0.2, 0.9)
            model.add_member_pt_load(name, "FX", P, 0.5)
            loads += [BarLineLoad(index, 0.2, 0.9, qy=(q, r)), BarPointLoad(index, 0.5, fx=P)]
        model.analyze_linear(check_stability=False, sparse=False)
        (result,) = solve_frame(frame, [loads])
        for index, node in enumerate(model.nodes.values()):
            moves = [axis["Combo 1"] for axis in (node.DX, node.DY, node.RZ)]
            forces = [axis["Combo 1"] for axis in (node.RxnFX, node.RxnFY, node.RxnMZ)]
            assert result.displacements[index] == pytest.approx(moves)
            assert result.reactions.get(index, (0, 0, 0)) == pytest.approx(forces, abs=1e-6)
