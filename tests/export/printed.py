"""Documents that are hard to print, and ways to read a PDF back."""

import io
import random
import unicodedata
from fractions import Fraction
from functools import cache
from itertools import groupby, pairwise

import pdfplumber
import pypdfium2

import simplexlab as sl
from simplexlab.exact.dictionary import Dictionary
from simplexlab.explain.document import (
    Cell,
    Document,
    Figure,
    Grid,
    Heading,
    Math,
    Name,
    Number,
    PageBreak,
    Paragraph,
    Role,
    Sign,
    Word,
)
from simplexlab.explain.solution import solution, statement
from simplexlab.explain.style import Style
from simplexlab.plots import lettering
from simplexlab.plots.picture import Axis, Label, Picture, Window

MARGIN = 25 / 25.4 * 72
NAMES = (
    *(f"a{sign}b" for sign in "_%&#$<>\\{}^~\"'[]@*`|/"),
    *"_%&#$<\\{}^~\"'[]@*",
    *("Größe", "Äpfel", "ß", "αβγ", "λ", "a--b", "a,,b", "<<a>>", "!`a", "[1]x", "^^41", "//c"),
    *(r"\input{none}", r"\end{document}", '#panic("x")', '");panic("', "$]#x", "/*c", "=h", "1.x"),
)


def worked(model, style=None, **options):
    model = sl.example(model) if isinstance(model, str) else model
    return solution(sl.solve(model, **options), style or Style(), fold=False, plot=True)


def dense(rows, columns, seed=1):
    draw = random.Random(seed)
    matrix = [[draw.randint(1, 19) for _ in range(columns)] for _ in range(rows)]
    costs = [draw.randint(1, 30) for _ in range(columns)]
    limits = [draw.randint(50, 99) for _ in range(rows)]
    return sl.Model.from_arrays(costs, A_ub=matrix, b_ub=limits, sense="max")


def ends(document, first=8, last=8):
    return Document(document.blocks[:first] + document.blocks[-last:], document.language)


def endless():
    """A name, a word, a number and a sum, each longer than a line."""
    name, number = Name("Wm" * 70), Number(Fraction(7**250, 3**300))
    terms = [atom for k in range(60) for atom in (Sign("+"), Number(Fraction(k, 7)), Name(f"x{k}"))]
    texts = [
        (Math((name,)),),
        ("w" * 200 + "я" * 30,),
        (Math((number, name)),),
        (Math(tuple(terms[1:])),),
    ]
    cells = tuple(Cell(text) for text in texts)
    return Document(
        (
            *(Heading(texts[1], level) for level in (1, 2, 3)),
            *(Paragraph(("See ", *t), tone) for t in texts for tone in ("plain", "answer")),
            Paragraph(("A long warning. " * 400,), "warning"),
            Grid((cells, cells[::-1]), stub=2),
            Grid(((cells[0], cells[3]),), "equations"),
            Grid(((cells[2],),)),
            Grid(()),
        )
    )


HARD = {
    "plot": lambda: worked("burkard-4-2"),
    "german": lambda: worked("burkard-5-1", Style("condensed", "de", "full")),
    "big-m": lambda: worked(
        "burkard-8-1", Style("tableau", objective_form="cj-zj"), method="big-m"
    ),
    "bounds": lambda: worked("burkard-16-2", Style(language="de", decimals=2)),
    "cycle": lambda: worked("beale", Style("tableau"), rule="dantzig"),
    "solid": lambda: worked("pyramid", rule="perturbation"),
    "stigler": lambda: ends(worked("stigler")),
    "wide": lambda: ends(worked(dense(15, 40), Style("tableau")), 7, 6),
    "tall": lambda: ends(worked(dense(70, 3), Style("condensed"))),
    "endless": endless,
}


@cache
def hard(name):
    return HARD[name]()


def named(names):
    """Each name in five places, each time between the marks QQ and ZZ."""
    blocks = []
    for name in names:
        math = Math((Word("QQ"), Name(name), Word("ZZ")))
        label = Label((0.5, 0.5), ("QQ", lettering.Name(name), "ZZ"))
        bare = Cell((name,)), Cell((Math((Name(name, bar=True),)),), roles=frozenset({Role.PIVOT}))
        blocks += [
            Heading((f"QQ{name}ZZ",), 2),
            Paragraph((name, " QQ", name, "ZZ ", math)),
            Grid(((Cell((math,)), Cell()), bare)),
            Figure(Picture(Window((0, 1), (0, 1), (300, 20)), (label,), Axis(), title=name)),
        ]
    return Document(tuple(blocks))


def missing_names(pdf, names):
    text = "".join("".join(pages(pdf)).split())
    return [name for name in names if text.count(f"QQ{name}ZZ") != 5]


def pages(pdf):
    """The text of each page, with mathematical italics as plain letters."""
    texts = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return [unicodedata.normalize("NFKC", text) for text in texts]


