"""The OpenAPI document, generated from the routes under `/api/v1` and the types of their views."""

import re
from collections.abc import Iterator
from functools import cache
from http import HTTPStatus
from typing import Any

import msgspec
from django.urls import URLPattern, get_resolver

from grader.service.api.bodies import Error
from grader.service.api.operation import Operation
from reference.words import Language

Json = dict[str, Any]

PREFIX = "api/v1"
_ARGUMENT = re.compile(r"<\w+:(\w+)>")
_PATH_PARAMETERS: dict[str, Json] = {
    "note": {"name": "receipt", "schema": {"type": "string"}},
    "group": {
        "name": "id",
        "description": "The number in the address of the group's page.",
        "schema": {"type": "integer"},
    },
}
"""By the name of a route's argument."""
_LANGUAGE = {
    "name": "lang",
    "in": "query",
    "description": "The language of the sentences in the answer.",
    "schema": {"type": "string", "enum": list(Language)},
}
_COMMON_REFUSALS = {
    HTTPStatus.UNAUTHORIZED: "No valid token.",
    HTTPStatus.NOT_FOUND: "It does not exist, or is not within the caller's reach.",
}


@cache
def openapi_document() -> Json:
    routes = list(_routes())
    types = list(
        dict.fromkeys([Error, *(kind for *_, view in routes for kind in (view.answer_type, view.form) if kind)])
    )
    references, schemas = msgspec.json.schema_components(types, ref_template="#/components/schemas/{name}")
    for schema in schemas.values():
        if "enum" in schema:  # msgspec gives only the values, and generators of clients also need their type.
            schema["type"] = "string"
    schema_of = dict(zip(types, references, strict=True))
    paths: Json = {}
    for pattern, method, view in routes:
        path = _ARGUMENT.sub(lambda argument: f"{{{_PATH_PARAMETERS[argument[1]]['name']}}}", pattern)
        paths.setdefault(path, {})[method.lower()] = _operation(view, _ARGUMENT.findall(pattern), schema_of)
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Machine-design note grader",
            "version": "1",
            "description": "Later releases may add fields and routes to version 1, and never rename or remove any.",
        },
        "servers": [{"url": f"/{PREFIX}"}],
        "security": [{"token": []}],
        "paths": paths,
        "components": {
            "securitySchemes": {
                "token": {"type": "http", "scheme": "bearer", "description": "Made on the account page."}
            },
            "schemas": schemas,
        },
    }


def _routes() -> Iterator[tuple[str, str, Operation]]:
    """The pattern after the prefix, the method and the view of each operation that the service routes to."""
    for route in get_resolver().url_patterns:
        if isinstance(route, URLPattern) and (pattern := str(route.pattern)).startswith(PREFIX):
            for method, (_, view) in vars(route.callback)["guard"].rules.items():
                if isinstance(view, Operation):
                    yield pattern.removeprefix(PREFIX), method, view


def _operation(view: Operation, arguments: list[str], schema_of: dict[type, Json]) -> Json:
    responses = {
        str(status.value): {
            "description": meaning,
            "content": {
                "application/json": {"schema": schema_of[view.answer_type if status is view.success else Error]}
            },
        }
        for status, meaning in sorted({**_COMMON_REFUSALS, **view.outcomes}.items())
    }
    described = {
        "operationId": view.function.__name__,
        "summary": view.summary,
        "parameters": [*({"in": "path", "required": True} | _PATH_PARAMETERS[name] for name in arguments), _LANGUAGE],
        "responses": responses,
    }
    if view.form:
        described["requestBody"] = {
            "required": True,
            "content": {"multipart/form-data": {"schema": schema_of[view.form]}},
        }
    return described
