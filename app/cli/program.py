"""The list of commands. Only the one that is invoked is imported and built."""

import os
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

from ...quantities.errors import InputError, did_you_mean, nearest, quote
from .streams import print_lines

# Each command, and the module with the function of that name.
COMMANDS = {
    "select": "select",
    "check": "machines",
    "optimize": "machines",
    "replace": "replace",
    "inspect": "inspect",
    "catalog": "browse",
    "rules": "browse",
    "applications": "browse",
    "motors": "motors",
    "serve": "serve",
    "init": "starters",
    "schema": "starters",
}
_WITH_FIELDS = ("select", "machines", "replace")
_HELP: dict[str, Any] = {"help_option_names": ["-h", "--help"]}


def _show_version(asked: bool) -> None:
    if asked:
        from ..version import VERSION

        print_lines([f"shaftmate {VERSION}"])
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    """Choose shaft couplings by the makers' rules.

    Try: shaftmate select --power 75 --speed 1480 --driver-shaft 65

    Exit codes: 0 pass, 1 fail, 2 bad input, 3 unverified or out of time, 70 a fault of ours.
    """


def program(only: str | None = None, arguments: Sequence[str] | None = None) -> typer.Typer:
    """With `arguments`, just enough of it to run those."""
    app = typer.Typer(
        add_completion=only is None,
        pretty_exceptions_enable=False,
        context_settings=_HELP,
    )
    app.callback()(_root)
    for name in [only] if only else COMMANDS:
        command = getattr(import_module(f".{COMMANDS[name]}", __package__), name)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        elif arguments and COMMANDS[name] in _WITH_FIELDS:
            from .flags import narrowed

            app.command(name)(narrowed(command, arguments))
        else:
            app.command(name)(command)
    return app


def invoke(arguments: list[str]) -> int:
    completing = "_SHAFTMATE_COMPLETE" in os.environ
    only = arguments[0] if arguments and arguments[0] in COMMANDS and not completing else None
    if only and COMMANDS[only] in _WITH_FIELDS:
        from .flags import spell_switches

        arguments = spell_switches(arguments)
    if arguments in ([], ["catalog"]):
        arguments = [*arguments, "--help"]
    command = typer.main.get_command(program(only, arguments if only else None))
    if not {"-h", "--help"}.isdisjoint(arguments):
        _hide_python_types(command)
    try:
        return int(command(args=arguments, prog_name="shaftmate", standalone_mode=False) or 0)
    except typer.TyperException as error:
        raise InputError(_misuse(error)) from None


def _hide_python_types(command: Any) -> None:
    """A switch has no value and an argument has a name, so neither needs `<bool>` or `<str>`."""
    context = command.context_class(command, **_HELP)
    for parameter in (*command.params, command.get_help_option(context)):
        if parameter.param_type_name == "argument" or parameter.is_flag:
            parameter.display_type_rich = lambda ctx: None
    for inner in getattr(command, "commands", {}).values():
        _hide_python_types(inner)


def _misuse(error: typer.TyperException) -> str:
    """The parser's own complaint. Its suggestions are in alphabetical order, not nearest first."""
    if not hasattr(error, "possibilities"):
        return error.format_message().replace("Value error, ", "")
    flag = vars(error)["option_name"]
    known = [name for option in vars(error)["ctx"].command.params for name in option.opts]
    ending = "-" + flag.lstrip("-")  # --gap for --shaft-gap
    longer = [name for name in known if name.endswith(ending)]
    cure = did_you_mean(longer or nearest(flag, known, 0.75), "--help lists them")
    return f"{quote(flag)}: is not a flag of this command; {cure}"
