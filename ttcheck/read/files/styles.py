"""Which cell styles of an xlsx or ods workbook have a fill colour, or strike their text out."""

from xml.etree.ElementTree import Element

from ttcheck.read.files.sheet import Style

# As a colour, a theme's number or a palette's index.
_WHITE = {("rgb", "FFFFFFFF"), ("rgb", "00FFFFFF"), ("theme", "0"), ("indexed", "9")}
_WHITE |= {("indexed", "64"), ("indexed", "65"), ("indexed", "1")}


def local_name(name: str) -> str:
    """Strict and ordinary workbooks differ in their namespaces alone."""
    return name.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.items()}


def xlsx_styles(root: Element) -> dict[str, Style]:
    """By number, the styles that are not plain."""
    fills = {str(n): _xlsx_fill(fill) for n, fill in enumerate(root.iterfind("{*}fills/{*}fill"))}
    fonts = enumerate(root.iterfind("{*}fonts/{*}font"))
    struck = {str(n) for n, font in fonts if strikes(font)}
    styles = (
        Style(fills.get(style.get("fillId", ""), ""), style.get("fontId") in struck)
        for style in root.iterfind("{*}cellXfs/{*}xf")
    )
    return {str(number): style for number, style in enumerate(styles) if any(style)}


def strikes(element: Element) -> bool:
    """Whether a font, or some part of a text, is struck out."""
    return any(e.get("val") not in ("0", "false") for e in element.iterfind(".//{*}strike"))


def _xlsx_fill(fill: Element) -> str:
    pattern = fill.find("{*}patternFill")
    kind = "gradient" if pattern is None else pattern.get("patternType", "none")
    colour = fill.find(".//{*}fgColor")
    parts = {} if colour is None else colour.attrib
    is_white = kind == "solid" and not _WHITE.isdisjoint(parts.items()) and "tint" not in parts
    return "" if kind == "none" or is_white else f"{kind} {sorted(parts.items())}"


def ods_style(style: Element) -> Style:
    found = {name: value for part in style for name, value in attributes_of(part).items()}
    fill = found.get("background-color", "").lower()
    struck = found.get("text-line-through-style", "none") != "none"
    return Style("" if fill in ("transparent", "#ffffff") else fill, struck)
