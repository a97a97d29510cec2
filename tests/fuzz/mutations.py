"""Random changes to a cell, a table, an XML tree or bytes, which keep most of the structure."""

import copy
import re

from tests.read.forms import as_text

NUMBERS = ["0", "1", "2", "3", "7", "8", "99", "100", "4200", "4201", "100000", "1000000", "-1"]
NUMBERS += [str(2**31), str(2**63), "9" * 5000, "1.5", "1e9", "nan", "inf", "\u00b2", "\u0663"]
WORDS = ["", " ", "*", "-", "none", "TBA", "Y", "N", "true", "false", "hard", "#REF!", "=A1", '"']
WORDS += ["[/b]", "{0}", "%s", "\\1", "(", "\x1b[2J", "\n", "\u0130", "\u00df", "\u200b", "\ufdfa"]
WORDS += ["2+1+1", "9999+9999", "1+" * 50 + "1", "99.9999", "0.00001"]
PERIODS = ["M", "T", "W", "R", "F", "Su", "Tue", "thursday", "MWF", "M-F", "All", "daily", "D"]
PERIODS += ["1", "2", "3", "7", "0", "1-3", "1-9999", "p", "period ", "3rd", "\u0663", "\u00b2"]
CLOCK = ["MW", "TR", "TTh", "Sa", "U", "09:00", "9", "0950", "1:30", "23:59", "24:00", "00:00"]
CLOCK += ["am", " PM", "noon", "midnight", "0.375", "9h30", "9:00-9:50", "TBA", "75 min", "1.5 h"]
CLOCK += ["2027-01-11", "0001-01-01", "9999-12-31", "02/29", "31/12/27", "Jan 11", "46000", "11"]
JOINTS = ["", "", " ", " ", "-", "-", ";", ",", "/", "&", " to ", " and ", ":", ".", "\n", "("]


def phrase(rng, pieces):
    """A few pieces, joined as people join them."""
    more = (rng.choice(JOINTS) + rng.choice(pieces) for _ in range(rng.choice([0, 1, 1, 2, 3, 6])))
    return rng.choice(pieces) + "".join(more)


def changed_text(rng, text, others):
    """`others` are texts that belong in the same place."""
    cut = rng.randint(0, len(text))
    match rng.randrange(12):
        case 0 | 1 | 2:
            return rng.choice(others)
        case 3 | 4:
            return re.sub(r"\d+|^$", lambda _: rng.choice(NUMBERS), text, count=1)
        case 5:
            return rng.choice(WORDS + NUMBERS)
        case 6:
            return ""
        case 7:
            return text + rng.choice(JOINTS) + rng.choice(others)
        case 8:
            return text[:cut] + rng.choice(WORDS + JOINTS) + text[cut + rng.randrange(2) :]
        case 9:  # long enough to show a regular expression that backtracks
            piece = rng.choice([text, text[cut:], rng.choice(JOINTS + PERIODS + CLOCK)])
            return (text[:cut] + piece * rng.choice([2, 40, 5000]))[:30_000] + rng.choice(WORDS)
        case 10:
            return text.swapcase()
    return phrase(rng, rng.choice([PERIODS, CLOCK]))


def swap_cell(rng, rows, columns):
    """A change that mostly leaves the table well formed, and so reaches the checks."""
    row = rng.choice(rows[1:] or rows)
    column = rng.randrange(len(row))
    cell = rng.choice(columns.get(rows[0][column], row))
    row[column] = rng.choice([cell, rng.choice(NUMBERS[:12])]) if cell.isdigit() else cell


def change_table(rng, rows, columns):
    """`columns` has, by header, the cells of all the samples."""
    row = rng.choice(rows)
    column = rng.randrange(len(row)) if row else 0
    header = rows[0][column] if column < len(rows[0]) else ""
    others = columns.get(header) or row or [""]
    match rng.randrange(14):
        case 0:
            rows.insert(rng.randint(1, len(rows)), list(row))
        case 1:
            del rows[rng.randint(1, len(rows)) :]
        case 2:
            for each in rows:
                del each[column : column + 1]
        case 3 | 4:
            rows[0].append(new := rng.choice(list(columns)))
            for each in rows[1:]:
                each.append(rng.choice(["", rng.choice(columns[new])]))
        case 5:
            rows[0][column : column + 1] = [rng.choice(list(columns))]
        case 6:
            text = changed_text(rng, rng.choice(others), others)
            for each in rows[1:]:
                each[column : column + 1] = [text]
        case 7:
            row[column : column + rng.randrange(3)] = [""] * rng.randrange(3)
        case _:
            row[column : column + 1] = [changed_text(rng, "".join(row[column:][:1]), others)]


def saved(rng, rows):
    """The bytes of a table, now and then in another form or damaged."""
    if rng.random() < 0.95:
        return as_text(rows).encode()
    text = as_text(rows, rng.choice(",;\t|"), rng.choice(["\n", "\r\n", "\r"]))
    content = text.encode(rng.choice(["utf-8-sig", "utf-16", "cp1252"]), "replace")
    return rng.choice([content, damaged(rng, content)])


def damaged(rng, content):
    at = rng.randint(0, len(content))
    rest = rng.choice([b"", content[at:], content[at + 2 :], content[at + 2 :]])
    return content[:at] + rng.randbytes(2) + rest


def change_tree(rng, root):
    parents = {child: parent for parent in root.iter() for child in parent}
    if not parents:
        return
    # By tag first, or the many activities and cells would get all the changes.
    tag = rng.choice(sorted({element.tag for element in parents}))
    alike = [element for element in parents if element.tag == tag]
    element = rng.choice(alike)
    match rng.randrange(10):
        case 0:
            parents[element].remove(element)
        case 1:
            for each in alike:
                parents[each].remove(each)
        case 2:
            parents[element].append(copy.deepcopy(element))
        case 3:
            element.append(copy.deepcopy(rng.choice(list(parents))))
        case 4:
            element.tag = rng.choice([*parents[element], rng.choice(list(parents))]).tag
        case _ if element.attrib:
            key = rng.choice(list(element.attrib))
            element.set(key, changed_text(rng, element.get(key), [x.get(key, "") for x in alike]))
        case _:
            leaf = rng.choice([x for x in element.iter() if not len(x)])
            others = [x.text or "" for x in root.iter(leaf.tag)]
            leaf.text = changed_text(rng, leaf.text or "", others)
