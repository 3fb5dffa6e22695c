"""A plan is read as moves, and costed at other rates."""


def value(page, field):
    return page.all(field)[0].get_attribute("value")


def test_rates_are_refused_without_loss_then_applied_and_the_moves_follow(page):
    page.choose("#schedule", "Two planes")
    page.wait_for("#events", "p1 grounded")
    page.click("#rates-open")
    page.click("#rates-preset-eurocontrol")
    page.wait_for("#rates-example", "2,162")  # 30 min: 5 × 19 + 10 × 50 + 15 × 104.5
    page.type("#rate-swap", "<b>7")
    page.click("#rates-apply")
    page.wait_for("#rates-error", "A flight on another tail: '<b>7' is not a number")
    assert (value(page, "#rate-swap"), value(page, "#rate-step-2-rate")) == ("<b>7", "104.5")
    page.type("#rate-swap", "7")
    page.click("#rates-apply")
    page.wait_for("#rates-in-force", "Your own")

    page.solve()
    page.click("[role=tab]", "Moves")
    page.wait_for(".grid.moves", "swap p2 and p1 at AMS at 10:00z")
    page.wait_for(".grid.moves", "p1 is grounded until 11:05z")
    page.wait_for(".grid.moves [row-index='1'] [col-id=cost]", "28")  # 4 flights × 7
