"""The most that ttcheck reads. All are far above any real school; docs/files.md lists them."""

FILE_BYTES = 50_000_000
UNPACKED_BYTES = 250_000_000
SETTINGS_BYTES = 1_000_000
ROWS = 500_000  # that hold something
LINES = 2_000_000  # with the empty ones
TITLE_LINES = 50  # above the header
COLUMNS = 1_000
CELLS = 20_000_000  # in a workbook, a sheet's height times its width
CELL_LENGTH = 32_767
LONG_CELL = 1_000
LONG_CELL_FINDINGS = 20  # of one rule, that are reported
DAYS = 42
TIMES = 10_000  # in one cell
MEETINGS = 400  # or dates or rooms, in one cell of an export
CLOCK_STEPS = 50_000_000  # comparisons, to cut a week by the clock into periods
PERIODS = 100
GROUP_SIZE = 100_000
STUDENTS = 1_000_000
CAPACITY = 1_000_000
# These keep the dearest timetable's cost within the solvers' 64 bits.
WEIGHT = 1_000_000
FACTOR = 10_000
SEAT_WEIGHT = 1_000_000_000
COST = 10**16  # of all constraints at their worst
CONSTRAINTS = 200_000  # with a row counted once for each person, room, section or pair
XML_ELEMENTS = 2_000_000
XML_DEPTH = 20
ACTIVITIES = 50_000
PAIRS = 2_000_000  # of lessons that constraints bind to each other, and the people whom they bind
NAMED = 10_000_000  # lessons and times in all constraints; subgroups in all FET's activities
FET_DAYS = 200
FET_ERRORS = 50  # that are reported


class TooLargeError(Exception):
    """Something has more than `limit` of `what`."""

    def __init__(self, limit: int, what: str) -> None:
        self.limit, self.what = limit, what
