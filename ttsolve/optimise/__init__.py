"""From a valid timetable to the cheapest, with a bound that holds for every split."""
