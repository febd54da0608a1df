"""The short cut for plain statements changes nothing that a user can see."""

import random
import warnings

import pytest

from simplexlab.formats.industry import lp_reader, lp_statements
from simplexlab.model.errors import SimplexLabError

NAMES = ["x", "y", "z1", "e2", "n", "in", "a.b", "v[1,2]", "w(3)", "é", "free"]
NUMBERS = ["0", "1", "2", "3.5", ".25", "7.", "1e-05", "2E+3", "0.10000000000000001"]
LIMITS = [*NUMBERS, "-0", "-4", "+6"]
ODD = [
    *"+-<>=:*^[]/,;.\\\n\t\r\xa0\x1c",
    *["", "\n\n", "->", "=<", "==", "inf", "-inf", "+Infinity", "NaN", "1e20", "1e25", "-1e30"],
    *["1e999", "1e99999999999", "1d3", "x/2", "x", "new", "3", "r0:", "r1 :", "FREE", "End", "st"],
]


def random_file(rng):
    def total(names):
        terms = [
            rng.choice(
                ["+ ", "- ", *(f"{s}{rng.choice(NUMBERS)} " for s in ("+ ", "- ", "+", "-"))]
            )
            + name
            + rng.choice([" ", " ", "\n  "])
            for name in names
        ]
        return "".join(terms).removeprefix("+ ")

    def relation():
        return f"{rng.choice(['<=', '>=', '=', '<', '=>'])} {rng.choice(LIMITS)}"

    lines = [rng.choice(["Minimize", "max"]), rng.choice([" ", " cost: "]) + total(NAMES), "st"]
    for row in range(4):
        label = rng.choice([" ", f" r{row}: ", f"r{row}:\n"])
        lines.append(label + total(rng.sample(NAMES, rng.randint(1, 4))) + relation())
    lines.append("Bounds")
    for name in rng.choices(NAMES[:-1], k=4):
        both = f"{rng.choice([*LIMITS, '-inf'])} <= {name} <= {rng.choice([*LIMITS, '+inf'])}"
        lines.append(" " + rng.choice([both, f"{name} free", f"{name} {relation()}"]))
    return "\n".join([*lines, "General", " x", "End"])


def mutated(text, rng):
    for _ in range(rng.randint(1, 2)):
        if rng.random() < 0.5:
            place = rng.randrange(len(text))
            text = text[:place] + rng.choice(ODD) + text[place + rng.randint(0, 2) :]
        else:
            words = text.split(" ")
            place = rng.randrange(len(words))
            words[place : place + rng.randint(0, 1)] = [rng.choice(ODD)]
            text = " ".join(words)
    return text


def outcome(text):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        try:
            model = lp_reader.read_lp(text)
            result = model, model.variables, model.rows, model.objective_name
        except SimplexLabError as error:
            result = type(error), str(error)
    return result, [str(warning.message) for warning in heard]


@pytest.mark.parametrize("seed", range(4))
def test_the_quick_and_the_careful_path_agree(seed, monkeypatch):
    rng = random.Random(seed)
    valid = [random_file(rng) for _ in range(60)]
    texts = valid + [mutated(text, rng) for text in valid for _ in range(12)]
    quick = [outcome(text) for text in texts]
    monkeypatch.setattr(lp_reader, "_plain_part", lambda _, kind, text, start, end: start)
    for text, expected in zip(texts, quick, strict=True):
        assert outcome(text) == expected, text


def test_plain_files_take_the_quick_path(monkeypatch):
    for careful in "_objective", "_row", "_bound":
        monkeypatch.delattr(lp_statements.Statements, careful)
    rng = random.Random(0)
    for _ in range(60):
        result, _ = outcome(random_file(rng))
        assert result[1] == tuple(NAMES)
