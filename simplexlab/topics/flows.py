"""A maximum flow by shortest augmenting paths, and a minimum cut (Burkard, chapter 22)."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from simplexlab.model.model import Model
from simplexlab.model.numbers import Bound, rational
from simplexlab.model.result import Status
from simplexlab.model.spelling import checks_keywords
from simplexlab.topics.networks import Flow, Network, flow_model, read_flow, read_network
from simplexlab.topics.trace import TopicResult


class ResidualArc(NamedTuple):
    """A way to change the flow on the arc at place `arc`, by at most `room` (None: any amount)."""

    tail: int
    head: int
    room: Bound
    arc: int
    forward: bool


Path = tuple[ResidualArc, ...]


@dataclass(frozen=True, slots=True)
class Augmentation:
    """`amount` more goes along the path, which turns `flow` into `after`."""

    flow: Flow
    path: Path
    amount: Fraction
    after: Flow


@dataclass(frozen=True, slots=True)
class Cut:
    """The residual network leads from the source to the nodes `reached`, and not to the sink."""

    flow: Flow
    reached: tuple[int, ...]
    arcs: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class EndlessPath:
    """A path whose capacities are all infinite."""

    flow: Flow
    path: Path


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class MaxFlow(TopicResult):
    """`flows` by arc; the `cut` as the nodes on either side, and the `cut_arcs` across it.

    >>> max_flow({("s", "a"): 3, ("a", "t"): 2}, "s", "t").cut
    (('s', 'a'), ('t',))
    """

    model: Model
    _network: Network
    flows: Mapping[tuple[Hashable, Hashable], sympy.Rational] = field(default_factory=dict)
    cut: tuple[tuple[Hashable, ...], tuple[Hashable, ...]] | None = None
    cut_arcs: tuple[tuple[Hashable, Hashable], ...] = ()

    @property
    def values(self) -> dict[str, sympy.Rational]:
        """The flows by the variables of `model`; empty if there is no maximum."""
        return dict(zip(self.model.variables, self.flows.values(), strict=False))

    @property
    def paths(self) -> list[tuple[tuple[Hashable, ...], sympy.Rational]]:
        """Each augmenting path by its nodes, with the amount that it adds."""
        nodes, source = self._network.nodes, self._network.source
        return [
            ((nodes[source], *(nodes[arc.head] for arc in step.path)), rational(step.amount))
            for step in self.steps
            if isinstance(step, Augmentation)
        ]


@checks_keywords
def max_flow(
    capacities: Mapping[Any, Any],
    source: Hashable,
    sink: Hashable,
    *,
    start: Mapping[Any, Any] | None = None,
) -> MaxFlow:
    """Send as much as possible from the source to the sink, and find a cut that proves it.

    capacities: {(u, v): capacity}, which may be `math.inf`.
    start: a flow to begin with, in the same form.

    >>> result = max_flow({("s", "a"): 3, ("s", "t"): 1, ("a", "t"): 2}, "s", "t")
    >>> result.objective, result.paths
    (3, [(('s', 't'), 1), (('s', 'a', 't'), 2)])
    """
    network = read_network(capacities, source, sink)
    steps, model = tuple(_augment(network, read_flow(network, start))), flow_model(network)
    end = steps[-1]
    if not isinstance(end, Cut):
        return MaxFlow(steps=steps, status=Status.UNBOUNDED, model=model, _network=network)
    keys = [network.key(arc) for arc in network.arcs]
    near = tuple(network.nodes[node] for node in end.reached)
    return MaxFlow(
        steps=steps,
        objective=rational(network.outflow(end.flow, network.source)),
        model=model,
        _network=network,
        flows=dict(zip(keys, map(rational, end.flow), strict=True)),
        cut=(near, tuple(node for node in network.nodes if node not in near)),
        cut_arcs=tuple(keys[arc] for arc in end.arcs),
    )


def _augment(network: Network, flow: Flow) -> Iterator[Augmentation | Cut | EndlessPath]:
    unlimited = (arc for arc in residual_network(network, flow) if arc.room is None)
    if endless := _shortest_paths(unlimited, network.source).get(network.sink):
        yield EndlessPath(flow, endless)
        return
    while network.sink in (
        paths := _shortest_paths(residual_network(network, flow), network.source)
    ):
        path = paths[network.sink]
        amount = min(arc.room for arc in path if arc.room is not None)
        after = list(flow)
        for arc in path:
            after[arc.arc] += amount if arc.forward else -amount
        yield Augmentation(flow, path, amount, tuple(after))
        flow = tuple(after)
    across = (k for k, (i, j, _) in enumerate(network.arcs) if i in paths and j not in paths)
    yield Cut(flow, tuple(sorted(paths)), tuple(across))


def residual_network(network: Network, flow: Flow) -> Iterator[ResidualArc]:
    """A forward arc wherever f < c, and a backward arc wherever f > 0."""
    for k, ((tail, head, capacity), amount) in enumerate(zip(network.arcs, flow, strict=True)):
        if capacity is None or amount < capacity:
            yield ResidualArc(tail, head, None if capacity is None else capacity - amount, k, True)
        if amount > 0:
            yield ResidualArc(head, tail, amount, k, False)


def _shortest_paths(arcs: Iterable[ResidualArc], source: int) -> dict[int, Path]:
    """Breadth-first search: a path of fewest arcs to each node that can be reached."""
    leaving: dict[int, list[ResidualArc]] = {}
    for arc in arcs:
        leaving.setdefault(arc.tail, []).append(arc)
    paths: dict[int, Path] = {source: ()}
    queue = [source]
    for node in queue:
        for arc in leaving.get(node, ()):
            if arc.head not in paths:
                paths[arc.head] = (*paths[node], arc)
                queue.append(arc.head)
    return paths
