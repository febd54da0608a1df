"""The solid of three variables: its exact faces, and what is drawn of them."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.spatial import ConvexHull

import simplexlab as sl
from simplexlab.analysis.polyhedron import polyhedron
from simplexlab.analysis.solid import box_around, cut_off
from simplexlab.analysis.trail import trail
from simplexlab.plots import space
from simplexlab.plots.labels import box_of
from simplexlab.plots.lettering import plain
from simplexlab.plots.picture import Label
from simplexlab.plots.space import Space
from simplexlab.plots.svg import svg

OPEN = "max x + y + z s.t. x - y <= 1, z <= 2, x + z - 2y <= 2"
DIET = "min 2x + 3y + 4z s.t. x + y + z >= 3, x + 2y + 4z >= 6, 2x + y >= 2"


def run(source, **options):
    model = sl.example(source) if " " not in source else sl.parse(source)
    return model, trail(sl.solve(model, **options))


def pictured(source, **options):
    model, stops = run(source, **options)
    return Space(model, stops).picture(stops)


def roles(picture):
    return Counter(shape.role for shape in picture.shapes)


def texts(picture):
    return [plain(shape.text) for shape in picture.shapes if isinstance(shape, Label)]


def random_model(seed):
    draw = random.Random(seed)
    rows = [
        " + ".join(f"{draw.randint(-2, 3)}{name}" for name in "xyz").replace("+ -", "- ")
        + f" {draw.choice(['<='] * 6 + ['>=', '='])} {draw.randint(0, 5)}"
        for _ in range(draw.randint(1, 6))
    ]
    free = draw.choice(["", "", "", "\nz free", "\nx, y, z free"])
    return sl.parse("max x + 2y - z\ns.t.\n" + "\n".join(rows) + free)


def points_of(ax, gid):
    return [np.array(line.get_data_3d()).T for line in ax.lines if line.get_gid() == gid]


@pytest.mark.filterwarnings("ignore::simplexlab.ModelWarning")
@pytest.mark.parametrize("seed", range(50))
def test_any_region_is_cut_only_where_it_goes_on_and_its_labels_stay_apart(seed):
    model = random_model(seed)
    region, stops = polyhedron(model), trail(sl.solve(model))
    solid = cut_off(region, box_around(region))
    true_corners = {corner for corner in solid.corners if not solid.is_cut(corner)}
    assert true_corners == (set() if region.lines else {v.point for v in region.vertices})
    assert any(map(solid.is_cut, solid.corners)) == bool(region.rays or region.lines)
    if region.dimension == 3:
        assert len(solid.corners) - len(solid.edges) + len(solid.faces) == 2
        # Corners in the wrong order would give another volume than Qhull's.
        fans = [(f.corners[0], *pair) for f in solid.faces for pair in pairwise(f.corners[1:])]
        volume = sum(np.linalg.det(np.array(fan, float)) for fan in fans) / 6
        assert volume == pytest.approx(ConvexHull(np.array(solid.corners, float)).volume)
    drawing = Space(model)
    picture = drawing.picture(stops)
    boxes = [box_of(picture.window, s) for s in picture.shapes if isinstance(s, Label)]
    assert not any(a.meets(b) for a, b in combinations(boxes, 2))
    assert json.dumps(drawing.scene(stops), allow_nan=False)


def test_the_cube_is_drawn_in_its_own_coordinates_with_its_seven_pivots():
    ax = sl.plot(sl.solve(sl.example("klee-minty"), rule="dantzig")).axes[0]
    path = [(0, 0, 0), (1, 0, 0), (1, 80, 0), (0, 100, 0), (0, 100, 8000), (1, 80, 8200)]
    path += [(1, 0, 9800), (0, 0, 10000)]
    marked = np.concatenate(points_of(ax, "stop") + points_of(ax, "optimum"))
    assert marked == pytest.approx(np.array(path), abs=1e-6)
    arrows = points_of(ax, "hidden-path") + points_of(ax, "path")
    for shaft, (start, end) in zip(arrows, pairwise(np.array(path)), strict=True):
        along, way = (shaft - start) / (1, 100, 10000), (end - start) / (1, 100, 10000)
        assert np.cross(along, way) == pytest.approx(0, abs=1e-9)
        assert 0 < along[0] @ way < along[1] @ way < way @ way
    assert [edge[:, :].min() for edge in points_of(ax, "hidden-edge")] == [0, 0, 0]
    assert "face row=c2" in {face.get_gid() for face in ax.collections}


def test_the_cube_fills_the_picture_and_says_that_its_scales_differ():
    picture = pictured("klee-minty", rule="dantzig")
    spots = [picture.window.to_page(s.at) for s in picture.shapes if s.role in ("stop", "optimum")]
    assert min(np.hypot(*np.subtract(a, b)) for a, b in combinations(spots, 2)) > 40
    wanted = {*"1234567", "x1", "x2", "x3", "(1, 80, 8200)", "Each axis has a scale of its own."}
    assert wanted <= set(texts(picture))


def test_turning_the_axes_changes_which_edges_are_dashed():
    figure = sl.plot(sl.example("klee-minty"))
    ax = figure.axes[0]

    def dashed_corner():
        figure.canvas.draw()
        edges = [line for line in ax.lines if line.get_gid().endswith("-edge")]
        ends = [np.array(e.get_data_3d()).T.round() for e in edges if e.get_linestyle() != "-"]
        return Counter(map(tuple, np.concatenate(ends))).most_common(1)

    assert dashed_corner() == [((0, 0, 0), 3)]
    ax.view_init(20, 118)
    assert dashed_corner() == [((1, 0, 0), 3)]


def test_the_pyramid_has_four_bases_at_its_apex_and_a_pivot_that_stands_still():
    picture = pictured("pyramid", rule="dantzig")
    (ring,) = (shape for shape in picture.shapes if shape.role == "degenerate")
    (loop,) = (shape for shape in picture.shapes if shape.role == "standstill")
    assert ring.at == loop.start == loop.end
    assert "(0, 0, 2) · 4 bases" in texts(picture)


def test_an_open_region_has_no_face_where_it_is_cut():
    picture = pictured(OPEN)
    assert all(shape.tags for shape in picture.shapes if shape.role == "face")
    assert roles(picture)["cut"] >= 3
    assert roles(picture)["ray"] == 1
    assert "unbounded" in plain(picture.caption)


def test_steps_outside_are_dashed_and_an_open_side_hides_nothing():
    found = roles(pictured(DIET, method="two-phase"))
    assert (found["outside-path"], found["outside-stop"], found["hidden-edge"]) == (3, 3, 0)


@pytest.mark.parametrize(
    ("rows", "faces", "edges", "note"),
    [
        ("x + y + z = 4", 1, 3, "The region is flat."),
        ("x + y + z = 4, x - y = 1", 0, 1, "The region is part of a line."),
        ("x + y + z = 4, x - y = 1, y + 2z = 3", 0, 0, "The region is a single point."),
    ],
)
def test_thin_regions(rows, faces, edges, note):
    picture = Space(sl.parse(f"max x + 2y + 3z s.t. {rows}")).picture()
    found = roles(picture)
    assert (found["face"], found["solid-edge"] + found["edge"]) == (faces, edges)
    assert note in texts(picture)


def test_an_empty_region_shows_only_the_planes_in_conflict():
    picture = pictured("max x s.t. x + y + z <= 2, x - y <= 9, x + y + z >= 5")
    assert {s.tags["row"] for s in picture.shapes if s.role == "conflict-plane"} == {"c1", "c3"}
    assert not roles(picture)["face"]
    assert plain(picture.caption).startswith("No feasible point")


def test_an_optimal_face_is_marked_and_still_hides_what_is_behind():
    picture = Space(sl.parse("max x + y + z s.t. x + y + z <= 5")).picture()
    assert [s.tags for s in picture.shapes if s.role == "best-face"] == [{"row": "c1"}]
    assert roles(picture)["hidden-edge"] == 3


def test_the_scene_keeps_the_optimum_back_and_stays_put():
    model, stops = run("klee-minty", rule="dantzig")
    drawing = Space(model, stops)
    scenes = [drawing.scene(stops[:count], finished=count == 8) for count in range(1, 9)]
    starred = [any(dot["role"] == "optimum" for dot in scene["dots"]) for scene in scenes]
    assert starred == [False] * 7 + [True]
    assert all(scene["hull"] == scenes[0]["hull"] for scene in scenes)


def test_a_mistake_beyond_the_box_widens_it_and_is_named():
    model, (start, first, *_) = run("klee-minty", rule="dantzig")
    wrong = replace(first, table=start.table.exchanged("x1", "x5"), broken=True)
    scene = Space(model).scene([start, wrong], targets=[(Fraction(1), Fraction(0), Fraction(0))])
    dots = {dot["role"]: dot for dot in scene["dots"]}
    assert dots["mistake"]["at"] == [1, 0, 0]  # x1 = 5
    assert (dots["target"]["at"], dots["target"]["tags"]) == ([0.2, 0, 0], {"target": "0"})
    assert [["not feasible", False, 0]] in [legend["spans"] for legend in scene["legends"]]


def test_wrong_sizes_and_axes_are_refused():
    with pytest.raises(sl.SimplexLabError, match="three variables"):
        Space(sl.example("beale"))
    with pytest.raises(sl.SimplexLabError, match="3D axes"):
        space.draw(sl.example("pyramid"), (), Figure().add_subplot())


def test_numbers_beyond_floats_still_make_a_picture():
    model = sl.parse(f"max x + y + z s.t. x + y + z <= {10**350}")
    assert "10" in svg(Space(model).picture())
    with pytest.raises(sl.SimplexLabError, match="Rescale"):
        sl.plot(model)
