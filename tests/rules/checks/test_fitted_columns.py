"""The figures of a part as it would be on an axis."""

import pytest
from one_pair import figure, row


@pytest.mark.parametrize("hubs", ["ZN", "NZ"])
def test_the_largest_bore_is_that_of_the_smaller_hub(hubs):
    # Size 25: Z takes 60 mm and N 50 mm.
    assert figure("bore_max", f"A4 25 {hubs}") == 50


@pytest.mark.parametrize(("kind", "holds"), [("jaw", 15), ("disc", 40)])
def test_an_unpublished_grip_is_a_share_of_the_rating(kind, holds):
    # 0.3 or 0.8 × 100 N·m × 10 ÷ 20 mm
    part = row(kind=kind, fixing="clamp", full_grip=False, bore_max=20)
    assert figure("grip", part, driver_shaft=10, driven_shaft=12) == pytest.approx(holds)
