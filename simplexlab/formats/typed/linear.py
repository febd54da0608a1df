"""The arithmetic of linear expressions, which knows the place of whatever is not linear."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction

from simplexlab.formats.typed.diagnostics import Fault, Span, brief
from simplexlab.formats.typed.numerals import too_long
from simplexlab.formats.typed.tokens import Token
from simplexlab.model import limits
from simplexlab.model.numbers import ONE, ZERO, is_too_long

_OPENINGS = ("subject to", "such that")


@dataclass(slots=True)
class Linear:
    """A sum of terms and a constant. A variable stays in `terms` even if its factor is 0."""

    start: int
    end: int
    terms: dict[str, Fraction] = field(default_factory=dict)
    constant: Fraction = ZERO
    infinite: int = 0  # the sign of an infinite limit
    form: str = ""  # NAME, NUMBER, FRAC, OPEN, DOTS or ALL if it is just that

    @property
    def span(self) -> Span:
        return self.start, self.end


def checked(number: Fraction, span: Span) -> Fraction:
    """The number, unless it is past the limit on digits."""
    if is_too_long(number):
        raise too_long(span)
    return number


def finite(part: Linear) -> Linear:
    """The part, unless it is something that arithmetic cannot use."""
    if part.infinite:
        raise Fault("{} can only be a limit", part.span, "Use it as in -inf <= x <= 4.")
    if part.form in ("DOTS", "ALL"):
        raise Fault("{} cannot stand in a sum", part.span, "Write out every term.")
    return part


def add(parts: Sequence[Token | Linear]) -> Linear:
    """Add up terms, each with the signs that stand before it."""
    total = Linear(parts[0].start, parts[-1].end)
    sign = 1
    for part in parts:
        if isinstance(part, Token):
            sign = -sign if part.text == "-" else sign
        elif part.infinite and len(parts) == 2:
            total.infinite = sign * part.infinite
        else:
            for name, factor in finite(part).terms.items():
                signed = factor if sign > 0 else -factor
                known = total.terms.get(name)
                total.terms[name] = signed if known is None else checked(known + signed, part.span)
            if part.constant:
                total.constant = checked(total.constant + sign * part.constant, part.span)
            sign = 1
    return total


def multiply(parts: Sequence[Token | Linear]) -> Linear:
    """Multiply and divide from left to right, so that 1/2x is half of x."""
    start, end = parts[0].start, parts[-1].end
    scale = ONE
    variable: Linear | None = None
    divides = False
    for k, part in enumerate(parts):
        if isinstance(part, Token):
            divides |= part.type == "OVER"
            scale = -scale if part.text == "-" else scale
            continue
        span = start, part.end
        if k and isinstance(before := parts[k - 1], Linear):
            _check_neighbours(before, part)
        if not finite(part).terms:
            if divides and not part.constant:
                raise Fault("{} divides by zero", span, "Check the denominator.")
            scale = checked(scale / part.constant if divides else scale * part.constant, span)
        elif divides:
            raise Fault("{} is not linear", span, "Multiply the row by the denominator.")
        elif variable is not None:
            raise _product(variable, part, span, may_be_list=len(parts) == 2)
        else:
            variable = part
        divides = False
    if variable is None:
        return Linear(start, end, constant=scale)
    terms = {name: checked(scale * f, (start, end)) for name, f in variable.terms.items()}
    return Linear(start, end, terms, checked(scale * variable.constant, (start, end)))


def _product(left: Linear, right: Linear, span: Span, may_be_list: bool) -> Fault:
    way_out = "A term may hold one variable."
    if left.form == right.form == "NAME":
        first, second = (brief(next(iter(part.terms))) for part in (left, right))
        if get_close_matches(f"{first} {second}".lower(), _OPENINGS, cutoff=0.8):
            return Fault("{} is not understood", span, "Did you mean subject to?")
        way_out += f" Did you mean {first} + {second}?"
        if may_be_list:
            way_out += f" In a list of variables, write {first}, {second}."
        if len(first) > 2 or len(second) > 2:
            way_out += " Put a name with spaces in quotes, and start a remark with #."
    return Fault("{} is not linear", span, way_out)


def _check_neighbours(left: Linear, right: Linear) -> None:
    """Refuse factors that stand side by side but may not be meant as a product."""
    span = left.start, right.end
    if right.terms:
        return
    if left.form == "NUMBER" and right.form == "FRAC":
        raise Fault("{} could be a mixed number or a product", span, "Write one fraction, as 5/2.")
    if left.form == "NAME":
        way_out = "Put +, -, *, <=, >= or = between them. An index follows its letter, as in x1."
        raise Fault("something is missing in {}", span, way_out)
    if right.form == "NUMBER":
        way_out = (
            "Put an operator between them, or a comma between two rows. Write a number without "
            "spaces (1500, 5/2), and number the rows in order."
        )
        raise Fault("something is missing in {}", span, way_out)


def power(base: Linear, exponent: Linear) -> Linear:
    """A whole power of a number."""
    span = base.start, exponent.end
    if finite(base).terms or finite(exponent).terms:
        raise Fault("{} is not linear", span, "A variable may only be multiplied by a number.")
    if exponent.constant.denominator != 1:
        raise Fault("{} has an exponent that is not whole", span, "Write the number as a decimal.")
    if not base.constant and exponent.constant < 0:
        raise Fault("{} divides by zero", span, "Check the exponent.")
    bits = max(abs(base.constant.numerator), base.constant.denominator).bit_length()
    if bits * abs(exponent.constant) > 8 * limits.NUMBER_DIGITS:
        raise too_long(span)
    value = checked(base.constant ** int(exponent.constant), span)
    return Linear(*span, constant=value, form="NUMBER")
