"""The enumeration against brute force, HiGHS and the engine, on degenerate models of every kind."""

import random
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest
from sympy import QQ
from sympy.polys.matrices import DomainMatrix

import simplexlab as sl
from simplexlab.analysis.polyhedron import polyhedron
from simplexlab.analysis.trail import trail
from simplexlab.exact.dictionary import Dictionary
from simplexlab.exact.phases import Phase
from simplexlab.exact.rewrite import unchanged
from simplexlab.exact.slack_form import at_basis, slack_dictionary
from simplexlab.model.errors import LimitError, StartError
from simplexlab.model.model import Column, Constraint, Sense, build_model
from tests.oracle import highs
from tests.random_models import degenerate_model


@pytest.fixture(scope="module")
def regions():
    return [polyhedron(degenerate_model(seed, variables=(1, 4))) for seed in range(400)]


def matrix(rows, width):
    entries = [[QQ(x.numerator, x.denominator) for x in row] for row in rows]
    return DomainMatrix(entries, (len(entries), width), QQ)


def rank(limits, width):
    return matrix([limit.normal for limit in limits], width).rank()


def crossings(region):
    """Every point where n independent limits meet and the equations hold."""
    n, points = len(region.model.variables), set()
    for chosen in combinations(region.limits, n):
        reduced, pivots = matrix([(*c.normal, c.value) for c in chosen], n + 1).rref()
        if pivots == tuple(range(n)):
            last = (row[n] for row in reduced.to_list())
            points.add(tuple(Fraction(int(x.numerator), int(x.denominator)) for x in last))
    return {p for p in points if all(e.holds(p) for e in region.limits if e.is_equation)}


def test_vertices_and_infeasible_solutions_are_those_of_brute_force(regions):
    for region in regions:
        if region.lines or rank(region.limits, len(region.model.variables)) < region._size - 1:
            continue
        points = crossings(region)
        inside = {p for p in points if all(limit.holds(p) for limit in region.limits)}
        assert [vertex.point for vertex in region.vertices] == sorted(inside)
        assert [solution.point for solution in region.infeasible] == sorted(points - inside)


def test_edges_rays_and_lines_have_the_right_rank(regions):
    for region in (region for region in regions if not region.is_empty):
        n = len(region.model.variables)
        full = rank(region.limits, n)
        assert len(region.lines) == n - full
        assert not any(limit.activity(line) for limit in region.limits for line in region.lines)
        edges = [
            (i, j)
            for (i, v), (j, w) in combinations(enumerate(region.vertices), 2)
            if rank(set(v.active) & set(w.active), n) == full - 1
        ]
        assert list(region.edges) == edges
        along = [{lim for lim in region.limits if not lim.activity(ray)} for ray in region.rays]
        assert all(rank(limits, n) == full - 1 for limits in along)
        assert list(region.unbounded_edges) == [
            (i, k)
            for (i, v), (k, limits) in product(enumerate(region.vertices), enumerate(along))
            if rank(limits & set(v.active), n) == full - 1
        ]


def test_the_best_vertex_attains_the_optimum_of_highs(regions):
    seen = set()
    for region in regions:
        status, optimum = highs(region.model)
        seen.add((status, bool(region.lines)))
        assert region.is_empty == (status == "infeasible")
        assert (region.optimal_face is not None) == (status == "optimal")
        if face := region.optimal_face:
            best = max if region.model.sense == "max" else min
            assert best(vertex.objective for vertex in region.vertices) == pytest.approx(optimum)
            assert all(vertex.objective == pytest.approx(optimum) for vertex in face.vertices)
            assert sl.solve(region.model).unique == (sum(map(len, face)) == 1)
    assert len(seen) == 5


def test_decompositions_recombine_exactly(regions):
    rng = random.Random(1)
    for region in (region for region in regions if not region.is_empty):
        vectors = [vertex.point for vertex in region.vertices], region.rays, region.lines

        def total(weights, vectors=vectors):
            pairs = zip(weights, vectors, strict=True)
            terms = [[w * x for x in some[k]] for ws, some in pairs for k, w in ws.items()]
            return tuple(map(sum, zip(*terms, strict=True)))

        shares = [rng.randint(k == 0, 3) for k in range(len(region.vertices))]
        mixed = total(
            [
                {k: Fraction(share, sum(shares)) for k, share in enumerate(shares)},
                {k: rng.randint(0, 2) for k in range(len(region.rays))},
                {k: rng.randint(-2, 2) for k in range(len(region.lines))},
            ]
        )
        solved = tuple(map(Fraction, sl.solve(region.model).values.values()))
        for point in mixed, solved:
            parts = region.decompose(point)
            assert total(parts) == point
            assert sum(parts.vertices.values()) == 1
            assert all(w > 0 for w in (*parts.vertices.values(), *parts.rays.values()))
            assert sum(map(len, parts)) <= region.dimension + 1


