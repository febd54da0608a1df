"""Whether every square submatrix has the determinant 0, 1 or −1 (Burkard, chapter 20)."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import comb, prod
from typing import Any, NamedTuple

from simplexlab.model import limits
from simplexlab.model.errors import LimitError
from simplexlab.model.numbers import rational
from simplexlab.topics import inputs
from simplexlab.topics.inputs import Matrix
from simplexlab.topics.trace import TopicResult


class Submatrix(NamedTuple):
    """Rows and columns count from 0."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    determinant: Fraction


@dataclass(frozen=True, slots=True)
class Search:
    """A look at the `count` submatrices of one order. Those of order 1 are the entries."""

    order: int
    count: int
    failure: Submatrix | None = None


@dataclass(frozen=True, slots=True)
class Placement:
    """A row goes to class 0 or 1: freely, or as the `column` that it shares with `other` asks."""

    row: int
    side: int
    column: int | None = None
    other: int | None = None


@dataclass(frozen=True, slots=True)
class Conflict:
    """The two rows of `column` have their classes already, and break its condition."""

    column: int
    rows: tuple[int, int]
    failure: Submatrix


Step = Search | Placement | Conflict


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Unimodularity(TopicResult):
    """True if the matrix is totally unimodular. Rows and columns count from 0 here.

    `partition` holds Heller and Tompkins's two classes of rows, or of columns if `transposed`.
    `submatrix` has the `rows`, `columns` and `determinant` of one that fails. `objective` is the
    size of that determinant, and otherwise the largest there is: 1, or 0 for a matrix of zeros.

    >>> totally_unimodular([[1, 1], [1, -1]]).submatrix.rows
    (0, 1)
    """

    _matrix: Matrix
    transposed: bool = False
    partition: tuple[tuple[int, ...], tuple[int, ...]] | None = None
    submatrix: Submatrix | None = None

    def __bool__(self) -> bool:
        return self.submatrix is None

    def __repr__(self) -> str:
        return f"<Unimodularity: {'' if self else 'not '}totally unimodular>"


def totally_unimodular(A: Any) -> Unimodularity:
    """Decide it by the theorem of Heller and Tompkins where that applies, else by search.

    >>> result = totally_unimodular([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    >>> bool(result), result.objective
    (False, 2)
    >>> totally_unimodular([[1, 1, 0], [0, 0, 1], [1, 0, 1]]).partition
    ((0, 1), (2,))
    """
    matrix = inputs.matrix(A, "A", most=limits.UNIMODULAR_SIZE)
    entries, transposed = _entries(matrix), False
    steps: list[Step] = [entries]
    if not entries.failure:
        if crowded_row(transpose(matrix)) is None:
            steps += _heller_tompkins(matrix)
        elif transposed := crowded_row(matrix) is None:  # Lemma 20.1
            steps += _heller_tompkins(transpose(matrix))
        else:
            steps += _search(matrix)
    end = steps[-1]
    failure = None if isinstance(end, Placement) else end.failure
    if failure and transposed:
        failure = Submatrix(failure.columns, failure.rows, failure.determinant)
    largest = failure.determinant if failure else Fraction(any(map(any, matrix)))
    return Unimodularity(
        steps=tuple(steps),
        objective=rational(abs(largest)),
        _matrix=matrix,
        transposed=transposed,
        partition=classes(steps) if isinstance(end, Placement) else None,
        submatrix=failure,
    )


def transpose(matrix: Matrix) -> Matrix:
    return tuple(zip(*matrix, strict=True))


def crowded_row(matrix: Matrix) -> int | None:
    """The first row with more than two entries that are not 0."""
    return next((i for i, row in enumerate(matrix) if sum(map(bool, row)) > 2), None)


