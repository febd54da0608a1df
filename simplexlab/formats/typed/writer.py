"""Write a model as a textbook prints it, in text that reads back as the same model."""

import json
from collections.abc import Callable, Collection, Mapping, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction

from simplexlab.formats.conventions import variable_order
from simplexlab.model import limits
from simplexlab.model.changes import is_range
from simplexlab.model.model import Column, Constraint, Model
from simplexlab.model.numbers import ONE, ZERO, spell

_WIDTH = 100  # past it, the terms are not set in columns, and long lines are folded
_MARGIN = " " * 5

Spelling = Callable[[Fraction], str]


def write(model: Model) -> str:
    """The model as aligned text, which `parse` turns into an equal model.

    >>> import simplexlab as sl
    >>> print(write(sl.parse("max 3x + 5y s.t. x <= 4, 2y <= 12, 3x + 2y <= 18")))
    max  3 x + 5 y
    s.t.   x       <=  4
               2 y <= 12
         3 x + 2 y <= 18
         x, y >= 0
    """
    names = _variable_names(model.variables)
    show = _number_style(model)
    rows = [row.terms or {model.variables[0]: ZERO} for row in model.constraints]
    costs = {column.name: column.cost for column in model.columns if column.cost}
    mentions = [*costs, *(name for terms in rows for name in terms)]
    if tuple(variable_order(mentions)) != model.variables:
        costs = {column.name: column.cost for column in model.columns}

    is_named = any(name != f"c{i}" for i, name in enumerate(model.rows, start=1))
    labels = [_objective_label(model, costs, names)]
    labels += [
        _label(name, terms, names) if is_named else ""
        for name, terms in zip(model.rows, rows, strict=True)
    ]
    lowers = ["", *(_lower_end(row, show) for row in model.constraints)]
    sums = [_terms(costs, names, show)]
    sums += [
        _terms(terms, names, show, _reads_as_bound(row) and not is_named)
        for terms, row in zip(rows, model.constraints, strict=True)
    ]
    ends = [_upper_end(row, show) for row in model.constraints]
    width = max((len(limit) for _, limit in ends), default=0)
    tails = [_constant(model.constant, bool(costs), show)]
    tails += [f"{relation:>2} {limit:>{width}}" for relation, limit in ends]

    lines = _lay_out(_heads(labels, lowers), sums, tails, model.variables)
    marked = [column for column in model.columns if column.name in model.integers]
    binary = {column.name for column in marked if (column.lower, column.upper) == (ZERO, ONE)}
    lines += _bounds([c for c in model.columns if c.name not in binary], names, show)
    lines += _said_of([names[c.name] for c in marked if c.name not in binary], "integer")
    lines += _said_of([names[c.name] for c in marked if c.name in binary], "binary")
    lines[0] = f"{model.sense}  {lines[0][len(_MARGIN) :]}"
    if lines[1].startswith(_MARGIN):
        lines[1] = f"s.t. {lines[1][len(_MARGIN) :]}"
    if tuple(variable_order(model.variables)) != model.variables:
        lines.append(_fold("variables ", _listed(list(names.values()))))
    return "\n".join(line.rstrip() for line in lines)


def _variable_names(variables: Sequence[str]) -> dict[str, str]:
    from simplexlab.formats.typed.doubts import lookalikes

    # Which of two lookalikes the reader meets second depends on the rows, so quote both.
    doubtful = {*lookalikes(dict.fromkeys(variables)), *lookalikes(dict.fromkeys(variables[::-1]))}
    return {name: _quoted(name) if name in doubtful else _name(name) for name in variables}


def _name(name: str) -> str:
    from simplexlab.formats.typed.tokens import is_plain_name

    return name if is_plain_name(name) else _quoted(name)


def _quoted(name: str) -> str:
    escaped = (json.dumps(c, ensure_ascii=not c.isprintable())[1:-1] for c in name)
    return f'"{"".join(escaped)}"'


def _number_style(model: Model) -> Spelling:
    """Decimals for a model whose numbers were likely typed so, and otherwise fractions."""
    numbers = {model.constant}
    for column in model.columns:
        numbers |= {column.cost, column.lower or ZERO, column.upper or ZERO}
    for row in model.constraints:
        numbers |= {*row.terms.values(), row.lower or ZERO, row.upper or ZERO}
    broken = [number for number in numbers if number.denominator > 1]
    if any(pow(10, limits.NUMBER_DIGITS - 1, number.denominator) for number in broken):
        return spell
    saved = sum(len(spell(number)) - len(_decimal(number)) for number in broken)
    has_tenths = any(number.denominator % 5 == 0 for number in broken)
    return _decimal if has_tenths and saved >= 0 else spell


def _decimal(number: Fraction) -> str:
    with localcontext(prec=2 * limits.NUMBER_DIGITS):
        return f"{Decimal(number.numerator) / number.denominator:f}"


def _label(name: str, terms: Collection[str], variables: Collection[str]) -> str:
    # Without quotes, `x: y = 2` could be a ratio.
    return f"{_quoted(name) if name in variables and name not in terms else _name(name)}:"