def test_each_basis_of_phase_two_is_listed_at_its_vertex_and_each_pivot_is_a_link(regions):
    checked = links = 0
    larger = [polyhedron(degenerate_model(seed, (4, 6), (2, 4))) for seed in range(200)]
    for region, rule in product(regions + larger, ("auto", "random")):
        free = {c.name for c in region.model.columns if c.lower is None and c.upper is None}
        graph, last = region.basis_graph, None
        nodes = {(node.vertex, frozenset(node.basis)): k for k, node in enumerate(graph.nodes)}
        for stop in trail(sl.solve(region.model, "two-phase", rule, seed=1)):
            table, node = stop.table, None
            in_phase_two = table.phase in (Phase.PRIMAL, Phase.PRIMAL_TWO)
            if in_phase_two and free <= set(table.basis):
                index = region.index_of(stop.point)
                node = nodes[index, frozenset(table.basis)]
                assert region.vertices[index].degenerate == Dictionary(table).is_degenerate
                checked += 1
                if last is not None and last != node:
                    assert tuple(sorted((last, node))) in graph.edges
                    links += 1
            last = node
    assert checked > 300
    assert links > 100


def test_the_bases_are_all_that_the_engine_accepts():
    for seed in range(40):
        rng = random.Random(seed)
        rows = [[rng.randint(-1, 2) for _ in range(3)] for _ in range(4)]
        model = sl.Model.from_arrays([1, 1, 1], rows, [rng.randint(-1, 2) for _ in rows])
        start, expected = slack_dictionary(unchanged(model)), {}
        for basis in combinations((*start.nonbasis, *start.basis), 4):
            try:
                levels = at_basis(start, basis).levels()
            except StartError:
                continue
            expected[basis] = tuple(levels[name] for name in model.variables)
        region = polyhedron(model)
        solutions = (*region.vertices, *region.infeasible)
        assert {basis: s.point for s in solutions for basis in s.bases} == expected


def feasible(model, limits):
    rows = [
        Constraint(
            f"r{k}",
            {name: a for name, a in zip(model.variables, limit.normal, strict=True) if a},
            None if limit.side == "upper" else limit.value,
            None if limit.side == "lower" else limit.value,
        )
        for k, limit in enumerate(limits)
    ]
    columns = [Column(name, lower=None) for name in model.variables]
    return highs(build_model(Sense.MAX, columns, rows))[0] != "infeasible"


def test_a_conflict_is_infeasible_and_irreducible(regions):
    larger = [polyhedron(degenerate_model(seed, (2, 5), (6, 10))) for seed in range(100)]
    assert sum(region.is_empty for region in larger) > 20
    for region in regions + larger:
        conflict = region.conflict
        assert bool(conflict) == region.is_empty
        if conflict:
            assert not feasible(region.model, conflict)
            spared = combinations(conflict, len(conflict) - 1)
            assert all(feasible(region.model, rest) for rest in spared)


def test_crossed_bounds_conflict_by_themselves():
    region = polyhedron(build_model(Sense.MAX, [Column("x", 1, Fraction(2), Fraction(1))], []))
    assert region.is_empty
    assert [limit.side for limit in region.conflict] == ["lower", "upper"]


def test_a_polygon_with_a_hundred_rows():
    tangents = range(1, 101)
    rows, limits = [[2 * k, 1] for k in tangents], [k * k + 20_000 for k in tangents]
    region = polyhedron(sl.Model.from_arrays([1, 1], rows, limits))
    assert len(region.vertices) == len(region.edges) == 102
    assert sum(len(s.bases) for s in region.vertices + region.infeasible) == comb(102, 2)


def test_an_apex_on_thirty_rows():
    rows = [[2 * k, -1, k * k] for k in range(1, 31)]
    model = sl.Model.from_arrays([0, 0, 1], rows, [0] * 30, bounds=(None, None))
    region = polyhedron(model)
    assert [len(vertex.bases) for vertex in region.vertices] == [comb(30, 3)]
    assert len(region.basis_graph.edges) == comb(30, 3) * 3 * 27 // 2


def test_the_klee_minty_cube_is_a_cube():
    region = polyhedron(sl.example("klee-minty", n=10))
    assert (len(region.vertices), len(region.edges), region.dimension) == (1024, 5120, 10)
    assert len(region.basis_graph.edges) == 5120
    with pytest.raises(LimitError, match="candidates for a basis"):
        _ = region.infeasible


def test_too_many_vertices_are_refused():
    with pytest.raises(LimitError, match="too many vertices"):
        _ = polyhedron(sl.example("klee-minty", n=40)).vertices