def classes(steps: Iterable[Step]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The rows that these steps have put in each class."""
    side = dict(sorted((step.row, step.side) for step in steps if isinstance(step, Placement)))
    return tuple(i for i in side if not side[i]), tuple(i for i in side if side[i])


def _entries(matrix: Matrix) -> Search:
    wrong = (
        Submatrix((i,), (j,), entry)
        for i, row in enumerate(matrix)
        for j, entry in enumerate(row)
        if entry not in (0, 1, -1)
    )
    return Search(1, len(matrix) * len(matrix[0]), next(wrong, None))


def _heller_tompkins(matrix: Matrix) -> Iterator[Placement | Conflict]:
    """Satz 20.4: equal signs in a column part its two rows, and unequal signs join them."""
    rows_of = [[i for i, entry in enumerate(column) if entry] for column in transpose(matrix)]
    placed: dict[int, Placement] = {}
    for first in range(len(matrix)):
        if first in placed:
            continue
        placed[first] = Placement(first, 0)
        yield placed[first]
        queue = [first]
        for i in queue:
            for j, k in ((j, k) for j, rows in enumerate(rows_of) if i in rows for k in rows):
                side = placed[i].side ^ (k != i and matrix[i][j] == matrix[k][j])
                if k not in placed:
                    placed[k] = Placement(k, side, j, i)
                    yield placed[k]
                    queue.append(k)
                elif placed[k].side != side:
                    yield Conflict(j, (i, k), _cycle(matrix, placed, j, (i, k)))
                    return


def _cycle(
    matrix: Matrix, placed: dict[int, Placement], column: int, ends: tuple[int, int]
) -> Submatrix:
    """The columns that forced the two rows' classes close a cycle, whose determinant is ±2."""
    links: set[Placement] = set()
    for row in ends:
        step = placed[row]
        while step.other is not None:
            links ^= {step}  # what the two chains share is no part of the cycle
            step = placed[step.other]
    unused = {column, *(link.column for link in links if link.column is not None)}
    # Of the determinant's terms only the two ways round the cycle are not 0, and they are equal.
    row, term = ends[0], {}
    while unused:
        term[row] = j = next(j for j in unused if matrix[row][j])
        unused.remove(j)
        row = next(i for i, entries in enumerate(matrix) if entries[j] and i != row)
    rows = sorted(term)
    inversions = sum(term[i] > term[k] for i, k in combinations(rows, 2))
    determinant = Fraction(2 * (-1) ** inversions * prod(matrix[i][j] for i, j in term.items()))
    return Submatrix(tuple(rows), tuple(sorted(term.values())), determinant)


def _search(matrix: Matrix) -> Iterator[Search]:
    """Order by order, each determinant expanded along its last row. Sets are bit masks."""
    m, n = len(matrix), len(matrix[0])
    nonzeros = [[(j, int(a)) for j, a in enumerate(row) if a] for row in matrix]
    minors = {(1 << i, 1 << j): a for i in range(m) for j, a in nonzeros[i]}
    total = m * n
    for order in range(2, min(m, n) + 1):
        count = comb(m, order) * comb(n, order)
        if (total := total + count) > limits.UNIMODULAR_SUBMATRICES:
            raise LimitError(
                f"The theorem of Heller and Tompkins does not apply to this {m} × {n} matrix. No "
                f"submatrix of an order below {order} fails, and going on would pass the limit of "
                f"{limits.UNIMODULAR_SUBMATRICES:,} submatrices. Leave out the rows and columns "
                "that repeat others or have only one nonzero entry: that keeps the answer."
            )
        larger = Counter[tuple[int, int]]()
        for (rows, columns), minor in minors.items():
            for i in range(rows.bit_length(), m):
                for j, a in nonzeros[i]:
                    if not columns >> j & 1:
                        sign = -1 if (columns >> j).bit_count() % 2 else 1
                        larger[rows | 1 << i, columns | 1 << j] += sign * a * minor
        minors = {key: minor for key, minor in larger.items() if minor}
        if worst := min((key for key in minors if abs(minors[key]) > 1), default=None):
            found = Submatrix(_members(worst[0]), _members(worst[1]), Fraction(minors[worst]))
            yield Search(order, count, found)
            return
        yield Search(order, count)


def _members(mask: int) -> tuple[int, ...]:
    return tuple(k for k in range(mask.bit_length()) if mask >> k & 1)