def _objective_label(model: Model, costs: Collection[str], variables: Collection[str]) -> str:
    name = model.objective_name
    if name is None:
        return ""
    return _label(name, costs, variables) if name in variables else f"{_name(name)} ="


def _constant(constant: Fraction, follows_terms: bool, show: Spelling) -> str:
    if not follows_terms:
        return show(constant)
    return f"{'-' if constant < 0 else '+'} {show(abs(constant))}" if constant else ""


def _reads_as_bound(row: Constraint) -> bool:
    limit = row.upper if row.lower is None else row.lower
    if list(row.terms.values()) != [ONE] or row.is_equation:
        return False
    return is_range(row) or limit is None or limit <= 0


def _lower_end(row: Constraint, show: Spelling) -> str:
    return f"{show(row.lower)} <=" if row.lower is not None and is_range(row) else ""


def _upper_end(row: Constraint, show: Spelling) -> tuple[str, str]:
    if row.upper is not None:
        return "=" if row.is_equation else "<=", show(row.upper)
    return ("<=", "inf") if row.lower is None else (">=", show(row.lower))


Terms = dict[str, tuple[str, str]]
"""For each variable of a sum, the operator before its term, and the term."""


def _terms(
    factors: Mapping[str, Fraction], names: Mapping[str, str], show: Spelling, ones: bool = False
) -> Terms:
    terms: Terms = {}
    for name, factor in factors.items():
        shown = "" if abs(factor) == 1 and not ones else f"{show(abs(factor))} "
        if terms:
            terms[name] = "-" if factor < 0 else "+", shown + names[name]
        else:
            terms[name] = "", "-" * (factor < 0) + shown + names[name]
    return terms


def _heads(labels: Sequence[str], lowers: Sequence[str]) -> list[str]:
    """What stands before each sum, all of one width."""
    label_width = max(map(len, labels[1:]), default=0)
    lower_width = max(map(len, lowers))
    width = max(len(labels[0]), label_width + lower_width + bool(label_width and lower_width))
    heads = [labels[0].rjust(width)]
    heads += [
        label + lower.rjust(width - len(label))
        for label, lower in zip(labels[1:], lowers[1:], strict=True)
    ]
    return [f"{_MARGIN}{head} " if head else _MARGIN for head in heads]


def _lay_out(
    heads: Sequence[str], sums: Sequence[Terms], tails: Sequence[str], variables: Sequence[str]
) -> list[str]:
    widest: dict[str, int] = {}
    for terms in sums:
        for name, (_, term) in terms.items():
            widest[name] = max(widest.get(name, 0), len(term))
    widths = {name: widest[name] for name in variables if name in widest}
    width = len(heads[0]) + sum(widths.values()) + 3 * len(widths) + max(map(len, tails))
    lines = []
    for head, terms, tail in zip(heads, sums, tails, strict=True):
        if width > _WIDTH or not terms:
            pieces = [piece for term in terms.values() for piece in term if piece]
            lines.append(_fold(head, _before_operators([*pieces, *tail.split()])))
        else:
            cells = [(*terms.get(name, ("", "")), size) for name, size in widths.items()]
            row = " ".join(f"{sign:1} {term:>{size}}" for sign, term, size in cells)[2:]
            lines.append(f"{head}{row if tail[:1] not in '+-' else row.rstrip()} {tail}")
    return lines


def _before_operators(pieces: Sequence[str]) -> list[str]:
    """Join each term to the operator after it: a line that ends in one is sure to be continued."""
    return [" ".join(pieces[k : k + 2]) for k in range(0, len(pieces), 2)]


def _listed(names: Sequence[str]) -> list[str]:
    return [f"{name}," for name in names[:-1]] + [names[-1]]


def _fold(head: str, pieces: Sequence[str]) -> str:
    lines = [head + pieces[0]]
    for piece in pieces[1:]:
        if len(lines[-1]) + len(piece) < _WIDTH:
            lines[-1] += f" {piece}"
        else:
            lines.append(f"{_MARGIN}    {piece}")
    return "\n".join(lines)


def _said_of(names: Sequence[str], words: str) -> list[str]:
    return [_fold(_MARGIN, _listed([*names[:-1], f"{names[-1]} {words}"]))] if names else []


def _bounds(columns: Sequence[Column], names: Mapping[str, str], show: Spelling) -> list[str]:
    signs: dict[str, list[str]] = {">= 0": [], "<= 0": [], "free": []}
    limited = []
    needs_heading = False
    for column in columns:
        name, lower, upper = names[column.name], column.lower, column.upper
        if not lower and not upper and (lower is None or upper is None):
            signs[">= 0" if lower == 0 else "<= 0" if upper == 0 else "free"].append(name)
        elif upper is None:
            limited.append(f"{name} >= {show(lower or ZERO)}")
            needs_heading |= (lower or ZERO) > 0
        elif lower == upper:
            limited.append(f"{name} = {show(upper)}")
            needs_heading = True
        else:
            start = "-inf <" if lower is None else f"{show(lower)} <="
            limited.append(f"{start} {name} <= {show(upper)}")
    lines = [line for sign, group in signs.items() for line in _said_of(group, sign)]
    return lines + ["bounds"] * needs_heading + [_MARGIN + line for line in limited]