def outside_margins(pdf):
    """The text beyond the margins, the page numbers apart. A last space may take 4 points."""
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        (width, height), text = page.get_size(), page.get_textpage()
        assert (round(width), round(height)) == (595, 842)
        boxes = [text.get_rect(k) for k in range(text.count_rects())]
        beyond = [
            text.get_text_bounded(left, bottom, right, top).strip()
            for left, bottom, right, top in boxes
            if min(left, width - right, bottom + 2, height - top) < MARGIN - 4
        ]
        if "".join(beyond) != str(number):
            found.append((number, beyond))
    return found


def tableaux(result, **style):
    """The run's full tableaux, a page each, and the rows of numbers that the trace has for them."""
    document = solution(result, Style("tableau", detail="brief", **style), fold=False, plot=False)
    blocks = document.blocks
    grids = [b for a, b in pairwise(blocks) if getattr(a, "level", 0) == 3]
    return Document(tuple(block for grid in grids for block in (grid, PageBreak())))


def traced_rows(result):
    """For each dictionary, its equations as rows of a full tableau."""
    found = []
    for table in result._tables:
        names = sorted((*table.basis, *table.nonbasis), key=table.frame.rank)
        rows = []
        for basic in table.basis:
            terms = {
                str(k): Fraction(str(v))
                for k, v in Dictionary(table)[basic].as_coefficients_dict().items()
            }
            rows.append(
                [1 if n == basic else -terms.get(n, 0) for n in names] + [terms.get("1", 0)]
            )
        found.append(rows)
    return found


def printed_rows(pdf):
    """For each page, the numbers between the rules of its tableau, read by their positions."""
    found = []
    with pdfplumber.open(io.BytesIO(pdf)) as opened:
        for page in opened.pages:
            rules = [line for line in page.lines if line["height"] < 1 and line["width"] > 100]
            top, bottom = sorted(rule["top"] for rule in rules)
            left, right = sorted({round(line["x0"]) for line in page.lines if line["width"] < 1})
            signs = [c for c in page.chars if top < _level(page, c) < bottom and c["x0"] > left]
            stubs = [c for c in page.chars if c["x0"] < left and c["size"] > 10]
            levels = [y for c in stubs if top < (y := _level(page, c)) < bottom]
            end = max(rule["x1"] for rule in rules)
            assert right < end
            found.append(
                [_numbers(page, [c for c in signs if c["x1"] < end], level) for level in levels]
            )
    return found


def _level(page, sign):
    return page.height - sign["matrix"][5]


def _numbers(page, signs, level):
    near = sorted((c for c in signs if abs(_level(page, c) - level) < 7), key=lambda c: c["x0"])
    cells = []
    for sign in near:
        if not cells or sign["x0"] - max(c["x1"] for c in cells[-1]) > 8:
            cells.append([])
        cells[-1].append(sign)

    def part(sign):
        return 1 if _level(page, sign) > level + 1 else 0

    spelled = (
        "/".join("".join(c["text"] for c in g) for _, g in groupby(sorted(cell, key=part), part))
        for cell in cells
    )
    return [Fraction(text.replace("−", "-").replace(",", ".")) for text in spelled]


def turned_label(angle):
    """A label at the centre of a picture, and so of the line."""
    label = Label((0.5, 0.5), ("HHHHHHHH",), angle=angle)
    return Document((Figure(Picture(Window((0, 1), (0, 1)), (label,))),))


def centre_of_label(pdf):
    with pdfplumber.open(io.BytesIO(pdf)) as opened:
        signs = [sign for sign in opened.pages[0].chars if sign["text"] == "H"]
    return [
        sum(sign[a] + sign[b] for sign in signs) / 2 / len(signs)
        for a, b in (("x0", "x1"), ("top", "bottom"))
    ]


def two_variants():
    variant = (Heading(("Title",), 1), PageBreak(), Heading(("Section",), 2))
    return Document((*variant, PageBreak(), *variant))


def problems():
    """The same problem at every height of the page."""
    stated = statement(sl.example("burkard-4-2"), Style(), fold=False)
    fillers = ((Paragraph(("line",)),) * k for k in range(26, 40))
    return Document(tuple(b for lines in fillers for b in (*lines, *stated, PageBreak())))


def split_problems(pdf):
    return [page for page in pages(pdf) if page.count("subject to") != page.count("with")]


def steps():
    """Steps of many heights, so that some of them meet the end of a page."""
    grid = Grid(((Cell(("entry",)),),) * 5)
    lead, remark = Paragraph(("Lead.",)), Paragraph(("Remark.",))
    blocks = []
    for k in range(24):
        blocks += [Heading(("Filler",), 3), Paragraph(("word " * 9 * k + "end",))]
        blocks += [Heading(("Cap",), 3), lead, grid, remark]
    return Document(tuple(blocks))


def split_steps(pdf):
    """The pages that hold only a part of one of `steps`."""
    counts = ([page.count(word) for word in ("Cap", "Lead", "Remark")] for page in pages(pdf))
    return [k for k, found in enumerate(counts) if len(set(found)) > 1]
