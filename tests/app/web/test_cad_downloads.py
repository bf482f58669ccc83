"""The page offers the CAD files, and says what they lack."""

import time

import pytest
from cad_cases import DISC, NO_HUBS, library


@pytest.mark.parametrize(
    ("suffix", "needs", "start"), [("step", "OCP", "ISO-10303-21;"), ("dxf", "ezdxf", "0\nSECTION")]
)
def test_an_axis_offers_its_envelope(http, suffix, needs, start):
    library(needs)
    assert f'href="/axis/report.{suffix}?' in http.get("/axis/result", params=DISC).text
    file = http.get(f"/axis/report.{suffix}", params=DISC)
    assert file.text.lstrip().startswith(start) and "SFC-030DA2-10B-14B" in file.text
    assert f'-envelope.{suffix}"' in file.headers["content-disposition"]
    refused = http.get(f"/axis/report.{suffix}", params=NO_HUBS)
    assert refused.status_code == 422 and "has no hub length" in refused.json()["message"]


def test_a_machine_names_the_axes_that_its_files_lack(http):
    axes = [DISC | {"name": "X"}, NO_HUBS | {"name": "Y"}]
    job = http.post("/api/jobs", json={"axis": axes}).json()["id"]
    while http.get(f"/api/jobs/{job}/report.csv").status_code == 409:
        time.sleep(0.02)
    page = http.get(f"/machine/result/{job}").text
    assert "report.step" in page and "Not in the CAD files: Y" in page
