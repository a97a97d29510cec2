import shutil

import pytest

from tests.commands import ttcheck
from tests.report.names import ODD_NAMES
from tests.verify.school import rename, school


@pytest.fixture(scope="session")
def reported(tmp_path_factory):
    """The folder of the small school's report."""
    folder = tmp_path_factory.mktemp("school")
    assert ttcheck("report", *school(folder, calendar=True), "--out", folder / "out").status == 0
    return folder / "out"


@pytest.fixture(scope="session")
def oddly_named(tmp_path_factory):
    """The same, with names that a page, a spreadsheet or a path might take for orders."""
    folder = tmp_path_factory.mktemp("odd")
    term, result = school(folder, calendar=True)
    for old, new in ODD_NAMES.items():
        rename(term, result, old, new)
    assert ttcheck("report", term, result, "--out", folder / "out").status == 0
    return folder / "out"


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("no chromium on PATH, so the page is not tested in a browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser):
    """Opens a report. Any request beyond the file, error or breach of its policy fails the test."""
    trouble, contexts = [], []

    def opened(folder, anchor="", **options):
        address = (folder / "report.html").as_uri()
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", lambda asked: asked.url.startswith(address) or trouble.append(asked.url))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda message: trouble.append(message.text))
        page.goto(f"{address}#{anchor}")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert trouble == []
