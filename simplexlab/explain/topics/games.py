"""A matrix game: pure strategies, each player's LP, and why neither can do better."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import partial

from simplexlab.explain.document import Block, Cell, Grid, Math, Name, Paragraph, Role, sentences
from simplexlab.explain.formulas import formula, listed
from simplexlab.explain.phrasebook import Phrasebook
from simplexlab.explain.solution import statement
from simplexlab.explain.style import Style
from simplexlab.explain.tables import cell
from simplexlab.explain.topics.story import Frame, Story
from simplexlab.plots.picture import Picture
from simplexlab.plots.topics import games
from simplexlab.topics.games import Game, Guarantee, PureStrategies, envelope

_V, _V1, _V2 = Name("v"), Name("v1"), Name("v2")


def narrate(game: Game, style: Style) -> Story:
    say, (pure, first, second) = style.say, game.steps
    value = formula(_V, "=", Fraction(game.value))
    x = formula(Name("x"), "=", listed(first.strategy, "()"))
    y = formula(Name("y"), "=", listed(second.strategy, "()"))
    bars = partial(_bars, game, say)
    left, right = (partial(_envelope, game, say, is_first) for is_first in (True, False))
    has_left, has_right = len(first.strategy) == 2, len(second.strategy) == 2
    has_both = has_left and has_right  # a single envelope closes the document
    frames = [Frame(say("games.caption.pure"), _pure(game, pure, say))]
    if not game.saddle_points:
        blocks = [Paragraph(say("games.first")), *statement(first.model, style)]
        blocks.append(Paragraph(say("games.first_optimum", x=x, value=value)))
        frames.append(Frame(say("games.caption.first"), blocks, left if has_left else bars))
        blocks = [Paragraph(say("games.second")), *statement(second.model, style)]
        loss = formula(Name("w"), "=", Fraction(game.value))
        blocks.append(Paragraph(say("games.second_optimum", y=y, value=loss)))
        frames.append(
            Frame(say("games.caption.second"), blocks, right if has_right else bars, has_both)
        )
    shows_bars = not game.saddle_points and (has_left or has_right)
    frames.append(
        Frame(say("games.caption.check"), _check(game, first, second, say), bars, shows_bars)
    )
    told = [say("games.answer", value=value, x=x, y=y)]
    if not game.value:
        told.append(say("games.fair"))
    opening: list[Block] = [Paragraph(say("games.problem")), _payoffs(game)]
    closing = left if has_left else right if has_right else bars
    return Story(opening, frames, [Paragraph(sentences(told), "answer")], closing)


def _pure(game: Game, pure: PureStrategies, say: Phrasebook) -> list[Block]:
    floor, ceiling = max(pure.row_minima), min(pure.column_maxima)
    grid = _payoffs(
        game,
        [(cell("min"), _marked(pure.row_minima, floor))],
        [(cell("max", "left"), _marked(pure.column_maxima, ceiling))],
        game.saddle_points,
    )
    told = [say("games.pure", floor=formula(_V1, "=", floor), ceiling=formula(_V2, "=", ceiling))]
    if points := [
        listed([Name(f"σ{i + 1}"), Name(f"τ{j + 1}")], "()") for i, j in game.saddle_points
    ]:
        told.append(say("games.saddle", equal=formula(_V1, "=", _V2), points=points))
    else:
        told.append(say("games.no_saddle", less=formula(_V1, "<", _V2)))
    return [grid, Paragraph(sentences(told))]


def _check(game: Game, first: Guarantee, second: Guarantee, say: Phrasebook) -> list[Block]:
    value, x, y, a = Fraction(game.value), formula(Name("x")), formula(Name("y")), Name("A")
    right = [(x, _marked(first.strategy)), (formula(a, y), _marked(second.payoffs, value))]
    below = [(y, _marked(second.strategy)), (formula(Name("x′"), a), _marked(first.payoffs, value))]
    grid = _payoffs(
        game,
        [(cell(name), cells) for name, cells in right],
        [(cell(name, "left"), cells) for name, cells in below],
    )
    return [grid, Paragraph(say("games.check", x=x, y=y, value=formula(value)))]


def _marked(values: Sequence[Fraction], best: Fraction | None = None) -> list[Cell]:
    return [cell(formula(x), "right", *[Role.ENTERING] * (x == best)) for x in values]


def _payoffs(
    game: Game,
    right: Sequence[tuple[Cell, list[Cell]]] = (),
    below: Sequence[tuple[Cell, list[Cell]]] = (),
    boxed: Collection[tuple[int, int]] = (),
) -> Grid:
    """The matrix, with further columns on its right and further rows below it."""
    m, n = len(game._payoffs), len(game._payoffs[0])
    replies = (cell(formula(Name(f"τ{j + 1}"))) for j in range(n))
    rows = [(cell(Math()), *replies, *(name for name, _ in right))]
    for i, payoffs in enumerate(game._payoffs):
        entries = (
            cell(formula(a), "right", *[Role.PIVOT] * ((i, j) in boxed))
            for j, a in enumerate(payoffs)
        )
        name = cell(formula(Name(f"σ{i + 1}")), "left")
        rows.append((name, *entries, *(cells[i] for _, cells in right)))
    rows += [(name, *cells, *[Cell()] * len(right)) for name, cells in below]
    rules = frozenset({0, m} if below else {0}), frozenset({0, n} if right else {0})
    return Grid(tuple(rows), "table", *rules)


def _envelope(game: Game, say: Phrasebook, is_first: bool) -> Picture:
    """The payoff against each reply, as the player's first strategy goes from never to always."""
    replies = zip(*game._payoffs, strict=True) if is_first else game._payoffs
    lines = [(never, always) for always, never in replies]
    player, share, reply = ("first", "x1", "τ") if is_first else ("second", "y1", "σ")
    strategy = game.row_strategy if is_first else game.column_strategy
    return games.envelope(
        [(f"{reply}{k}", line) for k, line in enumerate(lines, 1)],
        envelope(lines, lower=is_first),
        (Fraction(strategy[0]), Fraction(game.value)),
        lower=is_first,
        share=share,
        payoff=say.plain("games.picture.payoff"),
        caption=say.plain(f"games.picture.{player}"),
    )


def _bars(game: Game, say: Phrasebook) -> Picture:
    players = [
        (say.plain("games.picture.player", count=k), letter, game.steps[k].strategy)
        for k, letter in enumerate("στ", 1)
    ]
    return games.strategies(players, say.plain("games.picture.strategies"))
