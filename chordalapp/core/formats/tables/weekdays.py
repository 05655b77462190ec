"""The days that a cell of a timetable names."""

import re

_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_LETTERS = {"M": 0, "T": 1, "Tu": 1, "W": 2, "R": 3, "Th": 3, "F": 4, "Sa": 5, "Su": 6}
_LETTER = re.compile("Tu|Th|Sa|Su|[MTWRF]")
_RANGE = re.compile(r"(\w+)\.?\s*(?:-|–|\bto\b)\s*(\w+)\.?")


def days_of(cell: str) -> list[str]:
    """English weekdays in one spelling. Any other text is one day, whatever its letter case.

    >>> days_of("Mon/Wed"), days_of("TTh"), days_of("Day 1")
    (['monday', 'wednesday'], ['tuesday', 'thursday'], ['day 1'])
    """
    if not _LETTER.sub("", cell):
        return [_WEEK[_LETTERS[letter]] for letter in dict.fromkeys(_LETTER.findall(cell))]
    days: list[int] = []
    for part in re.split(r"[/,;&+]|\band\b", cell.casefold()):
        between = _RANGE.fullmatch(part.strip())
        numbers = [_number(word) for word in (between.groups() if between else part.split())]
        if -1 in numbers:
            return [" ".join(cell.casefold().split())]
        if between:
            numbers = [(numbers[0] + on) % 7 for on in range((numbers[1] - numbers[0]) % 7 + 1)]
        days += numbers
    return [_WEEK[day] for day in dict.fromkeys(days)]


def _number(word: str) -> int:
    word = word.rstrip(".")
    return next(
        (at for at, day in enumerate(_WEEK) if len(word) > 1 and f"{day}s".startswith(word)), -1
    )
