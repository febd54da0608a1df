"""A picture as Typst, in the functions of `definitions.typ`."""

from simplexlab.export.fitting.pictures import LEAST_SHRUNK, Dot, Drawing, Lettering, Paint, Path
from simplexlab.export.typst.formulas import string
from simplexlab.plots.lettering import Span
from simplexlab.plots.picture import XY, Picture

_SCRIPTS = {-1: "sub", 1: "super"}


def figure(picture: Picture, *, may_shrink: bool) -> str:
    """One that may shrink takes up the rest of its page."""
    drawing = Drawing(picture)
    width, height = drawing.size
    strokes = "".join(f"  {_stroke(stroke, height)},\n" for stroke in drawing)
    least = LEAST_SHRUNK if may_shrink else 1
    return f"#picture({width:.1f}, {height:.1f}, {least}, {string(picture.title)},\n{strokes})"


def _point(point: XY, height: float) -> str:
    return f"{point[0]:.1f}, {height - point[1]:.1f}"


def _stroke(stroke: Path | Dot | Lettering, height: float) -> str:
    if isinstance(stroke, Dot):
        return f"spot({_paint(stroke.paint)}, {_point(stroke.centre, height)}, {stroke.radius})"
    if isinstance(stroke, Path):
        points = ", ".join(f"({_point(point, height)})" for point in stroke.points)
        return f"trace({str(stroke.closed).lower()}, {_paint(stroke.paint)}, {points})"
    text = "".join(map(_span, stroke.spans))
    return (
        f"lettering({_point(stroke.at, height)}, {stroke.size}, colours.{stroke.colour}, "
        f"{-stroke.angle:.1f}deg, "
        f"{'right' if stroke.ends_there else 'center'}, {'strong' * stroke.bold}[{text}])"
    )


def _colour(name: str, opacity: float) -> str:
    return f"colours.{name}" + (f".transparentize({1 - opacity:.1%})" if opacity < 1 else "")


def _paint(paint: Paint) -> str:
    fill = _colour(paint.inside, paint.fill) if paint.fill else "none"
    lengths = ", ".join(map(str, (paint.width, *paint.dashes)))
    pen = f"pen({_colour(paint.colour, paint.opacity)}, {lengths})" if paint.width else "none"
    return f"{fill}, {pen}"


def _span(span: Span) -> str:
    source = f"emph({string(span.text)})" if span.italic else string(span.text)
    return f"#{_SCRIPTS[span.level]}({source})" if span.level else f"#{source}"
