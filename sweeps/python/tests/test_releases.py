import json
from pathlib import Path

import pytest
from release_calls import outcome

GAVE = {
    release: json.loads(Path(__file__).with_name(f"{release}.json").read_text(encoding="utf-8"))
    for release in ("release-2", "release-3")
}


@pytest.mark.parametrize("release, call", [(name, call) for name in GAVE for call in GAVE[name]])
def test_a_call_gives_what_it_gave(release, call):
    now, then = outcome(release, call), GAVE[release][call]

    if then is None or "error" in then:
        assert now == then
        return
    assert (now["index"], now["dtypes"]) == (then["index"], then["dtypes"])
    # solve now puts a DataFrame's parameters in the order that sweep does, ahead of any arrays.
    assert list(now["dtypes"]) == list(then["dtypes"]) or "eta=np.array" in call
    assert now["notes"] or not then["notes"]
    for name, cells in then["columns"].items():
        assert now["columns"][name] == pytest.approx(cells, rel=2e-9, abs=2e-9, nan_ok=True), name
