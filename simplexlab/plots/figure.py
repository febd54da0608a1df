"""A picture as a matplotlib figure, with no pyplot state.

Each artist lies in data coordinates. Its gid is its role and its tags: `constraint row=c1`.
"""

from io import BytesIO, StringIO
from itertools import groupby
from typing import Any

from matplotlib import patches, patheffects, transforms
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Annotation

from simplexlab.model.errors import OptionError
from simplexlab.plots import outlines
from simplexlab.plots.lettering import Span, Text, extent, spans
from simplexlab.plots.picture import XY, Arrow, Label, Marker, Picture, Polygon, Shape, Window
from simplexlab.plots.styles import STYLES, Colour, Style

POINTS_PER_INCH = 72
_SCREEN_DPI = 96
# Within an <img>, this asks for the page's scheme. The filter keeps hues, and makes white #111.
_ON_A_DARK_PAGE = (
    "<style>@media screen and (prefers-color-scheme: dark)"
    "{svg:root{filter:invert(0.9333) hue-rotate(180deg)}}</style>"
)
_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "$#%{}_"},
    " ": r"\ ",
    "\u2009": r"\,",
    "\\": r"\backslash ",
    "^": "ˆ",
    "~": "˜",
    "'": "’",
    "`": "‘",
    '"': "”",
    "-": "‐",
}


class NotebookFigure(Figure):
    """A figure that shows itself in a notebook, whether or not pyplot has been imported."""

    def _repr_svg_(self) -> str:
        self.savefig(text := StringIO(), format="svg", metadata={"Date": None})
        return text.getvalue().replace("<defs>", f"<defs>{_ON_A_DARK_PAGE}", 1)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        self.savefig(image := BytesIO(), format="png", dpi=2 * _SCREEN_DPI)
        return image.getvalue(), {"width": round(self.get_figwidth() * _SCREEN_DPI)}


def blank(width: float, height: float) -> NotebookFigure:
    """A figure of this size in points. Its paper is opaque, so it reads on any page."""
    inches = (width / POINTS_PER_INCH, height / POINTS_PER_INCH)
    sheet = NotebookFigure(inches, facecolor=Colour.PAPER.value)
    FigureCanvasAgg(sheet)
    return sheet


def figure(*pictures: Picture, ax: Axes | None = None) -> Figure:
    """The pictures side by side in a new figure, or one picture on `ax`."""
    if ax is not None:
        (picture,) = pictures
        draw(picture, ax)
        return owner(ax)
    rooms = [(picture, outlines.margins(picture)) for picture in pictures]
    width = sum(room.left + picture.window.size[0] + room.right for picture, room in rooms)
    height = max(room.bottom + picture.window.size[1] + room.top for picture, room in rooms)
    sheet, left = blank(width, height), 0.0
    for picture, room in rooms:
        wide, high = picture.window.size
        bottom = (height - high + room.bottom - room.top) / 2
        place = ((left + room.left) / width, bottom / height, wide / width, high / height)
        draw(picture, sheet.add_axes(place))
        left += room.left + wide + room.right
    return sheet


def check_axes(ax: object) -> None:
    """Refuse an `ax` that is given, but is no axes."""
    if ax is not None and not isinstance(ax, Axes):
        raise OptionError(f"ax must be one matplotlib Axes, not a {type(ax).__name__}.")


def owner(ax: Axes) -> Figure:
    """The whole figure that holds `ax`, which may lie in a subfigure."""
    return ax.figure.figure


def size_of(ax: Axes) -> XY:
    """The room of `ax` in points."""
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return box.width * POINTS_PER_INCH / ax.figure.dpi, box.height * POINTS_PER_INCH / ax.figure.dpi


def draw(picture: Picture, ax: Axes) -> None:
    """Draw on `ax`. Type and lines scale with it, so labels that were apart stay apart."""
    window, room = picture.window, size_of(ax)
    scale = min(room[0] / window.size[0], room[1] / window.size[1])
    _surround(picture, ax, scale)
    for depth, shape in enumerate(picture.shapes):
        tags = [f"{key}={value}" for key, value in shape.tags.items()]
        for suffix, artist in artists(window, shape, scale).items():
            gid = " ".join([shape.role + suffix, *tags])
            artist.set(gid=gid, zorder=2 + depth / len(picture.shapes), clip_on=False)
            if isinstance(artist, Line2D):
                ax.add_line(artist)
            else:
                ax.add_artist(artist)


def mathtext(text: Text, bold: bool = False) -> str:
    """The text for matplotlib, in which no character of the user's is markup."""
    parts = []
    # Upright text stays out of math mode, which would put its own space after a point or a colon.
    for is_math, run in groupby(spans(text), lambda span: bold or _needs_math(span)):
        if is_math:
            parts.append(f"${''.join(_span(span, bold) for span in run)}$")
        else:
            parts += (span.text.replace("$", r"\$").replace("\u2009", " ") for span in run)
    return "".join(parts)


def _needs_math(span: Span) -> bool:
    return span.italic or bool(span.level) or "\\" in span.text


def _span(span: Span, bold: bool) -> str:
    # Braces keep mathtext from adding its own space around a sign.
    body = "".join(s if s.isalnum() else f"{{{_ESCAPES.get(s, s)}}}" for s in span.text)
    face = "it" if span.italic else "bf" if bold else "rm"
    return f"{('', '^', '_')[span.level]}{{\\math{face}{{{body}}}}}"


