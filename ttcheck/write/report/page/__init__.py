"""The report as one HTML file that needs nothing else."""

import base64
import hashlib
import zlib
from importlib.resources import files

import jinja2
from markupsafe import Markup

from ttcheck import words
from ttcheck.wording.charges import charge_words
from ttcheck.wording.requests import share, share_met
from ttcheck.write.findings.safe import visible
from ttcheck.write.report import heat, layout
from ttcheck.write.report import report as parts
from ttcheck.write.report.page.cited import cited_tables
from ttcheck.write.report.page.links import Links
from ttcheck.write.report.report import Report
from ttcheck.write.report.weeks import charge_owner
from ttsolve.model.week import Time

_MOST_UNPACKED = 2_000_000  # characters of weekly timetables


def render_page(report: Report) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__, ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_shown,
    )
    environment.filters["number"] = "{:,}".format
    environment.filters["packed_if_large"] = _packed_if_large
    script = _asset("report.js")
    term = report.term
    environment.globals.update(
        report=report,
        term=term,
        links=Links(report),
        words=words,
        parts=parts,
        heat=heat,
        layout=layout,
        cited_tables=cited_tables,
        charge_owner=charge_owner,
        charge_words=charge_words,
        share=share,
        share_met=share_met,
        Time=Time,
    )
    page = environment.get_template("report.html").render(
        style=Markup(_asset("screen.css") + _asset("print.css")),
        script=Markup(script),
        # The page's policy lets this script run, and no other.
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return page.encode()


def _packed_if_large(weeks: Markup) -> Markup:
    """Compresses thousands of weeks, so that the file can be mailed. The script unpacks them."""
    if len(weeks) <= _MOST_UNPACKED:
        return weeks
    return Markup(
        '<p data-packed="{}">The weekly timetables show only in a browser that runs scripts. '
        "They are in report.xlsx too.</p>"
    ).format(base64.b64encode(zlib.compress(weeks.encode())).decode())


def _asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def _shown(value: object) -> object:
    return visible(value) if type(value) is str else value
