"""What the methods share that approach an optimum in decimals, and round to it at the end."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any, Self

from simplexlab.model import limits
from simplexlab.model.certificates import Numbers, reduced_costs
from simplexlab.model.errors import LimitError, OptionError
from simplexlab.model.model import Model, check_is_model, objective_value
from simplexlab.model.numbers import rational, rationals
from simplexlab.model.result import Result, Status
from simplexlab.topics import inputs
from simplexlab.topics.trace import TopicResult

SPARE_DIGITS = 30
_KEPT = Context(17)
_FINEST = 30  # epsilon is at least 10 to the minus this


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Approach(TopicResult):
    """An exact answer to a linear program. The fields mean what they do in a `Result`."""

    model: Model
    values: Mapping[str, Any]
    duals: Mapping[str, Any]
    reduced_costs: Mapping[str, Any]
    ray: Mapping[str, Any] | None
    farkas: Mapping[str, Any] | None
    _answer: Result

    @classmethod
    def _of(cls, answer: Result, steps: Iterable[Any], **more: Any) -> Self:
        answer.verify()
        shared = {field.name: getattr(answer, field.name) for field in fields(Result)}
        return cls(steps=tuple(steps), _answer=answer, **shared, **more)

    def verify(self) -> bool:
        """Check the certificate against the model alone; return True or raise an error.

        >>> import simplexlab as sl
        >>> sl.topics.interior_point(sl.parse("max x s.t. x + y <= 1")).verify()
        True
        """
        return self._answer.verify()


def optimal(model: Model, point: Numbers, duals: Numbers) -> Result:
    return Result(
        model=model,
        status=Status.OPTIMAL,
        objective=rational(objective_value(model, point)),
        values=rationals(point),
        duals=rationals(duals),
        reduced_costs=rationals(reduced_costs(model, duals)),
    )


def unbounded(model: Model, point: Numbers, ray: Numbers) -> Result:
    return Result(model=model, status=Status.UNBOUNDED, values=rationals(point), ray=rationals(ray))


def infeasible(model: Model, farkas: Numbers) -> Result:
    return Result(model=model, status=Status.INFEASIBLE, farkas=rationals(farkas))


def check_size(model: Model, caller: str, most: int) -> None:
    """Refuse at once what is no model, or has far too many rows or variables."""
    check_is_model(model)
    within(caller, len(model.variables), most, "variables")
    within(caller, len(model.rows), most, "rows")


def within(caller: str, count: int, most: int, what: str) -> None:
    if count > most:
        raise LimitError(
            f"The model has {count:,} {what}, and {caller} takes {most} at most. Use sl.solve."
        )


def check_digits(model: Model, caller: str) -> None:
    """The steps, and the digits of each, grow with the length of the data."""
    named = [(c.name, (c.cost, c.lower, c.upper)) for c in model.columns]
    for name, numbers in (
        *named,
        *((row.name, (*row.terms.values(), row.lower, row.upper)) for row in model.constraints),
    ):
        if any(
            x and max(abs(x.numerator), x.denominator) >= 10**limits.APPROACH_DIGITS
            for x in numbers
        ):
            raise LimitError(
                f"A number of {name} has more than {limits.APPROACH_DIGITS} digits, which is the "
                f"limit of {caller}. Round or rescale it, or use sl.solve."
            )


def check_steps(count: int, caller: str) -> None:
    if count >= limits.APPROACH_STEPS:
        raise LimitError(
            f"{caller} has found no exact answer in {limits.APPROACH_STEPS:,} steps, which is the "
            "limit. Give a larger epsilon, shorten the model's numbers, or use sl.solve."
        )


def accuracy(epsilon: object) -> Fraction:
    found = inputs.number(epsilon, "epsilon")
    if not Fraction(1, 10**_FINEST) <= found <= 1:
        raise OptionError(f"epsilon must lie between 1e-{_FINEST} and 1, such as 1e-6.")
    return found


def precision(digits: int) -> Context:
    """Arithmetic of our own, whatever the user has set for `decimal`."""
    return Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX)


def decimal(number: Fraction | int) -> Decimal:
    """In the present precision."""
    return Decimal(number.numerator) / number.denominator


def kept(numbers: Iterable[Decimal]) -> tuple[Decimal, ...]:
    """As many digits as a trace keeps."""
    return tuple(map(_KEPT.plus, numbers))


def dot(first: Iterable[Any], second: Iterable[Any]) -> Any:
    return sum(a * b for a, b in zip(first, second, strict=True))
