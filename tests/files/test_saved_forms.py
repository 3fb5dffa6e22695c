"""Tables as people and spreadsheets save them: the same schedule, or a message, and nothing dropped in silence."""

import codecs

import pytest

from solver import read_schedule
from tests.support.tables import FLIGHTS, HEADER, read, refusal

FORMS = {
    "UTF-8 mark": FLIGHTS.encode("utf-8-sig"),
    "UTF-16 with tabs": FLIGHTS.replace(",", "\t").encode("utf-16"),
    "UTF-32 big-endian": codecs.BOM_UTF32_BE + FLIGHTS.encode("utf-32-be"),
    "Windows line ends": FLIGHTS.replace("\n", "\r\n") + "\x1a",
    "old Mac line ends": FLIGHTS.replace("\n", "\r"),
    "sep line": "sep=;\n" + FLIGHTS.replace(",", ";"),
    "bars": FLIGHTS.replace(",", "|"),
    "title with commas": "Summer, winter, and, all, the, rest" * 9 + "\n\n" + FLIGHTS.replace(",", ";"),
    "title naming a column": "Flight\n" + FLIGHTS,
    "header in capitals": FLIGHTS.replace(HEADER, HEADER.upper().replace(",", " , ")),
    "header repeated": FLIGHTS.replace("F2", HEADER + "F2"),
    "empty rows and columns": FLIGHTS.replace("\n", ",,\n,,,\n"),
    "spaces before quotes": FLIGHTS.replace(",ORY", ', "ORY"'),
    "unseen characters": FLIGHTS.replace("NCE,ORY", "\u200bNCE\xa0,ORY"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_schedule(form):
    assert read(flights=FORMS[form]) == read()


def test_a_header_may_be_in_words():
    assert read(aircraft="Tail,Turn Minutes,max-block-minutes\nP,45,90\n").tails["P"].turn_minutes == 45


@pytest.mark.parametrize("spelling", ["ory", "ORY.", "ＯＲＹ"])
def test_a_name_written_in_two_ways_is_one_name_with_a_note(spelling):
    schedule = read(airports=f"airport,turn_minutes\n{spelling},50\n")
    assert (set(schedule.airports), schedule.airports["ORY"].turn_minutes) == ({"ORY", "NCE"}, 50)
    assert f"airports.csv, row 2: the airport {spelling!r} is taken as 'ORY'" in schedule.notes


def test_composed_and_decomposed_accents_are_one_name():
    schedule = read(flights=FLIGHTS.replace(",P\n", ",Zoe\u0308\n", 1).replace(",P\n", ",Zoë\n"))
    assert list(schedule.tails) == ["Zoë"]


@pytest.mark.parametrize(
    ("tables", "note"),
    [
        (
            {"aircraft": "tail,seets\nP,100\n"},
            "aircraft.csv, row 1: columns that are not read: seets; did you mean 'seats'?",
        ),
        ({"visit": "tail\n"}, "visit.csv: is not read, since no table has that name; did you mean 'visits'?"),
        ({"counters": ""}, "counters.csv: is empty"),
        ({"flights": "Week 10\n" + FLIGHTS}, "flights.csv, row 2: is the header, and what stands above it is not read"),
    ],
)
def test_what_is_left_out_is_noted(tables, note, tmp_path):
    for name, text in ({"flights": FLIGHTS} | tables).items():
        (tmp_path / f"{name}.csv").write_text(text)
    assert read_schedule(tmp_path).notes[0].endswith(note)


def checks(delimiter, man_hours, cost):
    rows = (("check", "duration_minutes", "man_hours", "cost"), ("A", "60", f'"{man_hours}"', f'"{cost}"'))
    return "\n".join(delimiter.join(row) for row in rows)


@pytest.mark.parametrize(
    ("delimiter", "man_hours", "cost", "expected"),
    [
        (";", "7,5", "9.000", (7.5, 9000)),  # the first shows that the comma is the decimal mark
        (";", "7,5", "9,125", (7.5, 9.125)),
        (";", "7.5", "9,000", (7.5, 9000)),
        (";", "7", "1.200,50", (7, 1200.5)),
        (";", "7", "1\xa0200", (7, 1200)),
        (";", "0,125", "1200", (0.125, 1200)),
        (",", "7", "9.125", (7, 9.125)),
        (",", "7,5", "1,200,000", (7.5, 1_200_000)),
    ],
)
def test_numbers_that_can_be_read_in_one_way_only(delimiter, man_hours, cost, expected):
    check = read(checks=checks(delimiter, man_hours, cost)).checks["A"]
    assert (check.man_hours, check.cost) == expected


@pytest.mark.parametrize(
    ("delimiter", "man_hours", "cost"),
    [(";", "7", "9.000"), (";", "7", "9,000"), (",", "7", "9,000"), (",", "7,5", "9.000")],
)
def test_a_number_that_can_be_read_in_two_ways_is_refused(delimiter, man_hours, cost):
    assert refusal(checks=checks(delimiter, man_hours, cost)) == (
        f"checks.csv, row 2: cost {cost!r} could have a thousands or a decimal mark; write 9000 or 9.0000"
    )


def test_a_stray_quote_does_not_swallow_the_rows_after_it():
    with_remark = FLIGHTS.replace("tail", "tail,remark").replace(",P\n", ',P,"late\n', 1)
    assert refusal(flights=with_remark).startswith("flights.csv, row 2: has a quote")


def test_an_unmarked_code_page_is_not_guessed():
    assert refusal(flights=FLIGHTS.replace("F2", "Fé").encode("cp1252")) == (
        "flights.csv, row 3: is not UTF-8 or UTF-16 text; save it as UTF-8"
    )
