from collections import Counter
from contextlib import closing

from dashboard.app import create_app
from dashboard.settings import Settings


def test_no_callback_hides_another(tmp_path):
    """Dash names a callback that has no output by its inputs, and silently keeps only the last of a name."""
    with closing(create_app(Settings(tmp_path, workers=0))) as app:
        callbacks = app.server.test_client().get("/_dash-dependencies").json
    served = [each for each in callbacks if not each.get("clientside_function")]
    names = Counter(each["output"] for each in served)
    assert served
    assert [each["inputs"] for each in served if names[each["output"]] > 1] == []
