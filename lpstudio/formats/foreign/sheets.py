"""Tables from spreadsheets: coefficients, payoffs or transport costs, in CSV, TSV or xlsx."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from fractions import Fraction
from itertools import islice, zip_longest

from lpstudio.errors import InputError
from lpstudio.formats.files import MAX_BYTES
from lpstudio.formats.foreign.model import Model, Row, checked, fault
from lpstudio.formats.language.program import read_number
from lpstudio.formats.language.tokens import GOALS
from lpstudio.lp.model import Relation

Rows = list[tuple[int, list[str]]]
"""Each with its line."""
_RELATIONS = {
    **dict.fromkeys(("<=", "≤", "<", "=<"), Relation.LE),
    **dict.fromkeys((">=", "≥", ">", "=>"), Relation.GE),
    **dict.fromkeys(("=", "=="), Relation.EQ),
}
_DOUBTFUL = {
    r"\([0-9]*\.?[0-9]+\)": "may be negative, as in accounts. Use a minus sign, or no brackets.",
    r"(?i)(grand )?totals?:?": "heads sums, which would be read as data. Delete or rename it.",
    r"#[A-Z/0]+[!?]?|N/A|NaN": "is not a number. Put one in that cell.",
}
_MOST_CELLS = 1_000_000
_FIGURE = re.compile(r"[-−+]?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+|/[0-9]+)?|\(.*\)")


def text_rows(text: str) -> Rows:
    """The separator is a tab or a semicolon if any line has one outside quotation marks."""
    named = re.match(r'"?sep=(.)"?\n', text)
    bare = re.sub(r'"[^"]*"', "", text)
    counts = {mark: sum(mark in line for line in bare.split("\n")) for mark in "\t;"}
    separator = (
        named[1] if named else next((mark for mark, count in counts.items() if count > 1), ",")
    )
    try:
        reader = csv.reader(
            io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t"
        )
        return [(reader.line_num, row) for row in reader][bool(named) :]
    except (csv.Error, ValueError, TypeError) as error:
        raise InputError(f"This table cannot be read: {error}. Save it again as CSV.") from None


def workbook_rows(data: bytes) -> Rows:
    """Of the one sheet that has a table."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
                raise InputError(f"Unpacked, this is over the limit of {MAX_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                [
                    [
                        *islice(
                            sheet.iter_rows(
                                values_only=True, max_col=min(sheet.max_column or 500, 500)
                            ),
                            _MOST_CELLS // 500 + 1,
                        )
                    ]
                    for sheet in book.worksheets
                ]
                for book in (
                    openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                    for only in (True, False)
                )
            )
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file.
        raise InputError(
            "This is not a workbook, or it is damaged. Save it again as xlsx or CSV."
        ) from None
    filled = [
        pair
        for pair in zip(values, formulas, strict=True)
        if any(c is not None for row in pair[1] for c in row)
    ]
    if len(filled) > 1:  # A sheet of notes is passed over.
        filled = [pair for pair in filled if any(map(_has_numbers, pair[0]))]
    if len(filled) != 1:
        raise InputError(
            f"This workbook has {len(filled)} sheets with a table. Save the one that you want as "
            "CSV."
        )
    return [
        (line, [_cell(*pair, line) for pair in zip(*rows, strict=True)])
        for line, rows in enumerate(zip(*filled[0], strict=True), 1)
    ]


def _has_numbers(row: tuple[object, ...]) -> bool:
    filled = [str(value) for value in row if value is not None]
    return len(filled) > 1 and any(map(_FIGURE.fullmatch, filled))


def _cell(value: object, formula: object, line: int) -> str:
    """A spreadsheet shows 15 digits. Those are what was typed, and the rest is binary noise."""
    if value is None and formula is not None and formula != "=":
        raise fault(
            line, "A formula here has no stored value. Open the workbook, and save it again."
        )
    if isinstance(value, float):
        return f"{value:.15g}"
    if not isinstance(value, str | int | None):
        raise fault(
            line, "A cell here is a date, perhaps from a fraction such as 1/2. Format it as text."
        )
    return str(formula or "") if value is None else str(value)


def _tidy(rows: Rows) -> tuple[str, Rows]:
    """The title, and the table without empty rows or columns."""
    if len(rows) > _MOST_CELLS // 500 or any(len(row) >= 500 and row[499] for _, row in rows):
        raise InputError(
            f"A table may have up to {_MOST_CELLS // 500} rows and 499 columns, which is the limit."
        )
    rows = [
        (line, [" ".join(cell.split()) for cell in row])
        for line, row in rows
        if "".join(row).strip() and not row[0].startswith("# ")
    ]
    titles = []
    while (
        len(rows) > 2
        and sum(map(bool, rows[0][1])) == 1
        and not _FIGURE.fullmatch("".join(rows[0][1]))
        and sum(map(bool, rows[-1][1])) > 2 - bool(rows[0][1][0])
    ):
        titles.append("".join(rows.pop(0)[1]))
    columns = [
        column for column in zip_longest(*(row for _, row in rows), fillvalue="") if any(column)
    ]
    if not columns:
        raise InputError("This table is empty.")
    return " ".join(titles), [
        (line, list(row)) for (line, _), row in zip(rows, zip(*columns, strict=True), strict=True)
    ]


