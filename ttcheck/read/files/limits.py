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
DAYS = 42
PERIODS = 100
GROUP_SIZE = 100_000
STUDENTS = 1_000_000
CAPACITY = 1_000_000
# These keep the dearest timetable's cost within the solvers' 64 bits.
WEIGHT = 1_000_000
FACTOR = 10_000
SEAT_WEIGHT = 1_000_000_000
CONSTRAINTS = 200_000  # with a row counted once for each person, room, section or pair
XML_ELEMENTS = 2_000_000
XML_DEPTH = 20
ACTIVITIES = 50_000
PAIRS = 2_000_000  # of activities that the constraints of a FET file bind to each other
FET_DAYS = 200
FET_ERRORS = 50  # that are reported
