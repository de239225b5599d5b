"""A whole problem from the clipboard."""

from lpstudio.errors import InputError
from lpstudio.formats.foreign.detect import is_ours
from lpstudio.formats.foreign.sheets import text_sheet
from lpstudio.formats.foreign.tables import Reading, read_table


def is_block(text: str) -> bool:
    """A spreadsheet gives each row as many tabs. Text that is indented by tabs has few cells."""
    rows = [line.split("\t") for line in text.splitlines() if line.strip()][1:]
    is_even = len({len(row) for row in rows}) == 1
    return is_even and sum(bool(cell.strip()) for cell in rows[-1]) > 1 and not is_ours(text)


def pasted_table(text: str) -> Reading | None:
    """None unless it is cells from a spreadsheet. Raises InputError if they cannot be read."""
    return read_table(text_sheet("\n".join(text.splitlines()), "\t")) if is_block(text) else None


def other_kind(text: str, kind: str) -> Reading | None:
    """A table whose words show that it is not meant for the grid of this kind of problem."""
    try:
        found = pasted_table(text)
    except InputError:
        return None
    titles = {"a linear program": "lp", "a transport problem": "transport"}
    is_other = found is not None and titles.get(found.kind, kind) != kind
    return found if is_other else None