def _with_points(rows: Rows) -> Rows:
    """A comma is a decimal one if some number of the table shows that it must be."""
    cells = [
        (line, cell) for line, row in rows for cell in row if re.fullmatch(r"[-−+]?[0-9.,]+", cell)
    ]
    is_decimal = any(
        re.fullmatch(r"\D?(0,\d+|[\d.]+,(\d{1,2}|\d{4,})|\d{4,},\d+)", cell) for _, cell in cells
    )
    for line, cell in cells:
        if ("." in cell) if is_decimal else ("," in cell):
            raise fault(
                line,
                f"In “{cell}” a mark may be for thousands or for decimals. Save the numbers "
                "without thousands marks, and with one kind of decimal mark.",
            )
    numbers = {cell for _, cell in cells}
    return [
        (line, [cell.replace(",", ".") if cell in numbers else cell for cell in row])
        for line, row in rows
    ]


def _refuse_doubtful(rows: Rows) -> None:
    for line, row in rows:
        for cell in row:
            for pattern, advice in _DOUBTFUL.items():
                if re.fullmatch(pattern, cell):
                    raise fault(line, f"“{cell[:40]}” {advice}")


def table_text(rows: Rows) -> str:
    title, rows = _tidy(rows)
    _refuse_doubtful(rows)
    rows, words = _with_points(rows), {cell.lower().rstrip(":") for _, row in rows for cell in row}
    if words & _RELATIONS.keys():
        return _program(title, rows).text()
    is_transport = bool(words & {"demand", "demands"})
    heading = [f"title: {title}"] * bool(title) + ["transport" if is_transport else "game"]
    lines = [(rows[0][0], text) for text in heading]
    for index, (line, row) in enumerate(rows):
        is_inner = index > 0 and not row[0].lower().startswith(("demand", "penalt", "fine"))
        if not is_transport and index and not all(row):
            raise fault(line, "A payoff is missing in this row. Fill in each cell.")
        cells = (
            _word(cell) or "-" * (is_inner and 0 < j < len(row) - 1) for j, cell in enumerate(row)
        )
        lines.append((line, "  ".join(cells)))
    return checked(lines)


def _word(cell: str) -> str:
    is_plain = _FIGURE.fullmatch(cell) or re.fullmatch(r"\w*|[-–—−∞]", cell)
    return cell if is_plain else '"' + cell.replace('"', "'") + '"'


def _number(cell: str) -> Fraction:
    try:
        return read_number(cell)
    except InputError:
        raise InputError(f"“{cell[:40]}” is not a number. Put one in that cell.") from None


def _program(title: str, rows: Rows) -> Model:
    """A row for the objective that says max or min; each other has a relation and then a number."""
    at = next(j for _, row in rows for j, cell in enumerate(row) if cell in _RELATIONS)
    goals = [
        (line, row) for line, row in rows if any(cell.lower().rstrip(":") in GOALS for cell in row)
    ]
    if len(goals) != 1:
        raise fault(
            goals[1][0] if goals else rows[0][0],
            "One row must hold the objective, and say max or min. Mark just one.",
        )
    has_heading = rows[0] != goals[0] and rows[0][1][at] not in _RELATIONS
    body, model = rows[has_heading:], Model(title)
    first = int(any(row[0] and not _FIGURE.fullmatch(row[0]) for _, row in body))
    names = [
        (rows[0][1][j] if has_heading else "") or f"x{j - first + 1}" for j in range(first, at)
    ]
    if len(set(names)) < len(names):
        raise fault(rows[0][0], "Two columns have the same name. Change one.")
    for line, row in body:
        try:
            terms = {
                name: _number(cell or "0") for name, cell in zip(names, row[first:at], strict=True)
            }
            for name in names:
                model.column(name, line)
            if (line, row) == goals[0]:
                model.objective, model.maximize = (
                    terms,
                    any(GOALS.get(cell.lower().rstrip(":")) for cell in row),
                )
                continue
            if row[at] not in _RELATIONS or sum(map(bool, row[at + 1 :])) != 1:
                raise InputError(
                    "This row needs <=, >= or = under the others, and one number after it."
                )
            made = Row(row[0] * first, terms)
            made.range.limit(_RELATIONS[row[at]], _number("".join(row[at + 1 :])), line)
            model.add(made, line)
        except InputError as error:
            raise fault(line, error.message) from None
    return model
