"""A flag for each field of an axis and each machine limit. Values stay text, so units work."""

import inspect
import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import wraps
from typing import Annotated, Any, TypeVar, get_args, get_origin

import typer
from pydantic.fields import FieldInfo

from ...quantities.errors import refuse
from ...quantities.fields import InputModel, choices_of, measure_of, read_flag
from ...quantities.inches import INCH
from ...quantities.messages import Message
from ...quantities.notation import figure
from ...rules.drive.axis import Axis
from ...rules.limits import Limits
from .options import READING_FLAGS

Command = TypeVar("Command", bound=Callable[..., int])

_PANELS = {
    Axis: "Axis (a bare number has the unit shown; flags beat the file)",
    Limits: "Machine limits",
}


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _is_switch(field: FieldInfo) -> bool:
    members = (field.annotation, *get_args(field.annotation))
    return any(member is bool or bool in get_args(member) for member in members)


def _parameter(name: str, field: FieldInfo, panel: str) -> inspect.Parameter:
    flag, text, choices = _flag(name), field.description or "", choices_of(field)
    kind: Any = str | None
    metavar = "TEXT"
    if _is_switch(field):
        kind, flag = bool | None, f"{flag}/--no-{flag[2:]}"
    elif get_origin(field.annotation) is tuple:
        kind, metavar = list[str] | None, "A,B"
    elif choices:
        metavar, text = "WORD", f"{text}: {', '.join(choices)}"
    elif measure := measure_of(field):
        metavar, text = "N", f"{text} ({measure.unit})" if measure.unit else text
    option = typer.Option(
        flag,
        help=text,
        metavar=metavar,
        show_default=False,
        rich_help_panel=panel,
        autocompletion=(lambda: list(choices)) if choices else None,
    )
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind, option]
    )


def flags_for(*models: type[InputModel]) -> Callable[[Command], Command]:
    """Give a command's `**fields` one flag for each field of the models, and those that
    settle how a table is read.
    """

    def declare(command: Command) -> Command:
        signature = inspect.signature(command)
        own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        added = [
            _parameter(name, field, _PANELS[model])
            for model in models
            for name, field in model.model_fields.items()
        ]
        reading = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=usual, annotation=kind)
            for name, (kind, usual) in READING_FLAGS.items()
        ]
        vars(command)["__signature__"] = signature.replace(parameters=[*own, *reading, *added])
        return command

    return declare


def narrowed(command: Callable[..., Any], arguments: Sequence[str]) -> Callable[..., Any]:
    """The command without the fields' flags that are not used, as each takes time to set up.

    Help and a misspelt flag need them all.
    """
    signature = inspect.signature(command)
    flags = (word.partition("=")[0] for word in arguments if re.match("--|-h", word))
    used = {flag.lstrip("-").replace("-", "_") for flag in flags}
    if not used <= signature.parameters.keys():
        return command

    @wraps(command)
    def run(**values: Any) -> Any:
        return command(**values)

    kept = [p for n, p in signature.parameters.items() if n in used or n not in Axis.model_fields]
    vars(run)["__signature__"] = signature.replace(parameters=kept)
    return run


def given(model: type[InputModel], fields: Mapping[str, Any]) -> dict[str, Any]:
    """The model's flags that were used."""
    return {k: v for k, v in fields.items() if k in model.model_fields and v not in (None, [])}


def bare_lengths(fields: Mapping[str, Any]) -> Iterator[Message]:
    """A warning for each length with no unit, which whoever asks for inches may mean as inches."""
    for name, typed in given(Axis, fields).items():
        measure = measure_of(Axis.model_fields[name])
        is_bare = re.fullmatch(r"[\s±+\-\d.,eE]+", str(typed))
        if measure and measure.unit == "mm" and is_bare and (value := measure.read(typed)):
            readings = {"metric": figure(value, 6), "inches": figure(value * INCH, 6)}
            yield Message("warning.bare_length", flag=_flag(name), typed=typed, **readings)


def spell_switches(arguments: list[str]) -> list[str]:
    """Turn `--zero-backlash false` into `--no-zero-backlash`, and give a bare `--pareto` a value.

    The parser knows no flag whose value may be left out.
    """
    return list(_spelt(arguments))


def _names_objectives(word: str) -> bool:
    """Otherwise it is the next flag, or the machine's file."""
    return bool(re.fullmatch(r"[A-Za-z_, ]+", word)) and not os.path.exists(word)


def _spelt(arguments: list[str]) -> Iterator[str]:
    switches = {_flag(name): name for name, f in Axis.model_fields.items() if _is_switch(f)}
    waiting = list(arguments)
    while waiting:
        argument = waiting.pop(0)
        flag, equals, value = argument.partition("=")
        if argument == "--pareto" and not (waiting and _names_objectives(waiting[0])):
            yield "--pareto=models"
        elif flag not in switches:
            yield argument
        elif equals:
            if (answer := _answer(value)) is None:
                raise refuse(switches[flag], value, "must be true or false")
            yield flag if answer else f"--no-{flag[2:]}"
        elif waiting and (answer := _answer(waiting[0])) is not None:
            del waiting[0]
            yield flag if answer else f"--no-{flag[2:]}"
        else:
            yield flag


def _answer(word: str) -> bool | None:
    try:
        return read_flag(word)
    except ValueError:
        return None
