"""A small synthetic school with a valid timetable, and ways to edit either."""

from tests.terms import write_term

TERM = {
    "sections": """
        section,course,professor,periods,lab,capacity,room_type,lab_tie,link,mandates,coprofessors,not_at
        ALG-1,ALG,Noether,2,N,20,CLASS,,,M1,,F
        CHEM-1,CHEM,Curie,1,N,12,CLASS,T1,,,,
        CHEM-2,CHEM,Curie,1,N,12,CLASS,,,,,
        LAB-1,LAB,Curie,2,Y,12,LAB,T1,,,Meitner,
        LAB-2,LAB,Meitner,2,Y,6,LAB,,,,,
        ART-1,ART,Klee,1,N,20,CLASS,,L1,,,
        MUS-1,MUS,Bach,1,N,20,none,,L1,,,
        """,
    "groups": """
        group,size,courses
        G,12,ALG;CHEM;LAB
        H,8,ART
        """,
    "rooms": """
        room,capacity,room_type
        North,30,CLASS
        South,30,CLASS
        Closet,10,CLASS
        Lab A,12,LAB
        Lab B,12,LAB
        """,
    "availability": """
        professor,day,1,2,3,4,5,6,7
        Noether,R,-2,,,,,,
        Noether,W,,0,,,,,
        """,
    "toml": """
        [week]
        blocked = ["M5"]

        [policy]
        tied_periods_per_day = 2
        """,
}
RESULT = {
    "timetable": """
        section,day,period,room
        ALG-1,M,1,North
        ALG-1,W,2,North
        CHEM-1,M,3,North
        CHEM-2,M,4,South
        LAB-1,T,1,Lab A
        LAB-1,T,2,Lab A
        LAB-2,R,5,Lab A
        LAB-2,R,6,Lab A
        ART-1,F,1,South
        MUS-1,F,1,
        """,
    "enrollment": """
        group,subgroup,size,course,section
        G,G.1,7,ALG,ALG-1
        G,G.1,7,CHEM,CHEM-1
        G,G.1,7,LAB,LAB-1
        G,G.2,5,ALG,ALG-1
        G,G.2,5,CHEM,CHEM-2
        G,G.2,5,LAB,LAB-2
        H,H.1,8,ART,ART-1
        """,
}
CALENDAR = """
[calendar]
first_day = 2027-03-02
last_day = 2027-04-09
time_zone = "Europe/Athens"
holidays = [2027-03-08, 2027-03-23]
clock = ["08:00-08:50", "09:00-09:50", "10:00-10:50", "11:00-11:50",
         "13:00-13:50", "14:00-14:50", "15:00-15:50"]
"""


def school(folder, *, calendar=False):
    """The term's folder and the result's."""
    term = write_term(folder / "term", **TERM)
    if calendar:
        append(term / "ttcheck.toml", CALENDAR)
    return term, write_term(folder / "result", **RESULT)


def school_by_requests(folder):
    """Ann, Bo and Cy take ALG in two sections; Di takes ART."""
    term = write_term(
        folder / "term",
        sections="""
            course,professor,periods,capacity,room_type
            ALG,Noether,1,2,none
            ALG,Noether,1,2,none
            ART,Klee,1,9,none
            """,
        requests="student,course\nAnn,ALG\nBo,ALG\nCy,ALG\nDi,ART\n",
    )
    result = write_term(
        folder / "result",
        timetable="section,day,period,room\nALG-1,M,1,\nALG-2,T,2,\nART-1,W,3,\n",
        enrollment="""
            group,subgroup,size,course,section
            Ann+2,A,2,ALG,ALG-1
            Ann+2,B,1,ALG,ALG-2
            Di,D,1,ART,ART-1
            """,
        students="student,group,subgroup\nAnn,Ann+2,B\nBo,Ann+2,A\nCy,Ann+2,A\nDi,Di,D\n",
    )
    return term, result


def edit(folder, old, new):
    """Replace text in whichever of the folder's files have it."""
    files = [file for file in folder.iterdir() if old in file.read_text(encoding="utf-8")]
    assert files, old
    for file in files:
        file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def append(file, text):
    file.write_text(file.read_text(encoding="utf-8") + text, encoding="utf-8")


def rename(term, result, old, new):
    for folder in (term, result):
        if any(old in file.read_text(encoding="utf-8") for file in folder.iterdir()):
            edit(folder, old, new)
