"""The page in a real browser. `visit` also checks that nothing else is loaded."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.commands import ttcheck
from tests.report.names import ODD_NAMES
from tests.terms import ROOT, write_term
from tests.verify.school import school, school_by_requests

expect.set_options(timeout=30_000)


def heading(page):
    return page.locator(".page.current h1")


def printed(page):
    pdf = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    return [" ".join(sheet.extract_text().split()) for sheet in pdf.pages]


def test_the_summary_has_the_verdict_headroom_and_broken_preferences(visit, reported):
    page = visit(reported)
    expect(page.locator(".verdict")).to_contain_text("This timetable is valid")
    courses = page.locator(".loads").last.locator("tbody tr").all_inner_texts()
    assert [" ".join(row.split()) for row in courses[:2]] == [
        "LAB 12 of 18 66%",
        "ALG 12 of 20 60%",
    ]
    monday = page.locator(".heat").first.locator("tbody td:nth-child(2)").all_inner_texts()
    assert monday == ["12", "0", "7", "5", "\N{MULTIPLICATION SIGN}", "0", "0"]
    page.locator("#costs").get_by_text("Noether has ALG-1 on Wednesday, period 2").click()
    expect(heading(page)).to_have_text("Noether")
    expect(page.locator(".current .against")).to_contain_text('marked "rather not"')
    expect(page.locator(".current .closed")).to_have_text(["unavailable", "blocked"])


def test_links_lead_from_week_to_week_and_back(visit, reported):
    page = visit(reported, "subgroup-1")
    expect(page.locator(".current td[rowspan='2']")).to_contain_text("LAB-1 (lab)")
    expect(page.locator(".current .break")).to_have_text("Break")
    for link, title in [("Lab A", "Lab A"), ("Curie", "Curie"), ("CHEM-2", "CHEM")]:
        page.locator(".current .grid").get_by_role("link", name=link).first.click()
        expect(heading(page)).to_have_text(title)
    page.go_back()
    expect(heading(page)).to_have_text("Curie")
    anchors = "links => links.filter(a => !document.getElementById(a.hash.slice(1))).length"
    assert page.eval_on_selector_all("a", anchors) == 0


def test_the_keyboard_is_enough(visit, reported):
    page = visit(reported)
    page.keyboard.type("/cúrie\n")
    expect(heading(page)).to_have_text("Curie")
    page.keyboard.press("ArrowRight")
    expect(heading(page)).to_have_text("Klee")
    page.keyboard.type("/room lab")
    for key in ("ArrowDown", "ArrowDown"):
        page.keyboard.press(key)
    page.get_by_role("link", name="Lab B").and_(page.locator(":focus")).press("Enter")
    expect(heading(page)).to_have_text("Lab B")
    page.keyboard.type("/zzz")
    expect(page.get_by_role("status")).to_have_text("Nothing found.")
    page.keyboard.press("Escape")
    expect(heading(page)).to_have_text("Lab B")


def test_a_student_finds_their_own_week(visit, tmp_path):
    ttcheck("report", *school_by_requests(tmp_path), "--out", tmp_path)
    page = visit(tmp_path)
    page.keyboard.type("/cy\n")
    expect(heading(page)).to_have_text("Cy")
    expect(page.locator(".current .busy b")).to_have_text(["ALG-1"])
    page.get_by_role("link", name="Students").click()
    expect(heading(page)).to_have_text("Students")
    assert ["ALG-2" in sheet for sheet in printed(page)] == [False, False, True, False]


def test_printing_gives_each_week_a_page(visit, reported):
    sheets = printed(visit(reported, "professors"))
    assert len(sheets) == 5
    for name, sheet in zip(["Bach", "Curie", "Klee", "Meitner", "Noether"], sheets, strict=True):
        assert name in sheet
        assert "15:00-15:50" in sheet
        assert "Search" not in sheet


def test_a_crowded_week_is_shrunk_to_one_page(visit, tmp_path):
    sections = [f"PE,Coach {n},1,20,none" for n in range(42)]
    meetings = [f"PE-{n + 1},M,{n % 7 + 1}," for n in range(42)]
    write_term(
        tmp_path,
        sections="\n".join(["course,professor,periods,capacity,room_type", *sections]),
        groups="group,size,courses\nG,1,PE",
        timetable="\n".join(["section,day,period,room", *meetings]),
        enrollment="group,subgroup,size,course,section\nG,G.1,1,PE,PE-1",
    )
    ttcheck("report", tmp_path, tmp_path, "--out", tmp_path / "out")
    (sheet,) = printed(visit(tmp_path / "out", "course-1"))
    assert "PE-42" in sheet


def test_a_conflict_shows_its_cells_its_week_and_its_fixes(visit, tmp_path):
    write_term(
        tmp_path,
        sections="course,professor,periods,capacity,room_type\nALG,Solon,3,20,none",
        groups="group,size,courses\nG,5,ALG",
        availability="professor,day,1,2,3,4,5,6,7\n"
        + "".join(f"Solon,{day}{',-2' * 7}\n" for day in "MTW"),
    )
    assert ttcheck("report", tmp_path, "--out", tmp_path / "out", "--engine", "cpsat").status == 1
    page = visit(tmp_path / "out")
    expect(page.locator(".verdict")).to_contain_text("No timetable can exist")
    finding = page.locator(".finding.error")
    expect(finding.locator(".cited tr", has_text="ALG").locator("mark").first).to_be_visible()
    expect(finding.locator(".conflict .taken")).to_have_count(21)
    expect(finding.locator(".fixes li").first).to_contain_text(
        "the whole term then has a timetable"
    )
    # The fixes come first, as the cited rows may run to pages.
    expect(finding.locator(".fixes ~ .wide .cited").first).to_be_visible()
    expect(finding.locator(".why", has_text="likewise")).to_have_count(2)


def test_names_are_shown_as_typed_and_do_nothing(visit, oddly_named):
    page = visit(oddly_named)
    assert set(ODD_NAMES.values()) <= set(page.locator("h1").all_text_contents())
    page.keyboard.type("/<")
    expect(page.locator("#matches a").first).to_contain_text("<img src=x onerror=x()>")
    assert (page.locator("script").count(), page.locator("img, r").count()) == (1, 0)


def test_without_scripts_it_is_one_long_page(visit, reported):
    page = visit(reported, java_script_enabled=False)
    expect(page.locator("#room-1 .grid")).to_be_visible()
    expect(page.locator("#search")).to_be_hidden()


@pytest.mark.parametrize("week", ["professor-5", "course-1"])
def test_a_whole_week_fits_a_narrow_window(visit, reported, week):
    page = visit(reported, week, viewport={"width": 500, "height": 800})
    grid = page.locator(".current .grid").bounding_box()
    assert grid["x"] + grid["width"] <= 500


def test_many_weeks_are_compressed_and_look_the_same(visit, reported, tmp_path, monkeypatch):
    def weeks(page):
        expect(heading(page)).to_have_text("Curie")
        return page.locator(".week :is(h1, td)").all_text_contents()

    monkeypatch.setattr("ttcheck.write.report.page._MOST_UNPACKED", 1000)
    ttcheck("report", *school(tmp_path, calendar=True), "--out", tmp_path / "out")
    packed, plain = (folder / "report.html" for folder in (tmp_path / "out", reported))
    assert packed.stat().st_size < 0.6 * plain.stat().st_size
    assert weeks(visit(packed.parent, "professor-2")) == weeks(visit(reported, "professor-2"))
    expect(visit(packed.parent, java_script_enabled=False).get_by_text("xlsx")).to_be_visible()


def test_a_tall_conflict_matrix_does_not_print_over_what_follows(visit, tmp_path):
    ttcheck("report", ROOT / "sample_data" / "high-school", "--out", tmp_path)
    page = visit(tmp_path, viewport={"width": 1000, "height": 500}, java_script_enabled=False)
    page.emulate_media(media="print")
    matrix, after = (page.locator(part).bounding_box() for part in (".matrix", "#headroom"))
    assert matrix["y"] + matrix["height"] <= after["y"]
