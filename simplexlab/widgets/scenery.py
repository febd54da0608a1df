"""The pictures beside the explorer's dictionary, and what a click in them means."""

from contextlib import suppress
from typing import Any

from simplexlab.analysis.columns import Columns, columns_of
from simplexlab.analysis.neighbours import MOST_BASES, Basis, Route, bases_here, next_points
from simplexlab.analysis.trail import Point, point_of, stops_of
from simplexlab.exact.driver import finish
from simplexlab.exact.rewrite import Rewrite
from simplexlab.exact.run import pivot_of
from simplexlab.exact.state import Move
from simplexlab.exact.steps import Conclusion
from simplexlab.exact.table import Table
from simplexlab.exact.variables import Kind
from simplexlab.explain.document import Name, Paragraph
from simplexlab.explain.formulas import listed
from simplexlab.explain.solution import statement
from simplexlab.explain.style import Style
from simplexlab.export import html
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.result import Status
from simplexlab.plots import bases, columns, long_step, objective
from simplexlab.plots.plane import Plane
from simplexlab.plots.space import Space
from simplexlab.plots.svg import svg
from simplexlab.widgets.exploration import Exploration

_PIVOTS_FORESEEN = 60


class Scenery:
    """The pictures of one exploration. `page` also renews `targets` and `bases`."""

    def __init__(self, exploration: Exploration, style: Style) -> None:
        self._exploration = exploration
        self._region = _region(exploration, style.language)
        self._columns = _columns(exploration)
        graphs = ("bases", "objective", *["columns"] * bool(self._columns), "model")
        self.views = ("region", *graphs) if self._region else graphs
        if exploration.table.long_steps and exploration.table.phase.is_dual:
            self.views = ("step", *self.views)
        self.view = self.views[0]
        self.targets: list[Route] = []
        self.bases: list[Basis] = []

    def page(self, style: Style, hints: bool, asking: bool) -> dict[str, Any]:
        """While practice is `asking`, nothing here gives the answer away or moves on."""
        exploration = self._exploration
        table, rewrite = exploration.table, exploration.run.rewrite
        nearest_first = [Basis(table, ())] if asking else bases_here(table)
        self.bases = sorted(nearest_first[:MOST_BASES], key=lambda b: _ranks(b.table))
        content: dict[str, Any] = {"lines": _lines(table, rewrite)}
        if self._region and self.view == "region":
            try:
                coming = None if asking else exploration.next_move
                routes = {} if asking else next_points(exploration.state, rewrite, nearest_first)
                content |= self._show_region(self._region, routes, coming, hints)
            except LimitError:  # the path has gone further out than can be drawn
                self.view = "objective"
        if self._columns and self.view == "columns":
            pivot = pivot_of(move) if (move := exploration.next_move) else None
            entering = pivot.entering if pivot and hints and not asking else None
            path = stops_of(exploration.run.moves, rewrite)
            try:
                drawn = columns.picture(self._columns, path, entering, style.language)
                content["pictures"] = svg(drawn)
            except LimitError:
                self.view = "objective"
        if self.view == "step":
            content["pictures"] = self._dual_step(style, hints and not asking)
        elif self.view == "model":
            content["pictures"] = html.blocks(statement(exploration.model, style))
        elif self.view in ("bases", "objective"):
            graph = bases.picture if self.view == "bases" else objective.picture
            stops = stops_of(exploration.moves, rewrite)
            picture = graph(stops, exploration.state.pivots, language=style.language)
            content["pictures"] = svg(picture)
        content |= {"views": self.views, "view": self.view}
        return {"scenery": content, "bases": self._list_bases(len(nearest_first), style)}

    def still(self) -> str:
        """The region with the path so far, as an SVG that needs no script."""
        run = self._exploration.run
        return svg(self._region.picture(stops_of(run.moves, run.rewrite))) if self._region else ""

    def _dual_step(self, style: Style, may_look_ahead: bool) -> str:
        """The coming step; where that is secret or there is none, the one that led here."""
        exploration = self._exploration
        coming = exploration.next_move if may_look_ahead else None
        if coming and (drawn := long_step.picture_of_move(coming, style.language)):
            return svg(drawn)
        drawn = long_step.picture_of_move(exploration.run.moves[-1], style.language)
        words = Paragraph(style.say(f"long.{'last_step' if drawn else 'no_step'}"), "aside")
        return (svg(drawn) if drawn else "") + html.blocks([words])

    def _show_region(
        self, region: Plane | Space, routes: dict[Point, Route], coming: Move | None, hints: bool
    ) -> dict[str, Any]:
        run = self._exploration.run
        self.targets = list(routes.values())
        stops = stops_of(run.moves, run.rewrite)
        ahead = None
        if hints and coming and pivot_of(coming):
            ahead = point_of(coming.state.table, run.rewrite)
        end = coming.steps[-1] if coming else None
        answered = isinstance(end, Conclusion) and end.status is not Status.CYCLING
        if isinstance(region, Space):
            scene = region.scene(stops, targets=list(routes), next_point=ahead, finished=answered)
            return {"scene": scene}
        ray = None
        if isinstance(end, Conclusion) and end.ray:
            ray = tuple(run.rewrite.direction(end.ray).values())
        picture = region.picture(
            stops, targets=list(routes), next_point=ahead, finished=answered, ray=ray
        )
        return {"pictures": svg(picture)}

    def _list_bases(self, found: int, style: Style) -> str:
        if found == 1:
            return ""
        items = []
        for number, (table, route) in enumerate(self.bases):
            names = listed(map(Name, sorted(table.basis, key=table.frame.rank)), "{}")
            state = 'aria-current="true"' if route == () else "disabled"
            attribute = f'data-basis="{number}"' if route else state
            items.append(
                f'<li><button type="button" {attribute}>{html.inline((names,))}</button></li>'
            )
        phrase = "explorer.many_bases" if found > MOST_BASES else "explorer.bases"
        words = Paragraph(style.say(phrase, count=len(self.bases)), "aside")
        return f"{html.blocks([words])}<ul>{''.join(items)}</ul>"


