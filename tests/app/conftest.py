import pytest

from tests.app.running import Chief
from tests.app.small_programme import Site
from tests.report.page.conftest import browser  # noqa: F401


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):  # noqa: F811
    site = Site(browser, tmp_path_factory.mktemp("site"))
    yield site
    site.app.close()


@pytest.fixture
def chief(site):
    yield (chief := Chief(site.browser, site.app, opens=False))
    chief.leaves()
