"""One term as rows of text, and the forms in which people save such rows."""

import csv
import io
import re
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from tests.terms import write_term
from ttcheck.read import load

SECTIONS = "section,course,professor,periods,capacity,room_type"
SMALL = {
    "sections": f"{SECTIONS}\nALG-1,ALG,Noether,3,20,CLASS\nTOP-1,TOP,Hopf,2,20,CLASS\n",
    "groups": "group,size,courses\nG,10,ALG;TOP\n",
    "rooms": "room,capacity,room_type\nA1,30,CLASS\n",
}


def small(folder, toml=None, **tables):
    """A clean term of two sections, with some tables replaced or, by None, left out."""
    texts = {name: text for name, text in (SMALL | tables).items() if text is not None}
    return load(write_term(folder, toml, **texts))


def brief(findings):
    """The rule of each finding, and the file and line of its first location."""
    places = ((finding.rule, finding.locations[0]) for finding in findings)
    return [(rule, place.file.rpartition("/")[2], place.line) for rule, place in places]


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def as_text(rows, separator=",", ending="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending, quoting=quoting).writerows(rows)
    return text.getvalue()


def typed(cell):
    """A cell as a spreadsheet keeps it."""
    return float(cell) if re.fullmatch(r"0|-?[1-9]\d*", cell) else cell


def filled_cells(rows):
    for row, cells in enumerate(rows):
        yield from ((row, column, typed(cell)) for column, cell in enumerate(cells) if cell)


def write_xlsx(path, sheets, finish=None):
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cell in filled_cells(rows):
                sheet.write(*cell)
        if finish:
            finish(book)


def write_strict(path, sheets):
    """xlsx in the namespaces of Strict OOXML."""
    ordinary = io.BytesIO()
    write_xlsx(ordinary, sheets)
    moved = rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    with zipfile.ZipFile(ordinary) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            strict = re.sub(moved, rb"http://purl.oclc.org/ooxml/\1/", source.read(name))
            target.writestr(name, strict)


def write_xls(path, sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, column, value in filled_cells(rows):
            if value == "#REF!":
                sheet.row(row).set_cell_error(column, value)
            else:
                sheet.write(row, column, value)
    book.save(str(path))


def write_ods(path, sheets, styles="", styled=None):
    """`styled` names the style, among the XML of `styles`, of the cell at a row and column."""
    tables = "".join(
        f'<table:table table:name="{name}">{_ods_rows(rows, styled or {})}</table:table>'
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0"'
        for prefix in ("office", "table", "text", "manifest", "calcext")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        content = f"<office:document-content {spaces}>{styles}{body}</office:document-content>"
        archive.writestr("content.xml", content)


def _ods_rows(rows, styled):
    cells = [[_ods_cell(cell) for cell in row or [""]] for row in rows]
    for (row, column), name in styled.items():
        cells[row][column] = cells[row][column].replace(
            "-cell", f'-cell table:style-name="{name}"', 1
        )
    return "".join(f"<table:table-row>{''.join(row)}</table:table-row>" for row in cells)


def _ods_cell(cell):
    if cell == "#REF!":
        kind = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
    elif isinstance(typed(cell), float):
        kind = f'office:value-type="float" office:value="{cell}"'
    elif cell:
        kind = 'office:value-type="string"'
    else:
        return "<table:table-cell/>"
    return f"<table:table-cell {kind}><text:p>{escape(cell)}</text:p></table:table-cell>"


WORKBOOKS = {
    "term.xlsx": write_xlsx,
    "strict.xlsx": write_strict,
    "term.xls": write_xls,
    "term.ods": write_ods,
}
