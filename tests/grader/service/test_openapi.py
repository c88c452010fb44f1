import json
import subprocess
import sys

import pytest

from tests.grader.service.machines import environment

DUMP = """
import json
from grader.service.startup import load_django
load_django()
from grader.service import forms, urls
from grader.service.api.openapi import openapi_document
routes = [str(route.pattern) for route in urls.urlpatterns]
print(json.dumps({"document": openapi_document(), "routes": routes, "form": list(forms.Upload.base_fields)}))
"""


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    variables = environment(GRADER_DATA=str(tmp_path_factory.mktemp("data")))
    return json.loads(subprocess.check_output([sys.executable, "-c", DUMP], env=variables))


def test_every_route_of_the_api_is_described_with_its_statuses(service):
    described = {
        (method, path, operation["operationId"]): " ".join(operation["responses"])
        for path, methods in service["document"]["paths"].items()
        for method, operation in methods.items()
    }
    assert described == {
        ("post", "/submissions", "submit"): "202 400 401 403 404 409 413 429",
        ("get", "/submissions/{receipt}", "status"): "200 401 404",
        ("get", "/submissions/{receipt}/result", "result"): "200 401 403 404 409",
        ("get", "/groups/{id}/gradebook", "gradebook"): "200 401 403 404",
    }
    routes = [route for route in service["routes"] if route.startswith("api/") and not route.endswith("openapi.json")]
    assert len(routes) == len(described)


def test_the_described_upload_has_the_fields_of_the_form_that_checks_it(service):
    upload = service["document"]["components"]["schemas"]["Upload"]
    assert list(upload["properties"]) == ["file", *service["form"]]
    assert set(upload["required"]) == {"file", "purpose"}