def _region(exploration: Exploration, language: str) -> Plane | Space | None:
    model = exploration.model
    if len(model.variables) not in (2, 3):
        return None
    # The window is chosen for the method's whole path, so that it stays put while stepping.
    ahead = exploration.run.fork(1)
    finish(ahead, _PIVOTS_FORESEEN, progress=False)
    stops = stops_of(ahead.moves, ahead.rewrite)
    known = stops_of(exploration.moves[:_PIVOTS_FORESEEN], ahead.rewrite)
    if [stop.point for stop in known] != [stop.point for stop in stops[: len(known)]]:
        stops = (*known, *stops)
    with suppress(LimitError):  # too many vertices to draw; the graphs still serve
        kind = Plane if len(model.variables) == 2 else Space
        return kind(model, stops, language=language)
    return None


def _columns(exploration: Exploration) -> Columns | None:
    with suppress(OptionError):  # the model has no such picture, and so gets no tab
        return columns_of(exploration.moves[0].state.table)
    return None


def _ranks(table: Table) -> list[int]:
    return sorted(map(table.frame.rank, table.basis))


def _lines(table: Table, rewrite: Rewrite) -> list[tuple[str, dict[str, str]]]:
    """For each variable, the tags of the line on which it is 0."""
    whole = {
        part: (name, sign)
        for name, substitution in rewrite.substitutions.items()
        for part, sign in substitution.parts.items()
    }
    lines = []
    for name, variable in table.frame.variables.items():
        if variable.kind is Kind.DECISION:
            original, sign = whole[name]
            side = "lower" if sign * table.orientation(name) > 0 else "upper"
            lines.append((name, {"variable": original, "side": side}))
        elif variable.row is not None:
            source = rewrite.sources[variable.row]
            bound = {"variable": source.name, "side": "upper"}
            lines.append((name, bound if source.is_bound else {"row": source.name}))
    return lines
