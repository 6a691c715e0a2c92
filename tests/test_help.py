"""`help` on a public name is enough to use it."""

import doctest
import inspect
import re

import pytest

import lsfs
from lsfs.problem.objectives import OBJECTIVES
from lsfs.search.registry import ALGORITHMS
from tests.oracles import ROOT

PUBLIC = {name: getattr(lsfs, name) for name in lsfs.__all__}
PUBLIC |= {
    f"Result.{name}": member
    for name, member in vars(lsfs.Result).items()
    if name[0] != "_" and (callable(member) or isinstance(member, property))
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_example_runs(name):
    text = inspect.getdoc(PUBLIC[name])
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert failed == 0 < attempted


@pytest.mark.parametrize(
    "name", [name for name in PUBLIC if name not in ("InputError", "Result.gap")]
)
def test_every_argument_is_explained(name):
    sections = re.findall(r"(?ms)^(?:Args|Attributes):\n(.*?)\n\n\S", inspect.getdoc(PUBLIC[name]))
    explained = re.findall(r"(?m)^    (\w+): \S", "".join(sections))
    assert explained == [one for one in inspect.signature(PUBLIC[name]).parameters if one != "self"]


def test_every_objective_and_algorithm_is_named():
    manual = [(ROOT / "docs" / page).read_text() for page in ("shops.md", "reference.md")]
    for name in OBJECTIVES:
        assert f'"{name}"' in lsfs.solve.__doc__
        assert all(f"`{name}`" in page for page in manual)
    assert all(f'"{name}"' in lsfs.solve.__doc__ for name in ALGORITHMS)


def test_a_misspelt_option_of_the_reader_is_refused_as_any_keyword_is():
    with pytest.raises(TypeError, match="unexpected keyword argument 'sheets'"):
        lsfs.read_instance("orders.csv", sheets=None)
