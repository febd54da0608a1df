"""Signs that a text which reads well does not say what its author meant."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from simplexlab.formats.conventions import Condition
from simplexlab.formats.typed.diagnostics import Fault, brief
from simplexlab.formats.typed.statements import Statement
from simplexlab.formats.typed.tokens import OR, Token, span_of

_LONGEST_PRODUCT = 12  # characters of a name that may be two names run together
_PLURALS = ("s", "es", "e", "n", "en")  # chair and chairs, Tisch and Tische
_WORD_END = re.compile(r"[^\W\d_]{3}$")
_AS_LATIN = str.maketrans(
    "аеорсухіјѕАВЕКМНОРСТХУІЈЅ" + "οχνΑΒΕΖΗΙΚΜΝΟΡΤΥΧ" + "ı",  # Cyrillic, Greek, Turkish
    "aeopcyxijsABEKMHOPCTXYIJS" + "oxvABEZHIKMNOPTYX" + "i",
)
_AS_DIGITS = str.maketrans("lIOo", "1100")


@dataclass(frozen=True, slots=True)
class Placed:
    """A condition, and the statement that it comes from."""

    condition: Condition
    statement: Statement
    mark: Token | None = None  # makes the variable an integer


def find_doubts(
    objective: Sequence[Token],
    declared: Sequence[Token],
    placed: Sequence[Placed],
    bounds: Sequence[Condition],
) -> Iterator[Fault]:
    """Every doubt about the variables and their signs."""
    variables = {token.text for token in (*objective, *declared) if token.type == "NAME"}
    statements = list({id(item.statement): item.statement for item in placed}.values())
    is_bound = set(map(id, bounds))
    rows = [item for item in placed if id(item.condition) not in is_bound]
    used = variables | {name for item in rows for name in item.condition.terms}
    variables = used | {bound.variable for bound in bounds}
    only_marks = {id(p.condition) for p in placed if p.mark and p.mark.type == "INTEGER"}
    bounded = {bound.variable for bound in bounds if id(bound) not in only_marks}
    uses: dict[str, list[tuple[Sequence[Token], int]]] = defaultdict(list)
    for tokens in (objective, declared, *(statement.tokens for statement in statements)):
        for k, token in enumerate(tokens):
            if token.type == "NAME" and token.text in variables:
                uses[token.text].append((tokens, k))
    first = {name: places[0][0][places[0][1]] for name, places in uses.items()}

    for name, (message, way_out) in lookalikes(first).items():
        if not first[name].quoted:
            yield Fault(message, first[name].span, way_out)
    for name, places in uses.items():
        if name not in bounded:
            yield from _false_variable(name, places)
    yield from _unused(placed, used)
    yield from _free_and_signed(placed)
    yield from _default_in_the_way(objective, rows, bounded)
    if any(bound.lower == 0 and not bound.declared for bound in bounds):
        signed = bounded | {item.condition.variable for item in rows if _implies_sign(item)}
        if unsigned := [name for name in first if name not in signed]:
            yield _lacks_sign(unsigned, first[unsigned[0]])


def lookalikes(names: Collection[str]) -> dict[str, tuple[str, str]]:
    """The names that may be slips for others, each with the doubt and the way out."""
    found = {}
    spelling: dict[str, str] = {}
    looks: dict[str, str] = {}
    for name in names:
        if (twin := looks.setdefault(_look(name), name)) != name:
            found[name] = _beside(twin, _difference(name, twin))
        other = spelling.setdefault(name.lower().replace("_", ""), name)
        if other != name:
            found[name] = _beside(other)
        for ending in _PLURALS:
            single = name.removesuffix(ending)
            if single != name and single in names and _WORD_END.search(single):
                found[name] = _beside(single)
        for cut in range(1, len(name) if len(name) <= _LONGEST_PRODUCT else 0):
            if name[:cut] in names and name[cut:] in names:
                found[name] = (
                    f"{{}} is read as one variable, not as {name[:cut]} times {name[cut:]}",
                    "A product of variables is not linear. If it is a name, put it in quotes.",
                )
    return found


def _beside(twin: str, difference: str = "") -> tuple[str, str]:
    return (
        f"{{}} and {brief(twin)} are read as two variables{difference}",
        "Spell them alike if they are one. If not, put the name in quotes.",
    )


def _look(name: str) -> str:
    """One spelling for all the names that look alike, such as x1, xl and Cyrillic х1."""
    latin = name.replace("_", "").translate(_AS_LATIN)
    return (latin[:1] + latin[1:].translate(_AS_DIGITS)).lower()


def _difference(name: str, twin: str) -> str:
    for pair in zip(name.replace("_", ""), twin.replace("_", ""), strict=False):
        if pair[0].lower() != pair[1].lower():
            ours, theirs = (unicodedata.name(letter, "?").lower() for letter in pair)
            return f" ({ours} against {theirs})"
    return ""


def _false_variable(name: str, places: list[tuple[Sequence[Token], int]]) -> Iterator[Fault]:
    """A name may be an exponent, or a unit or remark if it only ever ends a row."""
    tokens, k = places[0]
    following = [token.type for token in tokens[k + 1 : k + 4] if not token.spaced]
    is_exponent = re.fullmatch("E[0-9]+", name) or (name, following) == ("E", ["SIGN", "NUMBER"])
    if is_exponent and all(k and not t[k].spaced and t[k - 1].type == "NUMBER" for t, k in places):
        if len(places) == 1 or all(_ends_row(*place) for place in places):
            way_out = "An exponent needs a lower-case e, as in 1e5."
            yield Fault("{} is read as a variable", tokens[k].span, way_out)
    elif name.lower() in OR and all(k == 0 and not t[k].quoted for t, k in places):
        way_out = "All rows must hold together, so solve one model for each alternative."
        yield Fault("{} is read as a variable", tokens[k].span, way_out)
    elif all(_ends_row(*place) for place in places):
        way_out = "If it is a unit or a remark, leave it out or put # before it."
        yield Fault("{} is read as a variable", tokens[k].span, way_out)


def _ends_row(tokens: Sequence[Token], k: int) -> bool:
    """Whether the name at k stands as in `<= 40 hours` or `<= 40 - hours`."""
    if k != len(tokens) - 1:
        return False
    before = [token.type for token in tokens[-4:-1]]
    is_dashed = before == ["RELATION", "NUMBER", "SIGN"] and tokens[k - 1].text == "-"
    is_word = len(tokens[k].text) > 3 and tokens[k].text.isalpha()
    return before[-2:] == ["RELATION", "NUMBER"] or (is_dashed and is_word)


def _unused(placed: Sequence[Placed], used: set[str]) -> Iterator[Fault]:
    for item in placed:
        if (name := item.condition.variable) not in used:
            yield Fault(
                f"{brief(name)} is in neither the objective nor a row",
                span_of(item.statement.tokens),
                f"Check its spelling. To keep it, add 0 {brief(name)} to the objective.",
            )


def _free_and_signed(placed: Sequence[Placed]) -> Iterator[Fault]:
    bounds = [item for item in placed if item.condition.is_always_a_bound]
    signed = {item.condition.variable for item in bounds if item.condition.lower == 0}
    for item in bounds:
        tokens = item.statement.tokens
        if item.condition.variable in signed and "FREE" in (tokens[0].type, tokens[-1].type):
            name = brief(item.condition.variable)
            message = f"{name} is called free, but also has the lower bound 0, which holds"
            yield Fault(message, span_of(tokens), "Remove one of the two.")


def _default_in_the_way(
    objective: Sequence[Token], rows: Sequence[Placed], bounded: set[str]
) -> Iterator[Fault]:
    """Rows that suggest a negative value for a variable that is >= 0 only by default."""
    for item in rows:
        row, tokens = item.condition, item.statement.tokens
        name = row.variable
        if name in bounded or tokens[0].type == "SIGN":
            continue
        is_negative = (row.lower is not None and row.lower < 0) or (
            row.upper is not None and row.upper <= 0
        )
        is_alone = list(row.terms.values()) == [1] and not row.lower == row.upper == 0
        is_objective = len(objective) == 1 and objective[0].text == tokens[0].text == name
        if (is_alone and is_negative) or (is_objective and tokens[1].text == "="):
            yield Fault(
                f"this is a row, so {brief(name)} >= 0 still holds",
                span_of(tokens),
                f"Add `{brief(name)} free` if it may be negative, or `{brief(name)} >= 0` if not.",
            )


def _implies_sign(item: Placed) -> bool:
    row = item.condition
    return list(row.terms.values()) == [1] and row.lower is not None and row.lower >= 0


def _lacks_sign(names: list[str], place: Token) -> Fault:
    listed = brief(", ".join(names))
    verb = "has no sign condition, and is" if len(names) == 1 else "have no sign condition, and are"
    way_out = f"Add `{listed} >= 0` or `{listed} free`."
    return Fault(f"{listed} {verb} read as >= 0", place.span, way_out)