def lettering(role: str, scale: float = 1) -> dict[str, Any]:
    """matplotlib's text properties for a role."""
    style = STYLES[role]
    fonts = {"fontfamily": "STIXGeneral", "math_fontfamily": "stix"}
    markup = {"usetex": False, "parse_math": True}
    return {"color": style.colour.value, "fontsize": style.size * scale, **fonts, **markup}


def _surround(picture: Picture, ax: Axes, scale: float) -> None:
    window, grid = picture.window, STYLES["grid"]
    ax.set(facecolor=Colour.PAPER.value, box_aspect=window.size[1] / window.size[0])
    ax.set_axisbelow(True)
    ax.spines[:].set(visible=False, color=Colour.SOFT.value, linewidth=STYLES["axis"].width)
    ax.tick_params(length=0, pad=outlines.TICK_GAP * scale)
    for axis, drawn, side in (
        (picture.x_axis, ax.xaxis, "bottom"),
        (picture.y_axis, ax.yaxis, "left"),
    ):
        drawn.set_ticks([])
        drawn.grid(False)
        if axis is None:
            continue
        texts = [mathtext(tick.text) for tick in axis.ticks]
        drawn.set_ticks([tick.at for tick in axis.ticks], texts, **lettering("tick", scale))
        angle = outlines.tilt(axis) if side == "left" else 0
        drawn.set_label_text(mathtext(axis.name), rotation=angle, **lettering("axis-name", scale))
        if side == "left" and not angle:
            drawn.label.set(ha="right", va="center")
            width = extent(axis.name, STYLES["axis-name"].size)[0]
            drawn.labelpad = min(11, 24 - width) * scale
        ax.spines[side].set_visible(axis.spine)
        if axis.grid:
            drawn.grid(True, color=grid.colour.value, alpha=grid.opacity, linewidth=grid.width)
    ax.set(xlim=window.x, ylim=window.y)
    if picture.caption:
        font = lettering("caption", scale * outlines.caption_size(picture) / STYLES["caption"].size)
        pad = (outlines.CAPTION_RISE - 4) * scale
        ax.set_title(mathtext(picture.caption), pad=pad, y=1, gid="caption", **font)


def artists(window: Window, shape: Shape, scale: float) -> dict[str, Artist]:
    """The artists of a shape, each under the suffix of its gid."""
    style = STYLES[shape.role]
    if isinstance(shape, Label):
        artists: dict[str, Artist] = {"": _label(shape, scale)}
        if shape.leader:
            ends = [window.to_data(spot) for spot in outlines.leader_line(window, shape)]
            artists["-leader"] = _line(ends, STYLES["leader"], scale)
        return artists
    if isinstance(shape, Marker):
        return {"": _marker(shape.at, style, scale)}
    if isinstance(shape, Arrow):
        shaft, head = (
            [*map(window.to_data, part)] for part in outlines.arrow_outline(window, shape)
        )
        return {"": _line(shaft, style, scale), "-head": _area(head, style, style.opacity, 0)}
    if isinstance(shape, Polygon):
        return {"": _area([*shape.points], style, style.fill * shape.strength, style.width * scale)}
    return {"": _line([*shape.points], style, scale)}


def _line(points: list[XY], style: Style, scale: float) -> Line2D:
    line = Line2D([x for x, _ in points], [y for _, y in points], linewidth=style.width * scale)
    line.set(color=style.colour.value, alpha=style.opacity, marker="", linestyle="-")
    line.set(solid_capstyle="round", dash_capstyle="round", snap=False)
    if style.dashes:
        line.set_dashes([length / style.width for length in style.dashes])
    return line


def _area(points: list[XY], style: Style, opacity: float, width: float) -> patches.Polygon:
    inside = to_rgba((Colour.PAPER if style.hollow else style.colour).value, opacity)
    return patches.Polygon(points, facecolor=inside, edgecolor=style.colour.value, linewidth=width)


def _marker(at: XY, style: Style, scale: float) -> Line2D:
    corners = outlines.marker_outline(style)
    outline = Path([*corners, corners[0]], closed=True)
    reach = style.size if style.shape == "circle" else max(abs(c) for xy in corners for c in xy)
    return Line2D(
        [at[0]],
        [at[1]],
        linestyle="",
        marker="o" if style.shape == "circle" else outline,
        markersize=2 * reach * scale,
        markerfacecolor=to_rgba((Colour.PAPER if style.hollow else style.colour).value, style.fill),
        markeredgecolor=style.colour.value,
        markeredgewidth=style.width * scale,
        snap=False,
    )


def _label(label: Label, scale: float) -> Annotation:
    style = STYLES[label.role]
    up = outlines.bearing(label.angle + 90)
    x, y = outlines.moved(label.offset, up, -outlines.BASELINE * style.size)
    halo = patheffects.withStroke(linewidth=2.5 * scale, foreground=Colour.PAPER.value, alpha=0.6)
    return Annotation(
        mathtext(label.text, style.bold),
        label.at,
        (x * scale, y * scale),
        textcoords="offset points",
        annotation_clip=False,
        transform=transforms.IdentityTransform(),
        ha="center",
        va="baseline",
        rotation=label.angle,
        rotation_mode="anchor",
        path_effects=[halo],
        **lettering(label.role, scale),
    )
