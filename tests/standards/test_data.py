import re

import pytest

from clt_design.job.values.layup import parse_layup
from clt_design.standards import data
from clt_design.standards.annex import INHERITED, annex_names, load_annex

STATUSES = {"2 sources", "1 source", "sources differ", "recalled, unconfirmed", "program default", INHERITED}


@pytest.mark.parametrize("annex", annex_names())
def test_every_value_has_a_reference_and_as_many_sources_as_its_status_says(annex):
    values = [*load_annex(annex).values.values()]
    values += [value for row in data.strength_classes().values() for value in row.values().values()]
    for value in values:
        assert value.reference
        assert value.status in STATUSES
        assert set(value.sources) <= set(data.sources())
        assert len(value.sources) >= {"2 sources": 2, "1 source": 1}.get(value.status, 0)


def test_classes_are_named_after_their_strength_and_rise_with_it():
    classes = data.strength_classes()
    assert len(classes) == 44
    for letter, key in (("C", "fm_k"), ("D", "fm_k"), ("T", "ft0_k")):
        rows = [row for name, row in classes.items() if name[0] == letter]
        assert [row.numbers[key] for row in rows] == [float(row.name[1:]) for row in rows]
        assert [row.numbers["E0_mean"] for row in rows] == sorted(row.numbers["E0_mean"] for row in rows)


def test_catalogue_layups_are_about_as_thick_as_their_names_say():
    for row in data.catalogue():
        nominal = int(re.search(r"\d{2,3}", row.name.removeprefix("BBS 125"))[0])
        assert sum(parse_layup(row.full_name).thicknesses) == pytest.approx(nominal, abs=1), row
