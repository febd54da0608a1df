"""A slider for the t of a parametric program. The browser knows each value only by its number."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy

from simplexlab.analysis.parametric import Parametric
from simplexlab.exact.result import ExactResult
from simplexlab.explain.document import Name, Paragraph, Text, joined, sentences
from simplexlab.explain.formulas import formula, point_text
from simplexlab.explain.notations.moving import affine
from simplexlab.explain.parametric import Teller
from simplexlab.explain.rounding import rounded_text
from simplexlab.explain.style import Style
from simplexlab.export import html
from simplexlab.model.numbers import rational, spell
from simplexlab.plots.optimum import OptimumPlot
from simplexlab.plots.steady_plane import SteadyPlane, steady_view
from simplexlab.plots.svg import svg
from simplexlab.widgets.host import Widget, scripts, styles

_MOST_NUMBERS_SHOWN = 8


class Slider(Widget):
    """What `explore` returns for a parametric program. `t` and `result` follow the slider."""

    _esm = scripts("slider")
    _css = styles("slider")

    def __init__(self, program: Parametric, style: Style) -> None:
        self._program, self._style, self._teller = program, style, Teller(program, style)
        self._plot = OptimumPlot(program, style.language)
        (low, high), step = self._plot.span, self._plot.step
        even = (low + k * step for k in range((high - low) // step + 1))
        self._stops = sorted({*even, *program._breaks})
        self._place = self._stops.index(Fraction(0))
        in_plane = len(program.model.variables) == 2
        self._view = steady_view(program, (low, high)) if in_plane else None
        super().__init__(self._make_frame(), style.language)

    @property
    def t(self) -> sympy.Rational:
        """The value on show."""
        return rational(self._stops[self._place])

    @property
    def result(self) -> ExactResult:
        """The model at that value, solved."""
        return self._program.at(self.t)

    def _act(self, message: Mapping[str, Any], buffers: Sequence[memoryview]) -> None:
        match message:
            case {"place": int(place)} if 0 <= place < len(self._stops):
                self._place = place

    def _make_frame(self) -> dict[str, Any]:
        say, t, (low, high) = self._style.say, str(self._program.t), self._plot.span
        stops = [
            {"share": float((value - low) / (high - low)), "text": spell(value).replace("-", "−")}
            for value in self._stops
        ]
        critical = [
            {
                "place": (place := self._stops.index(value)),
                "math": self._html((formula(value),)),
                "label": say.plain("parametric.slider.go_to", t=t, value=str(stops[place]["text"])),
            }
            for value in self._program._breaks
        ]
        keys = "title", "label", "critical", "keys"
        return {
            "stops": stops,
            "critical": critical,
            "words": {key: say.plain(f"parametric.slider.{key}", t=t) for key in keys},
        }

    def _make_page(self) -> dict[str, Any]:
        t, pictures = self._stops[self._place], []
        if self._view:
            plane = SteadyPlane(self._program._model_at(t), self._view, self._style.language)
            pictures.append(plane.picture((), finished=True))
        return {
            "place": self._place,
            "setting": self._html(self._setting(t)),
            "answer": self._html(self._answer(t)),
            "pictures": [svg(picture) for picture in (*pictures, self._plot.picture(t))],
        }

    def _setting(self, t: Fraction) -> Text:
        teller = self._teller
        parts: list[Text] = [(formula(teller.t, "=", t),)]
        for name, value in list(teller.moving_numbers())[:_MOST_NUMBERS_SHOWN]:
            now = formula(affine(value, teller.t), "=", value.at(t))
            parts.append(teller.say(f"parametric.slider.{teller.kind}", name=name, value=now))
        return joined(parts, " · ")

    def _answer(self, t: Fraction) -> Text:
        teller, stretch = self._teller, self._program._stretch_at(t)
        say, span = teller.say, formula(teller.t, "∈", teller.interval(stretch))
        if moving := stretch.moving:
            point = {name: x.at(t) for name, x in stretch.point(self._program.model).items()}
            told = say(
                "parametric.slider.optimal",
                value=formula(Name(moving.table.frame.objective), "=", moving.objective.at(t)),
                point=point_text(point),
                span=span,
                piece=formula(teller.z, "=", affine(moving.objective, teller.t)),
            )
        else:
            told = say(f"parametric.slider.{stretch.status}", span=span)
        is_critical = t in self._program._breaks
        return sentences([told, say("parametric.slider.at_critical") if is_critical else ()])

    def _html(self, text: Text) -> str:
        return html.inline(rounded_text(text, self._style))

    def _still(self) -> str:
        page = self._page
        note = html.blocks([Paragraph(self._style.say("parametric.slider.still"), "aside")])
        pictures = "".join(
            f'<div style="display: inline-block; width: 28em; max-width: 100%">{picture}</div>'
            for picture in page["pictures"]
        )
        words = f"<p>{page['setting']}</p><p>{page['answer']}</p>"
        return f'<style>{html.stylesheet()}</style><div class="sl">{words}{pictures}{note}</div>'

    def __repr__(self) -> str:
        return f"<Slider at {self._program.t} = {self.t}>"
