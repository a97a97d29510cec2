from tests.commands import ttcheck
from tests.terms import CASES


def test_a_repaired_term_keeps_its_name_until_the_settings_give_a_title(tmp_path):
    def page():
        ttcheck("report", mended / "data", mended / "result", "--out", tmp_path / "out")
        return (tmp_path / "out" / "report.html").read_text(encoding="utf-8")

    mended = tmp_path / "mended"
    ttcheck("repair", CASES / "mandates-professor", "--out", mended)
    assert "<h1>mandates-professor (repaired)</h1>" in page()
    with (mended / "data" / "ttcheck.toml").open("a") as settings:
        settings.write('\n[report]\ntitle = "Spring <2027>"\n')
    assert "<h1>Spring &lt;2027&gt;</h1>" in page()
