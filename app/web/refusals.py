"""Every refusal in one shape: a status, and problems by field. A browser is given a page."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic_core import to_json
from starlette.exceptions import HTTPException

from ...quantities.errors import InputError, Problem, quote
from .pages import page

MOST_PROBLEMS = 50


@dataclass
class Refusal:
    message: str  # all the problems as text, one a line
    problems: list[Problem]


def first_problems(problems: list[Problem]) -> list[Problem]:
    if (more := len(problems) - MOST_PROBLEMS) <= 0:
        return problems
    return [*problems[:MOST_PROBLEMS], Problem(f"and {more:,} more problems")]


def refusal(
    status: int, problems: Iterable[Problem], headers: Mapping[str, str] | None = None
) -> Response:
    # A message may quote half a surrogate pair from the request, which UTF-8 cannot carry.
    listed = [
        Problem(**{k: _encodable(v) for k, v in vars(p).items()})
        for p in first_problems(list(problems))
    ]
    body = to_json(Refusal("\n".join(map(str, listed)), listed))
    return Response(body, status, headers, media_type="application/json")


def _encodable(value: Any) -> Any:
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def _answer(
    request: Request, status: int, problems: list[Problem], headers: Mapping[str, str] | None = None
) -> Response:
    if "text/html" not in request.headers.get("accept", ""):
        return refusal(status, problems, headers)
    texts = [_encodable(str(problem)) for problem in first_problems(problems)]
    answer = page("refusal_page.html", status=status, problems=texts, catalog=None)
    answer.status_code = status
    answer.headers.update(headers or {})
    return answer


def _bad_input(request: Request, error: InputError) -> Response:
    return _answer(request, 422, error.problems)


def _bad_option(request: Request, error: RequestValidationError) -> Response:
    problems = []
    for item in error.errors():
        message = item["msg"].replace("Input should", "must")
        if item["type"] == "extra_forbidden":
            message = "is not an option here; /openapi.json lists them"
        value = None if item["type"] == "missing" else quote(item["input"])
        problems.append(Problem(message, quote(item["loc"][-1]), value))
    return _answer(request, 422, problems)


def _other(request: Request, error: HTTPException) -> Response:
    return _answer(request, error.status_code, [Problem(error.detail)], error.headers)


HANDLERS: dict[int | type[Exception], Callable[[Request, Any], Any]] = {
    InputError: _bad_input,
    RequestValidationError: _bad_option,
    HTTPException: _other,
}
