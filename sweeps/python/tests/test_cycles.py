import pytest

import fairprice


def test_moments_and_the_loss_match_scipy():
    table = fairprice.moments(sigma_natural_rate=0.002, sigma_wage_markup=0.01)
    losses = fairprice.solve(
        policy=["commitment", "discretion"], sigma_wage_markup=0.01, outputs="policy_loss"
    )

    assert table.set_index("variable").sd["inflation"] == pytest.approx(0.004440275066138, 1e-10)
    assert list(losses.policy_loss) == pytest.approx([1.366485348205e-6, 1.418894274667e-6], 1e-10)
