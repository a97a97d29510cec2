ODD_NAMES = {
    "Noether": "<script>x()</script>",
    "Curie": "=1+2",
    "Klee": "<r>x</r>",
    "Meitner": "<img src=x onerror=x()>",
    "Bach": "[red]Núñez[/red]",
    "North": "../a",
    "South": "{=A1}",
    "Closet": "NUL",
    "Lab B": "007",
}
