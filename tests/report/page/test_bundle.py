from graphlib import CycleError

import pytest

from paretosched.report.page.bundle import bundle


def test_modules_keep_their_own_names_and_run_once_in_order(browser):
    sources = {
        "page/main.js": 'import {\n  next as again,\n} from "../shared/count.js";\n'
        'import { first } from "./first.js";\nconst count = "mine";\n'
        "window.said = [first, again(), count];\n",
        "page/first.js": 'import { next } from "../shared/count.js";\nexport const first = next();\n',
        "shared/count.js": "let count = 0;\nexport function next() {\n  return ++count;\n}\n",
    }
    with browser.new_page() as page:
        page.add_script_tag(content=bundle("page/main.js", sources.__getitem__))
        assert page.evaluate("[said, typeof next]") == [[1, 2, "mine"], "undefined"]


@pytest.mark.parametrize(
    "line", ["export let x = 1;", "export default 1;", "export { x };", 'import x from "./b.js";']
)
def test_a_form_that_would_change_its_meaning_is_refused(line):
    with pytest.raises(ValueError, match="cannot be bundled"):
        bundle("a.js", {"a.js": f"{line}\n"}.__getitem__)


def test_a_cycle_is_refused():
    sources = {"a.js": 'import { b } from "./b.js";\n', "b.js": 'import { a } from "./a.js";\n'}
    with pytest.raises(CycleError):
        bundle("a.js", sources.__getitem__)
