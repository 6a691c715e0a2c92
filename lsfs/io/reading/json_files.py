"""A shop as JSON, which a study keeps for each of its instances."""

import json
import re
from collections.abc import Mapping
from typing import Any

from lsfs.errors import InputError, shorten
from lsfs.io.instances import instance_from_json
from lsfs.io.reading.options import Options, flag_for
from lsfs.problem.instance import Instance


def is_json(data: bytes) -> bool:
    """Whether one of its first lines opens an object, or a list of such. No table's does."""
    head = data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(re.search(rb'(?m)^\s*(\{\s*("[^"]*"\s*:|\})|\[\s*[{\[])', head))


def read_json(data: bytes, given: Mapping[str, Any]) -> tuple[Instance, Options]:
    """The shop, and the options that a table of its orders would need."""
    for name, value in given.items():
        if value is not None:
            raise InputError(f"JSON states the whole shop, so leave out {flag_for(name)}.")
    shop = _instance(data)
    if shop.families is not None:  # which have numbers here, and no names
        shop.details = {"Family": tuple(f"F{family + 1}" for family in shop.families.tolist())}
    return shop, Options(start=shop.start, hours=shop.hours, holidays=shop.holidays, flow=shop.flow)


def _instance(data: bytes) -> Instance:
    try:
        return instance_from_json(data)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno} is not JSON: {error.msg}.") from None
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise InputError(
            "This JSON is not a shop. That holds the arguments of lsfs.Instance, as a study's "
            f"instances/*.json do ({shorten(str(error), 90)})."
        ) from None
