"""A program that runs the released commands and reads their JSON keeps working."""

import json
from pathlib import Path

import pytest

from tests.commands import ttcheck
from tests.released.record import PRINTERS, interface

# Words for people, and choices of the search: only their type is promised.
FREE = {"message", "help", "label", "description", "text", "markdown", "title", "error"}
FREE |= {"new", "subgroups", "holds_for"}


def differences(old, new, path=""):
    """What `new` lacks of `old`. It may have more keys, and more items in a list."""
    if type(old) is not type(new):
        return [f"{path}: {old!r} became {new!r}"]
    if isinstance(old, dict):
        return [
            line
            for key, value in old.items()
            if key not in FREE or type(value) is not type(new.get(key))
            for line in differences(value, new.get(key), f"{path}/{key}")
        ]
    if isinstance(old, list):
        nearest = (
            min((differences(item, each, path) for each in new), key=len, default=[f"{path}: none"])
            for item in old
        )
        return [line for lines in nearest for line in lines]
    return [] if old == new else [f"{path}: {old!r} became {new!r}"]


@pytest.mark.parametrize("name", PRINTERS)
def test_the_json_and_the_exit_status_hold_all_that_they_did(name):
    released = json.loads(Path("printed", f"{name}.json").read_bytes())
    if name == "sarif":
        del released["json"]["runs"][0]["tool"]["driver"]["version"]
    ran = ttcheck(*PRINTERS[name].split())
    assert differences(released, {"status": ran.status, "json": ran.json}) == []


def test_the_summary_of_a_result_holds_all_that_it_did():
    ttcheck("solve", "school", "--from", "result", "--out", "again", "--engine", "cpsat")
    old, new = (json.loads(Path(x, "summary.json").read_bytes()) for x in ("result", "again"))
    assert differences(old, new) == []


def test_no_option_rule_name_or_parameter_is_gone_or_changed():
    released = json.loads(Path("interface.json").read_bytes())
    today = interface(lambda *words: ttcheck(*words).out)
    for command, options in released["options"].items():
        assert set(options) <= set(today["options"][command])
    assert released["rules"].items() <= today["rules"].items()
    assert set(released["names"]) <= set(today["names"])
    for function, old in released["parameters"].items():
        new = today["parameters"][function]
        positional = [each for each in old if each[1] != "KEYWORD_ONLY"]
        assert new[: len(positional)] == positional
        assert [each for each in old if each not in new] == []
        assert [each for each in new if each not in old and each[2] is None] == []
