import json
import math
import zlib

import numpy as np
import pytest

from grader.config.settings import DEFAULTS
from grader.pipeline.checking import check_and_profile
from grader.pipeline.records import decode, encode, pack, unpack
from grader.results import StepMark, Verdict
from grader.wording.messages import Amount, message, say
from reference.words import Language
from submissions.document import Opaque, OpaqueKind
from submissions.sources import Source
from tests.grader.service.machines import ROOT
from tests.grader.service.people import WRONG_TORQUE, note


@pytest.mark.parametrize("name", ["solved.docx", "a1.md", "b4.txt", "c5.md", "d7.txt"])
@pytest.mark.sweep
def test_a_result_and_its_profile_come_back_as_they_were(tmp_path, name):
    path = ROOT / "tests" / "notes" / name
    if name.endswith(".docx"):
        path = tmp_path / name
        path.write_bytes(note(T_wheel=WRONG_TORQUE))
    result, profile = check_and_profile([Source(name, path)], DEFAULTS)
    assert unpack(pack(result)) == result
    again = unpack(pack(profile))
    assert again.traces == profile.traces
    assert np.array_equal(again.calculations.result_spans, profile.calculations.result_spans)


def test_what_json_lacks_is_spelled_out():
    value = (Opaque(OpaqueKind.PICTURE, (1.0, 2.0), b"\x00\xff"), Amount(math.inf), {1: 2.0}, "\ud800\x00", DEFAULTS)
    assert json.loads(zlib.decompress(pack(value)))["version"] == 1
    assert unpack(pack(value)) == value


def test_a_record_outlives_its_fields_and_its_wording():
    stored = encode(StepMark("a", Verdict.OK, message=message("marking.long_gone"))) | {"dropped_since": 1}
    assert "regrading" in say(decode(stored).message, Language.EN)


@pytest.mark.parametrize("name", ["Path", "os.system", "Source"])
def test_only_the_listed_records_can_be_made(name):
    with pytest.raises(KeyError):
        decode({"$": name})
